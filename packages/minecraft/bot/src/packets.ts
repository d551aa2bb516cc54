// The packets whose form differs between the game's versions. Where only a field was added or renamed, a packet has the
// fields of all versions, and each writes its own.
import { SINCE } from '@mound/minecraft/common';
import type { BlockState } from '@mound/model/core';
import type { Bot as Mineflayer } from 'mineflayer';

const BLOCK_STATE = 'block_state';

export function sendSneaking(game: Mineflayer, shift: boolean): void {
  const actionId = shift ? 'start_sneaking' : 'stop_sneaking';
  if (game.registry.version.version! >= SINCE.sneakAsInput) game._client.write('player_input', { inputs: { shift } });
  else game._client.write('entity_action', { entityId: game.entity.id, actionId, jumpBoost: 0 });
}

export function sendLook(game: Mineflayer, yaw: number, pitch: number): void {
  const { onGround } = game.entity;
  game._client.write('look', { yaw, pitch, onGround, flags: { onGround } });
}

/** Sets a slot of the bot's own inventory, as creative mode allows. The properties are those of the block that it places. */
export function sendSlot(
  game: Mineflayer,
  slot: number,
  stack?: { itemId: number; itemCount: number; properties?: BlockState['properties'] },
): void {
  const entries = Object.entries(stack?.properties ?? {});
  const itemWith = (data: object): object => {
    const components = entries.length > 0 ? [{ type: BLOCK_STATE, data }] : [];
    const changes = { addedComponentCount: components.length, removedComponentCount: 0, removeComponents: [] };
    return stack ? { ...stack, ...changes, components } : { itemCount: 0 };
  };
  const item = itemWith({ properties: entries.map(([name, value]) => ({ name, property: name, value })) });
  // Counts and lengths are below 128, where a varint is one byte.
  const texts = entries.flat().flatMap((text) => [text.length, ...Buffer.from(text)]);
  const isUntrusted = game.registry.version.version! >= SINCE.untrustedSlots;
  game._client.write('set_creative_slot', {
    slot,
    item: isUntrusted ? itemWith(Buffer.from([entries.length, ...texts])) : item,
  });
  // Not every server sends the slot back.
  game._client.emit('set_slot', { windowId: 0, stateId: 0, slot, item });
}
