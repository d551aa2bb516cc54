// Reads the items that a player in creative mode puts into its own slots.
import { SINCE } from '@mound/minecraft/common';
import { createDeserializer, states } from 'minecraft-protocol';
import type { Click } from './blocks/click';
import { data } from './data';
import type { Stack } from './session';
import { version } from './version';

interface Reader {
  readonly proto: { read(bytes: Buffer, offset: number, type: string): { value: unknown; size: number } };
}

const { proto } = createDeserializer({
  state: states.PLAY,
  isServer: true,
  version: version.data,
  customPackets: undefined,
}) as Reader;
const { mappings } = (data.protocol as unknown as { types: { SlotComponentType: [string, { mappings: object }] } })
  .types.SlotComponentType[1];
const BLOCK_STATE = Object.values(mappings).indexOf('block_state');

/** In later versions a client sends each component as bytes. Only a well-formed `block_state` is kept of those. */
export function trusted(stack: Stack): Stack {
  if (version.protocol < SINCE.untrustedSlots || !stack.components) return stack;
  const components = stack.components.flatMap(({ type, data: bytes }) => {
    if (type !== 'block_state') return [];
    try {
      const whole = Buffer.concat([Buffer.from([BLOCK_STATE]), bytes as Buffer]);
      const { value, size } = proto.read(whole, 0, 'SlotComponent');
      return size === whole.length ? [value as { type: string; data: unknown }] : [];
    } catch {
      return [];
    }
  });
  return { ...stack, components, addedComponentCount: components.length };
}

export function itemOf({ itemId, components = [] }: Stack): Click['item'] {
  if (itemId === undefined) return undefined;
  const component = components.find(({ type }) => type === 'block_state')?.data;
  const { properties = [] } = (component ?? {}) as { properties?: Record<string, string>[] };
  return {
    name: data.items[itemId]!.name,
    properties: Object.fromEntries(properties.map(({ property, name = property, value }) => [name!, value])),
  };
}
