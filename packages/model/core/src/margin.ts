// The automatic margin, for everything that reads or plans a structure on a user's behalf.
import { gridSize } from './heights';
import { withMargin, type AnyInstance } from './instance';
import { LIMITS } from './limits';

export const marginNote = (rings: number): string => `Added a margin of ${rings}, as room for the ramps.`;

/**
 * Adds the empty rings that a planner says the ramps need, and a note if there are any. A plan's instance and one under
 * voxel rules stay as they are, and so does a grid that would grow too large.
 */
export function withRoomForRamps(
  { instance, plan, notes = [] }: { instance: AnyInstance; plan?: object; notes?: readonly string[] },
  marginNeeded: (instance: AnyInstance) => number,
): { instance: AnyInstance; notes: readonly string[]; rings: number } {
  const unchanged = { instance, notes, rings: 0 };
  if (plan || instance.rules === 'voxel') return unchanged;
  const rings = marginNeeded(instance);
  const { width, depth } = gridSize(instance.heights);
  if (rings === 0 || Math.max(width, depth) + 2 * rings > LIMITS.side) return unchanged;
  return { instance: withMargin(instance, rings), notes: [...notes, marginNote(rings)], rings };
}
