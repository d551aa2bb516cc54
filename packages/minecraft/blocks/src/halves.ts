// Doors, beds and tall plants: one block in two cells.
import { formatBlockState, parseBlockState, type BlockState, type Face, type PaletteEntry } from '@mound/model/core';

const TALL = /^(?:.+_door|sunflower|lilac|rose_bush|peony|tall_grass|large_fern|pitcher_plant|small_dripleaf)$/;

/** Where the second cell lies, seen from the first. */
export function spansOf({ name, properties }: BlockState): Face | undefined {
  if (name.endsWith('_bed')) return (properties.facing ?? 'north') as Face;
  return TALL.test(name) ? 'up' : undefined;
}

export function isSecondHalf({ properties }: BlockState): boolean {
  return properties.half === 'upper' || properties.part === 'head';
}

function halfOf({ block }: PaletteEntry, half: string, part: string): string {
  const state = parseBlockState(block);
  if (!spansOf(state)) return block;
  const which: Record<string, string> = state.name.endsWith('_bed') ? { part } : { half };
  return formatBlockState({ name: state.name, properties: { ...state.properties, ...which } });
}

/** The block state in an entry's first cell, which says that it is the first half if the block has two. */
export function firstHalfOf(entry: PaletteEntry): string {
  return halfOf(entry, 'lower', 'foot');
}

/** The block state in the cell that an entry spans. */
export function secondHalfOf(entry: PaletteEntry): string {
  return halfOf(entry, 'upper', 'head');
}
