// Seeded generators of height maps. They use whole numbers only, so that every machine makes the same ones.
import type { Random } from '@mound/planning/engine';

/** Gives `side` × `side` heights of at most `top`, with no border. */
export type HeightMapGenerator = (side: number, top: number, random: Random) => number[][];

type Shape = (x: number, y: number) => number;

/** The tallest of some shapes at each column. */
function overlay(side: number, shapes: readonly Shape[]): number[][] {
  const row = (y: number): number[] =>
    Array.from({ length: side }, (_, x) => Math.max(0, ...shapes.map((shape) => shape(x, y))));
  return Array.from({ length: side }, (_, y) => row(y));
}

/** One shape for each `area` columns of the grid. */
function scatter(side: number, area: number, make: () => Shape): number[][] {
  return overlay(side, Array.from({ length: Math.ceil((side * side) / area) }, make));
}

/** A random rectangle on the grid, as a function that says how far inside it a column is: 0 on its edge. */
function rectangle(side: number, least: number, most: number, random: Random): Shape {
  const span = (): [from: number, to: number] => {
    const length = Math.min(side, least + random.below(most - least + 1));
    const from = random.below(side - length + 1);
    return [from, from + length - 1];
  };
  const [[west, east], [north, south]] = [span(), span()];
  return (x, y) => Math.min(x - west, east - x, y - north, south - y);
}

const upperHalf = (top: number, random: Random): number => top - random.below(Math.ceil(top / 2));

export const HEIGHT_MAP_GENERATORS = {
  /** Pits and peaks everywhere. */
  noise: (side, top, random) => overlay(side, [() => random.below(top + 1)]),
  /** Slopes that agents can walk up, so little scaffolding is needed. */
  hills: (side, top, random) =>
    scatter(side, 3 * top * top, () => {
      const [peakX, peakY, peak] = [random.below(side), random.below(side), upperHalf(top, random)];
      return (x, y) => peak - Math.abs(x - peakX) - Math.abs(y - peakY);
    }),
  /** Solid buildings with streets between them. */
  town: (side, top, random) =>
    scatter(side, 8 * top, () => {
      const [inset, height] = [rectangle(side, 2, top, random), upperHalf(top, random)];
      return (x, y) => (inset(x, y) >= 0 ? height : 0);
    }),
  /** Thin walls around closed yards. */
  walls: (side, top, random) =>
    scatter(side, 20 * top, () => {
      const [inset, height] = [rectangle(side, 3, side, random), upperHalf(top, random)];
      return (x, y) => (inset(x, y) === 0 ? height : 0);
    }),
  /** Single columns, so most of the work is scaffolding. */
  towers: (side, top, random) =>
    scatter(side, 3 * top, () => {
      const inset = rectangle(side, 1, 1, random);
      return (x, y) => (inset(x, y) === 0 ? top : 0);
    }),
} as const satisfies Record<string, HeightMapGenerator>;
