// Places, digs and holds blocks. It sends the packets itself, because mineflayer's `dig` resolves on a timer and not on
// the server's acknowledgement.
import type { Position } from '@mound/minecraft/common';
import { Vec3 } from 'vec3';
import { BotError } from './errors';
import type { GameConnection } from './connection';

const TOP_FACE = 1;
const START_DIGGING = 0;
const HOTBAR = 36;

export function place(
  connection: GameConnection,
  { x, y, z }: Position,
  signal: AbortSignal | undefined,
): Promise<void> {
  reachFor(connection, new Vec3(x + 0.5, y, z + 0.5), signal);
  const cursor = { cursorX: 0.5, cursorY: 1, cursorZ: 0.5, insideBlock: false };
  return connection.ask(
    'block_place',
    { hand: 0, location: { x, y: y - 1, z }, direction: TOP_FACE, ...cursor },
    signal,
  );
}

export function dig(connection: GameConnection, location: Position, signal: AbortSignal | undefined): Promise<void> {
  reachFor(connection, new Vec3(location.x + 0.5, location.y + 1, location.z + 0.5), signal);
  return connection.ask('block_dig', { status: START_DIGGING, location, face: TOP_FACE }, signal);
}

/**
 * Sets what the bot holds. In creative mode a placed block stays in the hand and a dug one drops nothing, so the bot
 * must do this itself.
 */
export function hold(
  connection: GameConnection,
  material: string | undefined,
  signal: AbortSignal | undefined,
): Promise<void> {
  const { game } = connection;
  connection.check(signal);
  const itemId = material === undefined ? undefined : game.registry.itemsByName[material]?.id;
  if (material !== undefined && itemId === undefined) throw new BotError('refused', `no player can hold ${material}`);
  const components = { addedComponentCount: 0, removedComponentCount: 0, components: [], removeComponents: [] };
  const item = itemId === undefined ? { itemCount: 0 } : { itemCount: 1, itemId, ...components };
  const slot = HOTBAR + game.quickBarSlot;
  game._client.write('set_creative_slot', { slot, item });
  // Not every server sends the slot back.
  game._client.emit('set_slot', { windowId: 0, stateId: 0, slot, item });
  return connection.catchUp(signal);
}

function reachFor(connection: GameConnection, point: Vec3, signal: AbortSignal | undefined): void {
  connection.check(signal);
  void connection.game.lookAt(point, true);
  connection.game.swingArm('right');
}
