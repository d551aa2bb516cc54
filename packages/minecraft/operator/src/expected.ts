// From the blocks of a structure to what each place in the game should hold.
import {
  InputError,
  isBlockState,
  parseBlockState,
  formatBlockState,
  type BlockState,
  type Cell,
  type Face,
  type PaletteEntry,
} from '@mound/model/core';
import { firstHalfOf, secondHalfOf } from '@mound/minecraft/blocks';
import {
  acceptedStates,
  beyond,
  blockOf,
  clockwise,
  counterclockwise,
  propertiesToSet,
  type Position,
} from '@mound/minecraft/common';
import { formatPosition } from './box';

/** A block of a structure, at its first cell. */
export interface SiteBlock {
  readonly cell: Cell;
  readonly entry: PaletteEntry;
}

/** One place in the game. A block of two cells has two. */
export interface ExpectedBlock {
  readonly at: Position;
  readonly block: string;
  readonly needs?: Face;
  readonly accepted: readonly BlockState[];
}

export function expectedBlocks(origin: Position, blocks: Iterable<SiteBlock>): ExpectedBlock[] {
  const expected: ExpectedBlock[] = [];
  const halves = new Map<PaletteEntry, Omit<ExpectedBlock, 'at'>[]>();
  for (const { cell, entry } of blocks) {
    if (!halves.has(entry)) halves.set(entry, halvesOf(entry));
    const at = blockOf(origin, cell);
    const [first, second] = halves.get(entry)!;
    expected.push({ ...first!, at });
    if (second) expected.push({ ...second, at: beyond(at, entry.spans!) });
  }
  return withLoneChests(expected);
}

/** The states to set, each after the block that it needs. */
export function layingOrder(blocks: readonly ExpectedBlock[]): { at: Position; state: string }[] {
  const waiting = new Map(blocks.map((block) => [formatPosition(block.at), block]));
  const takeSupport = ({ at, needs }: ExpectedBlock): ExpectedBlock | undefined => needs && take(beyond(at, needs));
  const take = (at: Position): ExpectedBlock | undefined => {
    const block = waiting.get(formatPosition(at));
    waiting.delete(formatPosition(at));
    return block;
  };
  return blocks.flatMap(({ at }) => {
    const chain: ExpectedBlock[] = [];
    for (let block = take(at); block; block = takeSupport(block)) chain.unshift(block);
    return chain.map(({ at, block }) => ({ at, state: stateToLay(parseBlockState(block)) }));
  });
}

function halvesOf(entry: PaletteEntry): Omit<ExpectedBlock, 'at'>[] {
  // Blocks reach game commands, so nothing but identifiers passes.
  if (!isBlockState(entry.block)) throw new InputError(`${JSON.stringify(entry.block)} is no block`);
  const first = { block: firstHalfOf(entry), needs: entry.needs };
  const halves = entry.spans ? [first, { block: secondHalfOf(entry) }] : [first];
  return halves.map((half) => ({ ...half, accepted: acceptedStates(half.block) }));
}

/** Half of a double chest may be single while its other half is not expected. */
function withLoneChests(blocks: ExpectedBlock[]): ExpectedBlock[] {
  const stateOf = ({ accepted }: ExpectedBlock): BlockState => accepted[0]!;
  const chests = new Map(
    blocks.filter(({ block }) => block.includes('chest[')).map((chest) => [formatPosition(chest.at), stateOf(chest)]),
  );
  return blocks.map((block) => {
    const { name, properties } = stateOf(block);
    const { type, facing = 'north' } = properties;
    if (type !== 'left' && type !== 'right') return block;
    const towards = (type === 'left' ? clockwise : counterclockwise)(facing as Face);
    const other = chests.get(formatPosition(beyond(block.at, towards)));
    const isPaired =
      other?.name === name &&
      other.properties.facing === properties.facing &&
      other.properties.type === (type === 'left' ? 'right' : 'left');
    return isPaired ? block : { ...block, accepted: [{ name, properties: { facing } }] };
  });
}

/** Leaves that a player places never decay, and neither must these. */
function stateToLay(state: BlockState): string {
  const { name } = state;
  const properties = { ...propertiesToSet(state), ...(name.endsWith('_leaves') && { persistent: 'true' }) };
  return formatBlockState({ name, properties });
}
