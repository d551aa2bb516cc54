// Handles a player's packets for moving, placing and digging, with vanilla's checks. Only creative mode can build here.
import { beyond, DIRECTIONS, type Position } from '@mound/minecraft/common';
import type { Click } from './blocks/click';
import { useItemOn } from './blocks/interaction';
import { AIR } from './blocks/states';
import { data } from './data';
import type { Game } from './game';
import type { Session, Stack } from './session';
import { canMove, canReach, isOnBlock, isProtected } from './rules';

const START_DIGGING = 0;
const MAIN_HAND = 0;
const LAST_SLOT = 45;
const TICK_MS = 50;

type MovePacket = Position & { readonly onGround: boolean };
type LookPacket = { readonly yaw: number; readonly pitch: number; readonly onGround: boolean };
type BlockPacket = { readonly location: Position; readonly sequence: number };
type PlacePacket = BlockPacket & Readonly<Record<'direction' | 'hand' | 'cursorX' | 'cursorY' | 'cursorZ', number>>;

export function handlePlayPackets(game: Game, session: Session): void {
  const { level } = game;
  const { player, saved } = session;
  const client = player._client;
  const pose = { yaw: 0, headYaw: 0, pitch: 0, sneaking: false };
  // The head follows the look in the next tick. Vanilla acknowledges once a tick, so it has followed by then too.
  const turnHead = (): void => void (pose.headYaw = pose.yaw);
  const nextTick = setTimeout(turnHead, TICK_MS);

  const mayChange = (block: Position): boolean =>
    session.isBot &&
    saved.mode === 'creative' &&
    session.awaitedTeleport === undefined &&
    canReach(saved.feet, block) &&
    !isProtected(block, game.spawn, game.settings.spawnProtection);
  const answer = (sequenceId: number, ...blocks: Position[]): void => {
    game.sendChanges();
    for (const location of blocks) session.write('block_change', { location, type: level.get(location).id });
    session.write('acknowledge_player_digging', { sequenceId });
    turnHead();
    game.settle();
  };

  const move = ({ x, y, z, onGround }: MovePacket): void => {
    if (session.awaitedTeleport !== undefined || !Number.isFinite(x + y + z)) return;
    if (saved.mode === 'spectator' || canMove(level, saved.feet, { x, y, z })) session.moveTo({ x, y, z }, onGround);
    else session.teleport(saved.feet);
  };
  const look = ({ yaw, pitch, onGround }: LookPacket): void => {
    if (session.awaitedTeleport !== undefined || !Number.isFinite(yaw + pitch)) return;
    Object.assign(pose, { yaw, pitch });
    nextTick.refresh();
    const byte = (degrees: number): number => (Math.round((degrees * 256) / 360) << 24) >> 24;
    [player.yaw, player.pitch] = [byte(yaw), byte(pitch)];
    player._writeOthersNearby('entity_look', { entityId: player.id, yaw: player.yaw, pitch: player.pitch, onGround });
    player._writeOthersNearby('entity_head_rotation', { entityId: player.id, headYaw: player.yaw });
  };
  client.on('position', move).on('position_look', move).on('position_look', look).on('look', look);
  client.on('teleport_confirm', ({ teleportId }: { teleportId: number }) => {
    if (teleportId === session.awaitedTeleport) session.awaitedTeleport = undefined;
  });
  client.on('entity_action', ({ actionId }: { actionId: unknown }) => {
    if (actionId === 'start_sneaking' || actionId === 'stop_sneaking') pose.sneaking = actionId === 'start_sneaking';
  });

  client.on('block_place', ({ location, direction, hand, sequence, cursorX, cursorY, cursorZ }: PlacePacket) => {
    const [face, cursor] = [DIRECTIONS[direction], { x: cursorX, y: cursorY, z: cursorZ }];
    if (!face || !isOnBlock(cursor)) return answer(sequence);
    if (hand === MAIN_HAND && mayChange(location)) {
      const players = [...game.sessions.values()].flatMap(({ saved }) =>
        saved.mode === 'spectator' ? [] : [saved.feet],
      );
      useItemOn(level, { ...pose, block: location, face, cursor, item: itemOf(session.hand) }, players);
    }
    answer(sequence, location, beyond(location, face));
  });
  client.on('block_dig', ({ location, status, sequence }: BlockPacket & { status: number }) => {
    if (status === START_DIGGING && mayChange(location)) level.set(location, AIR);
    answer(sequence, location);
  });
  client.on('use_item', ({ sequence }: BlockPacket) => answer(sequence));
  client.on('set_creative_slot', ({ slot, item }: { slot: number; item: Stack }) => {
    const fits = item.itemCount >= 0 && item.itemCount <= (data.items[item.itemId ?? -1]?.stackSize ?? 0);
    if (saved.mode === 'creative' && slot >= 1 && slot <= LAST_SLOT && fits) session.setSlot(slot, item);
  });
  client.on('held_item_slot', ({ slotId }: { slotId: number }) => {
    if (slotId >= 0 && slotId < 9) saved.selected = slotId;
    session.showHand();
  });
}

function itemOf({ itemId, components = [] }: Stack): Click['item'] {
  if (itemId === undefined) return undefined;
  const component = components.find(({ type }) => type === 'block_state')?.data;
  const { properties = [] } = (component ?? {}) as { properties?: { property: string; value: string }[] };
  return {
    name: data.items[itemId]!.name,
    properties: Object.fromEntries(properties.map(({ property, value }) => [property, value])),
  };
}
