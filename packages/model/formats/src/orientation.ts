import type { Heights } from '@mound/model/core';

/** Clockwise. Grid x runs east, and grid y south. */
export const HEADINGS = [
  { name: 'north', letter: 'N', dx: 0, dy: -1 },
  { name: 'east', letter: 'E', dx: 1, dy: 0 },
  { name: 'south', letter: 'S', dx: 0, dy: 1 },
  { name: 'west', letter: 'W', dx: -1, dy: 0 },
] as const;

export function transpose(grid: Heights): number[][] {
  return (grid[0] ?? []).map((_, x) => grid.map((row) => row[x]!));
}
