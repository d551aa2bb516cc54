// Handles a player's packets for moving, placing and digging, with vanilla's checks. Only creative mode can build here.
import type { EventEmitter } from 'node:events';
import { beyond, DIRECTIONS, SINCE, type Position } from '@mound/minecraft/common';
import { useItemOn } from './blocks/interaction';
import { AIR } from './blocks/states';
import { data } from './data';
import { bodyOf } from './entities';
import type { Game } from './game';
import type { Session, Stack } from './session';
import { canMove, canReach, isOnBlock, isProtected, playerAt } from './rules';
import { itemOf, trusted } from './stacks';
import { version } from './version';

const START_DIGGING = 0;
/** By number, or in later versions by name. */
const MAIN_HAND: readonly unknown[] = [0, 'main_hand'];
const LAST_SLOT = 45;
const TICK_MS = 50;
/** After this long a client counts as having loaded the world, whatever it says. */
const LOADING_MS = 60 * TICK_MS;
/** Paper drops the uses of an item that go beyond this, with no answer. */
const PAPER_LIMIT = { uses: 9, perMs: 300 };

/** Later versions have the second form. */
type Footing = { readonly onGround?: boolean; readonly flags?: { readonly onGround: boolean } };
type MovePacket = Position & Footing;
type LookPacket = { readonly yaw: number; readonly pitch: number } & Footing;
type BlockPacket = { readonly location: Position; readonly sequence: number };
type PlacePacket = BlockPacket & Readonly<Record<'direction' | 'hand' | 'cursorX' | 'cursorY' | 'cursorZ', number>>;

const isOnGround = ({ onGround, flags }: Footing): boolean => flags?.onGround ?? onGround!;

export function handlePlayPackets(game: Game, session: Session): void {
  const { level } = game;
  const { saved, id: entityId } = session;
  const { paper = false } = game.conditions;
  const client: EventEmitter = session.client;
  let loadedAt = version.protocol >= SINCE.playerLoaded ? performance.now() + LOADING_MS : 0;
  const isLoaded = (): boolean => performance.now() >= loadedAt;
  const uses = { since: -Infinity, count: 0 };
  const hearsUse = (): boolean => {
    if (performance.now() - uses.since >= PAPER_LIMIT.perMs)
      Object.assign(uses, { since: performance.now(), count: 0 });
    return (!paper || ++uses.count <= PAPER_LIMIT.uses) && isLoaded();
  };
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

  const move = (packet: MovePacket): void => {
    const { x, y, z } = packet;
    if (session.awaitedTeleport !== undefined || !Number.isFinite(x + y + z) || !isLoaded()) return;
    const isAllowed = saved.mode === 'spectator' || canMove(level, saved.feet, { x, y, z }, paper);
    if (isAllowed) session.moveTo({ x, y, z }, isOnGround(packet));
    else session.teleport(saved.feet);
  };
  const look = (packet: LookPacket): void => {
    if (session.awaitedTeleport !== undefined || !Number.isFinite(packet.yaw + packet.pitch)) return;
    Object.assign(pose, { yaw: packet.yaw, pitch: packet.pitch });
    nextTick.refresh();
    const [yaw, pitch] = [pose.yaw, pose.pitch].map((degrees) => (Math.round((degrees * 256) / 360) << 24) >> 24);
    session.tellWatchers('entity_look', { entityId, yaw, pitch, onGround: isOnGround(packet) });
    session.tellWatchers('entity_head_rotation', { entityId, headYaw: yaw });
  };
  client.on('player_loaded', () => (loadedAt = 0));
  client.on('arm_animation', () => session.tellWatchers('animation', { entityId, animation: 0 }));
  client.on('position', move).on('position_look', move).on('position_look', look).on('look', look);
  client.on('teleport_confirm', ({ teleportId }: { teleportId: number }) => {
    if (teleportId === session.awaitedTeleport) session.awaitedTeleport = undefined;
  });
  client.on('entity_action', ({ actionId }: { actionId: unknown }) => {
    if (actionId === 'start_sneaking' || actionId === 'stop_sneaking') pose.sneaking = actionId === 'start_sneaking';
  });
  client.on('player_input', ({ inputs }: { inputs: { shift: boolean } }) => {
    if (version.protocol >= SINCE.sneakAsInput) pose.sneaking = inputs.shift;
  });

  client.on('block_place', ({ location, direction, hand, sequence, cursorX, cursorY, cursorZ }: PlacePacket) => {
    if (!hearsUse()) return;
    const [face, cursor] = [DIRECTIONS[direction], { x: cursorX, y: cursorY, z: cursorZ }];
    if (!face || !isOnBlock(cursor)) return answer(sequence);
    if (MAIN_HAND.includes(hand) && mayChange(location)) {
      const players = [...game.sessions.values()].flatMap(({ saved }) =>
        saved.mode === 'spectator' ? [] : [playerAt(saved.feet)],
      );
      const bodies = [...players, ...[...game.mobs].map(bodyOf)];
      useItemOn(level, { ...pose, block: location, face, cursor, item: itemOf(session.hand) }, bodies);
    }
    answer(sequence, location, beyond(location, face));
  });
  client.on('block_dig', ({ location, status, sequence }: BlockPacket & { status: number }) => {
    if (!isLoaded()) return;
    if (status === START_DIGGING && mayChange(location)) level.set(location, AIR);
    answer(sequence, location);
  });
  client.on('use_item', ({ sequence }: BlockPacket) => hearsUse() && answer(sequence));
  client.on('set_creative_slot', ({ slot, item }: { slot: number; item: Stack }) => {
    const fits = item.itemCount >= 0 && item.itemCount <= (data.items[item.itemId ?? -1]?.stackSize ?? 0);
    if (saved.mode === 'creative' && slot >= 1 && slot <= LAST_SLOT && fits) session.setSlot(slot, trusted(item));
  });
  client.on('held_item_slot', ({ slotId }: { slotId: number }) => {
    if (slotId >= 0 && slotId < 9) saved.selected = slotId;
    session.showHand();
  });
}
