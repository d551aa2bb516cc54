// Handles a player's packets for moving, placing and digging, with vanilla's checks. Only creative mode can build here.
import type { Position } from '@mound/minecraft/common';
import { AIR, data, lookUp } from './data';
import type { Game } from './game';
import { HAND_SLOT, type Session } from './session';
import { beyondFace, canMove, canPlace, canReach, isProtected } from './rules';

const START_DIGGING = 0;
const MAIN_HAND = 0;

type MovePacket = Position & { readonly onGround: boolean };
type LookPacket = { readonly yaw: number; readonly pitch: number; readonly onGround: boolean };
type BlockPacket = { readonly location: Position; readonly sequence: number };

export function handlePlayPackets(game: Game, session: Session): void {
  const { terrain } = game;
  const { player, saved } = session;
  const client = player._client;
  const mayChange = (block: Position): boolean =>
    session.isBot &&
    saved.mode === 'creative' &&
    session.awaitedTeleport === undefined &&
    canReach(saved.feet, block) &&
    !isProtected(block, game.spawn, game.settings.spawnProtection);
  const answer = (sequenceId: number, ...blocks: Position[]): void => {
    for (const location of blocks) session.write('block_change', { location, type: terrain.get(location) });
    session.write('acknowledge_player_digging', { sequenceId });
  };

  const move = ({ x, y, z, onGround }: MovePacket): void => {
    if (session.awaitedTeleport !== undefined || !Number.isFinite(x + y + z)) return;
    if (saved.mode === 'spectator' || canMove(terrain, saved.feet, { x, y, z })) session.moveTo({ x, y, z }, onGround);
    else session.teleport(saved.feet);
  };
  const look = ({ yaw, pitch, onGround }: LookPacket): void => {
    const byte = (degrees: number): number => (Math.round((degrees * 256) / 360) << 24) >> 24;
    [player.yaw, player.pitch] = [byte(yaw), byte(pitch)];
    player._writeOthersNearby('entity_look', { entityId: player.id, yaw: player.yaw, pitch: player.pitch, onGround });
    player._writeOthersNearby('entity_head_rotation', { entityId: player.id, headYaw: player.yaw });
  };
  client.on('position', move).on('position_look', move).on('position_look', look).on('look', look);
  client.on('teleport_confirm', ({ teleportId }: { teleportId: number }) => {
    if (teleportId === session.awaitedTeleport) session.awaitedTeleport = undefined;
  });

  client.on(
    'block_place',
    ({ location, direction, hand, sequence }: BlockPacket & { direction: number; hand: number }) => {
      const block = beyondFace(location, direction);
      const item = hand === MAIN_HAND && saved.hand !== undefined ? data.items[saved.hand] : undefined;
      const material = item && lookUp(data.blocksByName, item.name);
      const bodies = [...game.sessions.values()].flatMap(({ saved }) =>
        saved.mode === 'spectator' ? [] : [saved.feet],
      );
      if (material && mayChange(location) && canPlace(terrain, location, block, bodies)) {
        game.setBlocks([block], material.defaultState);
      }
      answer(sequence, location, block);
    },
  );
  client.on('block_dig', ({ location, status, sequence }: BlockPacket & { status: number }) => {
    if (status === START_DIGGING && mayChange(location)) game.setBlocks([location], AIR);
    answer(sequence, location);
  });
  client.on('use_item', ({ sequence }: BlockPacket) => answer(sequence));
  client.on('set_creative_slot', ({ slot, item }: { slot: number; item: { itemId?: number } }) => {
    if (saved.mode === 'creative' && slot === HAND_SLOT) session.hold(item.itemId);
  });
}
