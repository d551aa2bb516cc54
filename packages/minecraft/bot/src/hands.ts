// Places, digs and holds. mineflayer's own `dig` believes its timer and not the server, so packets are sent here.
import type { Position } from '@mound/minecraft/common';
import { Vec3 } from 'vec3';
import { BotError } from './errors';
import type { Link } from './link';

const TOP_FACE = 1;
const START_DIGGING = 0;
const HOTBAR = 36;

export function place(link: Link, { x, y, z }: Position, signal: AbortSignal | undefined): Promise<void> {
  reachFor(link, new Vec3(x + 0.5, y, z + 0.5), signal);
  const cursor = { cursorX: 0.5, cursorY: 1, cursorZ: 0.5, insideBlock: false };
  return link.ask('block_place', { hand: 0, location: { x, y: y - 1, z }, direction: TOP_FACE, ...cursor }, signal);
}

export function dig(link: Link, location: Position, signal: AbortSignal | undefined): Promise<void> {
  reachFor(link, new Vec3(location.x + 0.5, location.y + 1, location.z + 0.5), signal);
  return link.ask('block_dig', { status: START_DIGGING, location, face: TOP_FACE }, signal);
}

/** In creative mode a placed block stays in the hand and a dug one drops nothing, so the bot keeps count itself. */
export function hold(link: Link, material: string | undefined, signal: AbortSignal | undefined): Promise<void> {
  const { game } = link;
  link.check(signal);
  const itemId = material === undefined ? undefined : game.registry.itemsByName[material]?.id;
  if (material !== undefined && itemId === undefined) throw new BotError('refused', `no player can hold ${material}`);
  const components = { addedComponentCount: 0, removedComponentCount: 0, components: [], removeComponents: [] };
  const item = itemId === undefined ? { itemCount: 0 } : { itemCount: 1, itemId, ...components };
  const slot = HOTBAR + game.quickBarSlot;
  game._client.write('set_creative_slot', { slot, item });
  // Not every server sends the slot back.
  game._client.emit('set_slot', { windowId: 0, stateId: 0, slot, item });
  return link.catchUp(signal);
}

function reachFor(link: Link, point: Vec3, signal: AbortSignal | undefined): void {
  link.check(signal);
  void link.game.lookAt(point, true);
  link.game.swingArm('right');
}
