// Adds margins to a structure and scales it, keeping its heights and materials in step.
import { gridSize, hasBorder, InputError, withMargin } from '@mound/model/core';
import type { Shape } from './parsed-file';
import { toNumber, toRatio } from './numbers';
import { showValue } from './messages';

export function parseScale(given: number | string): number {
  const factor = typeof given === 'string' && given.endsWith('%') ? toNumber(given.slice(0, -1)) / 100 : toRatio(given);
  if (factor > 0 && factor <= 1) return factor;
  const hint =
    factor > 1 && Number.isFinite(factor) ? `To shrink by ${factor}, give 1/${factor}` : 'Try 0.5, 1/2 or 50%';
  throw new InputError(`--scale must be a factor above 0 and at most 1, not ${showValue(given)}. ${hint}`);
}

/**
 * Shrinks all three dimensions, and leaves the border out. Each new column follows the tallest of those that it
 * covers: an average would wipe out thin walls.
 */
export function shrink({ heights, materials }: Shape, factor: number): Shape {
  const { width, depth } = gridSize(heights);
  const inset = hasBorder(heights) && Math.min(width, depth) > 2 ? 1 : 0;
  const shrunk = (length: number): number => Math.max(Math.min(length, 1), Math.round(length * factor));
  const spans = (length: number): [from: number, to: number][] => {
    const count = shrunk(length);
    const edge = (index: number): number => inset + Math.round((index * length) / count);
    return Array.from({ length: count }, (_, index) => [edge(index), edge(index + 1)]);
  };
  const across = spans(width - 2 * inset);
  const peaks = spans(depth - 2 * inset).map(([top, bottom]) =>
    across.map(([left, right]) => {
      let peak = { x: left, y: top };
      for (let y = top; y < bottom; y++) {
        for (let x = left; x < right; x++) if (heights[y]![x]! > heights[peak.y]![peak.x]!) peak = { x, y };
      }
      return peak;
    }),
  );
  // A new block takes the top of the blocks that it covers, so roofs keep their material.
  const sample = (column: readonly number[]): number[] => {
    const length = shrunk(column.length);
    return Array.from({ length }, (_, level) => column[Math.ceil(((level + 1) * column.length) / length) - 1]!);
  };
  const columns = materials && peaks.map((row) => row.map(({ x, y }) => sample(materials.columns[y]![x]!)));
  const inner = {
    heights: peaks.map((row) => row.map(({ x, y }) => shrunk(heights[y]![x]!))),
    ...(columns && { materials: { palette: materials.palette, columns } }),
  };
  return withMargin(inner, inset);
}
