import { gridSize, tallest, type Heights, type Instance } from '@mound/model/core';
import { disproveByCounting, disproveBySearch } from './impossibility';

/**
 * A number of added rings with which a plan surely exists: one ramp can then wind through the new room until it is as
 * long as the tallest column is high. The fast planner falls back on that ramp, so it also finds the plan.
 */
export function sufficientMargin(heights: Heights): number {
  const { width, depth } = gridSize(heights);
  const added = (rings: number): number =>
    (width - 2 + 2 * rings) * (depth - 2 + 2 * rings) - (width - 2) * (depth - 2);
  let rings = 1;
  while (added(rings) < tallest(heights) - 1) rings++;
  return rings;
}

/** 0, unless the structure provably lacks room for ramps. Then a margin that is enough. */
export function marginNeeded({ heights }: Instance): number {
  return (disproveByCounting(heights) ?? disproveBySearch(heights)) ? sufficientMargin(heights) : 0;
}
