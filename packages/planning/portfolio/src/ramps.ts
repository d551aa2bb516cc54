// Decides quickly whether a height map has room for the fast planner's ramps. They fit if there is a ramp forest: every
// column has a path to the border, paths merge but never part, and no column is taller than its path is long.
import { gridSize, type Heights } from '@mound/model/core';
import { Random, type Obstacle } from '@mound/planning/engine';

/** The search stops after it has looked at about this many columns, but makes this many tries in any case. */
const WORK_LIMIT = 300_000;
const TRIES = { least: 2, most: 200 };

/**
 * Nothing if the ramps fit. Otherwise the tallest column that was not reached, which is no proof that it cannot be. The
 * search is depth-first, for the longest paths, with random choices and restarts.
 */
export function columnWithoutRamp(heights: Heights): Obstacle | undefined {
  const { width, depth } = gridSize(heights);
  const target = heights.flat();
  const fromBorder = target.map((_, column) => {
    const [x, y] = [column % width, Math.floor(column / width)];
    return Math.min(x, y, width - 1 - x, depth - 1 - y);
  });
  if (target.every((height, column) => height <= fromBorder[column]!)) return undefined;

  const roots = [...target.keys()].filter((column) => fromBorder[column] === 1 && target[column]! <= 1);
  const sides = [1, width, -1, -width];
  const random = new Random(0);
  const unreached = (): number[] => {
    const isReached = Uint8Array.from(fromBorder, (distance) => Number(distance === 0));
    const first = random.below(roots.length);
    for (const root of [...roots.slice(first), ...roots.slice(0, first)]) {
      const path = isReached[root] ? [] : [root];
      while (path.length > 0) {
        const end = path.at(-1)!;
        isReached[end] = 1;
        const next = sides.map((side) => end + side).filter((to) => !isReached[to] && target[to]! <= path.length + 1);
        if (next.length > 0) path.push(random.pick(next));
        else path.pop();
      }
    }
    return [...target.keys()].filter((column) => !isReached[column]);
  };
  const tries = Math.min(TRIES.most, Math.max(TRIES.least, WORK_LIMIT / target.length));
  let missed = unreached();
  for (let tried = 1; tried < tries && missed.length > 0 && roots.length > 0; tried++) missed = unreached();
  if (missed.length === 0) return undefined;
  const column = missed.reduce((tallest, other) => (target[other]! > target[tallest]! ? other : tallest));
  return { x: column % width, y: Math.floor(column / width) };
}
