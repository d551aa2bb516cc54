// A plan that outgrows the heap would end the process without a word, so its size is checked first.
import { getHeapStatistics } from 'node:v8';
import { gridSize, type Heights } from '@mound/model/core';

/** The best plan, the next one and the validator's notes on it are in memory together. */
const BYTES_PER_ACTION = 400;

export function sizeRefusal(actions: number): string | undefined {
  const most = getHeapStatistics().heap_size_limit / BYTES_PER_ACTION;
  if (actions <= most) return undefined;
  const millions = (count: number): string => `${(count / 1e6).toPrecision(3)} million`;
  const advice = 'Shrink the structure with --scale, or raise the limit with NODE_OPTIONS=--max-old-space-size=MB';
  return `a plan would have about ${millions(actions)} actions, and memory holds ${millions(most)}. ${advice}.`;
}

/** Estimates the number of actions, supposing that every block is carried straight to its place. */
export function expectedActions(heights: Heights): number {
  const { width, depth } = gridSize(heights);
  let actions = 0;
  heights.forEach((row, y) =>
    row.forEach((height, x) => {
      const borderDistance = Math.min(x, y, width - 1 - x, depth - 1 - y);
      actions += height * (1 + Math.max(2 * borderDistance, height + 1));
    }),
  );
  return actions;
}
