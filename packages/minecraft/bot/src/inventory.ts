// A bot's load, in its inventory. In creative mode a placed block stays in the hand and a dug one drops nothing, so the
// bot sets its own slots.
import { parseBlockState, type BlockState } from '@mound/model/core';
import { itemFor } from '@mound/minecraft/blocks';
import { isLasting, namesOfBlock, propertiesToSet } from '@mound/minecraft/common';
import type { IndexedData } from 'minecraft-data';
import type { GameConnection } from './connection';
import { BotError } from './errors';
import { sendSlot } from './packets';
import type { Load } from './steps';

/** By their numbers in the inventory's window. */
const HOTBAR = 36;
const SLOTS = Array.from({ length: 36 }, (_, index) => 44 - index);

/** An item that places a block in a given state. */
export interface BlockItem {
  readonly id: number;
  readonly stackSize: number;
  /** The block, with the properties of the item's `minecraft:block_state` component. */
  readonly state: BlockState;
}

/** What a builder chooses, and the block's text leaves open, is as in the block's default state. */
export function blockItem(game: IndexedData, block: string): BlockItem {
  const { name: given, properties } = parseBlockState(block);
  const name = namesOfBlock(given).find((other) => Object.hasOwn(game.blocksByName, other));
  if (!name) throw new BotError('refused', `Minecraft ${game.version.minecraftVersion} has no ${given}`);
  const known = game.blocksByName[name]!;
  const item = game.itemsByName[itemFor(name) ?? ''];
  if (!item) throw new BotError('refused', `no player can place ${name}`);
  const defaults: Record<string, string> = {};
  let rest = known.defaultState - known.minStateId;
  for (const { name: property, num_values: count, values = [true, false] } of known.states?.toReversed() ?? []) {
    if (isLasting(property)) defaults[property] = String(values[rest % count]);
    rest = Math.floor(rest / count);
  }
  const state = { name, properties: propertiesToSet({ name, properties: { ...defaults, ...properties } }) };
  return { id: item.id, stackSize: item.stackSize, state };
}

export class Inventory {
  private readonly items = new Map<string, BlockItem>();
  /** The block in each slot that the bot has filled. */
  private readonly blocks = new Map<number, string | undefined>();

  constructor(private readonly connection: GameConnection) {}

  itemOf(block: string): BlockItem {
    if (!this.items.has(block)) this.items.set(block, blockItem(this.connection.game.registry, block));
    return this.items.get(block)!;
  }

  /**
   * Makes the slots hold a load, and writes only those that differ. A kind of block has one slot. Kinds for which there
   * is no room get one when another runs out, or when they are taken into the hand.
   */
  carry(load: Load, toPlace?: string): void {
    const { game } = this.connection;
    const hand = HOTBAR + game.quickBarSlot;
    const held = this.blocks.get(hand);
    const inHand = toPlace ?? (held !== undefined && load.has(held) ? held : load.keys().next().value);
    const stowed = new Set(load.keys());
    stowed.delete(inHand!);
    const kept = SLOTS.map((slot) =>
      slot !== hand && stowed.delete(this.blocks.get(slot)!) ? this.blocks.get(slot) : undefined,
    );
    const waiting = stowed.values();

    SLOTS.forEach((slot, index) => {
      const block = slot === hand ? inHand : (kept[index] ?? waiting.next().value);
      const item = block === undefined ? undefined : this.itemOf(block);
      const count = item ? Math.min(load.get(block!)!, item.stackSize) : 0;
      const present = game.inventory.slots[slot];
      const isRight = this.blocks.get(slot) === block && present?.type === item?.id && (present?.count ?? 0) === count;
      // A change to the hand could be on its way from the server, and would have the wrong block placed.
      if (!isRight || (slot === hand && toPlace !== undefined)) this.write(slot, item, count);
      this.blocks.set(slot, block);
    });
  }

  /** Takes a tool into the hand, until the next call of `carry`. */
  takeTool(name: string): void {
    const { game } = this.connection;
    this.write(HOTBAR + game.quickBarSlot, game.registry.itemsByName[name], 1);
  }

  private write(slot: number, content: { id: number; state?: BlockState } | undefined, itemCount: number): void {
    sendSlot(
      this.connection.game,
      slot,
      content && { itemId: content.id, itemCount, properties: content.state?.properties },
    );
  }
}
