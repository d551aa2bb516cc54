import { gridSize, surround, tallest, type AnyInstance, type Heights } from '@mound/model/core';
import { columnWithoutRamp } from './ramps';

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

/**
 * The fewest empty rings to add so that the fast planner's ramps fit, without planning. It is 0 under voxel rules, where
 * the readers choose the margin.
 */
export function marginNeeded(instance: AnyInstance): number {
  if (instance.rules === 'voxel') return 0;
  const enough = sufficientMargin(instance.heights);
  let rings = 0;
  while (rings < enough && columnWithoutRamp(surround(instance.heights, rings, 0))) rings++;
  return rings;
}
