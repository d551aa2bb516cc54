// What a player asks for, checked as vanilla checks it. Only creative mode can build here.
import type { Position } from '@mound/minecraft/common';
import { AIR, data, named } from './data';
import type { Game } from './game';
import { HAND_SLOT, type Guest } from './guest';
import { beyondFace, canMove, canPlace, canReach, isProtected } from './rules';

const START_DIGGING = 0;
const MAIN_HAND = 0;

type Move = Position & { readonly onGround: boolean };
type Look = { readonly yaw: number; readonly pitch: number; readonly onGround: boolean };
type Work = { readonly location: Position; readonly sequence: number };

export function hearPlay(game: Game, guest: Guest): void {
  const { terrain } = game;
  const { player, saved } = guest;
  const client = player._client;
  const mayChange = (block: Position): boolean =>
    guest.isBot &&
    saved.mode === 'creative' &&
    guest.awaitedTeleport === undefined &&
    canReach(saved.feet, block) &&
    !isProtected(block, game.spawn, game.settings.spawnProtection);
  const answer = (sequenceId: number, ...blocks: Position[]): void => {
    for (const location of blocks) guest.write('block_change', { location, type: terrain.get(location) });
    guest.write('acknowledge_player_digging', { sequenceId });
  };

  const move = ({ x, y, z, onGround }: Move): void => {
    if (guest.awaitedTeleport !== undefined || !Number.isFinite(x + y + z)) return;
    if (saved.mode === 'spectator' || canMove(terrain, saved.feet, { x, y, z })) guest.moveTo({ x, y, z }, onGround);
    else guest.teleport(saved.feet);
  };
  const look = ({ yaw, pitch, onGround }: Look): void => {
    const byte = (degrees: number): number => (Math.round((degrees * 256) / 360) << 24) >> 24;
    [player.yaw, player.pitch] = [byte(yaw), byte(pitch)];
    player._writeOthersNearby('entity_look', { entityId: player.id, yaw: player.yaw, pitch: player.pitch, onGround });
    player._writeOthersNearby('entity_head_rotation', { entityId: player.id, headYaw: player.yaw });
  };
  client.on('position', move).on('position_look', move).on('position_look', look).on('look', look);
  client.on('teleport_confirm', ({ teleportId }: { teleportId: number }) => {
    if (teleportId === guest.awaitedTeleport) guest.awaitedTeleport = undefined;
  });

  client.on('block_place', ({ location, direction, hand, sequence }: Work & { direction: number; hand: number }) => {
    const block = beyondFace(location, direction);
    const item = hand === MAIN_HAND && saved.hand !== undefined ? data.items[saved.hand] : undefined;
    const material = item && named(data.blocksByName, item.name);
    const bodies = [...game.guests.values()].flatMap(({ saved }) => (saved.mode === 'spectator' ? [] : [saved.feet]));
    if (material && mayChange(location) && canPlace(terrain, location, block, bodies)) {
      game.setBlocks([block], material.defaultState);
    }
    answer(sequence, location, block);
  });
  client.on('block_dig', ({ location, status, sequence }: Work & { status: number }) => {
    if (status === START_DIGGING && mayChange(location)) game.setBlocks([location], AIR);
    answer(sequence, location);
  });
  client.on('use_item', ({ sequence }: Work) => answer(sequence));
  client.on('set_creative_slot', ({ slot, item }: { slot: number; item: { itemId?: number } }) => {
    if (saved.mode === 'creative' && slot === HAND_SLOT) guest.hold(item.itemId);
  });
}
