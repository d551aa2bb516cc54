import { gridSize, type Heights } from '@mound/model/core';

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
