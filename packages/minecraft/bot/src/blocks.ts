// Places and digs blocks. It sends the packets itself, because mineflayer turns the head over several ticks, and its
// `dig` resolves on a timer and not on the server's acknowledgement.
import { DIRECTIONS, type Position } from '@mound/minecraft/common';
import { clickFor, lookAt, type Look, type Placement } from './click';
import type { GameConnection } from './connection';
import { sendLook, sendSneaking } from './packets';

const START_DIGGING = 0;
const EYE_HEIGHT = 1.62;

/** Makes a placement's click with what is in the hand. The bot sneaks, or it would open a door or a chest. */
export async function place(
  connection: GameConnection,
  placement: Omit<Placement, 'eyes'>,
  signal: AbortSignal | undefined,
): Promise<void> {
  const { game } = connection;
  const { block, face, cursor, needsHeadTurned, ...look } = clickFor({ ...placement, eyes: eyesOf(connection) });
  turn(connection, look, signal);
  if (needsHeadTurned) await connection.catchUp(signal);
  const point = { cursorX: cursor.x, cursorY: cursor.y, cursorZ: cursor.z, insideBlock: false, worldBorderHit: false };
  await connection.awaitTurn(signal);
  sendSneaking(game, true);
  const answer = connection.ask(
    'block_place',
    { hand: 0, location: block, direction: DIRECTIONS.indexOf(face), ...point },
    signal,
  );
  game.swingArm('right');
  sendSneaking(game, false);
  await answer;
}

export function dig(connection: GameConnection, location: Position, signal: AbortSignal | undefined): Promise<void> {
  const { x, y, z } = location;
  const look = lookAt(eyesOf(connection), { x: x + 0.5, y: y + 0.5, z: z + 0.5 });
  turn(connection, look, signal);
  connection.game.swingArm('right');
  const face = DIRECTIONS.indexOf(look.pitch < 0 ? 'down' : 'up');
  return connection.ask('block_dig', { status: START_DIGGING, location, face }, signal);
}

const eyesOf = ({ feet }: GameConnection): Position => ({ x: feet.x, y: feet.y + EYE_HEIGHT, z: feet.z });

function turn(connection: GameConnection, { yaw, pitch }: Look, signal: AbortSignal | undefined): void {
  const { game } = connection;
  connection.check(signal);
  void game.look(Math.PI - (yaw * Math.PI) / 180, (-pitch * Math.PI) / 180, true);
  sendLook(game, yaw, pitch);
}
