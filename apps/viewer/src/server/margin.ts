import { extentOf, LIMITS, withMargin, type AnyInstance } from '@mound/model/core';
import { marginNeeded } from '@mound/planning/portfolio';

/** Adds the empty rings that the ramps need, unless the grid would grow too large. */
export function withRoomForRamps(instance: AnyInstance): { instance: AnyInstance; rings: number } {
  const rings = marginNeeded(instance);
  const { width, depth } = extentOf(instance);
  const fits = Math.max(width, depth) + 2 * rings <= LIMITS.side;
  if (instance.rules === 'voxel' || rings === 0 || !fits) return { instance, rings: 0 };
  return { instance: withMargin(instance, rings), rings };
}
