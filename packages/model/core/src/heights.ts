/** Column heights as `heights[y][x]`. */
export type Heights = readonly (readonly number[])[];

export function gridSize(heights: Heights): { width: number; depth: number } {
  return { width: heights[0]?.length ?? 0, depth: heights.length };
}

export function isBorder(heights: Heights, x: number, y: number): boolean {
  return x === 0 || y === 0 || y === heights.length - 1 || x === heights[y]!.length - 1;
}

/** Whether the outer ring is all zero, and so can serve as the border. */
export function hasBorder(heights: Heights): boolean {
  return heights.every((row, y) => row.every((height, x) => height === 0 || !isBorder(heights, x, y)));
}

export function countBlocks(heights: Heights): number {
  return heights.reduce((total, row) => row.reduce((sum, height) => sum + height, total), 0);
}

export function tallest(heights: Heights): number {
  return heights.reduce((most, row) => row.reduce((max, height) => Math.max(max, height), most), 0);
}

/** Surrounds a grid with `rings` rings of `empty`. */
export function surround<T>(grid: readonly (readonly T[])[], rings: number, empty: T): T[][] {
  const run = (length: number): T[] => new Array<T>(length).fill(empty);
  const edge = (): T[][] => Array.from({ length: rings }, () => run((grid[0]?.length ?? 0) + 2 * rings));
  return [...edge(), ...grid.map((row) => [...run(rings), ...row, ...run(rings)]), ...edge()];
}
