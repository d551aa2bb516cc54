// Lower bounds under the voxel rules. docs/voxel-planning.md says why they hold.
import { REACH, type LowerBounds, type PlacedBlock, type VoxelInstance } from '@mound/model/core';
import type { Problem } from '@mound/planning/engine';
import type { Difference } from './difference';

export function voxelBounds(
  { instance, countEntry }: Problem<VoxelInstance>,
  { toPlace, toRemove }: Difference,
): LowerBounds {
  if (toPlace.length + toRemove.length === 0) return { makespan: 0, cost: 0 };
  const { size, palette, durations, capacity, maxAgents, initial = [] } = instance;
  const { enter, leave, deliver, pickUp, climb = 0, perLevel = 0 } = durations;
  const move = Math.min(durations.moveBlock, durations.moveEmpty);
  // An agent's head is a level above its feet.
  const leastLevel = ([, , z]: PlacedBlock): number => Math.max(0, z - REACH - 1);
  // Its arm reaches farthest at the level of its head, which is never level 0.
  const leastMoves = ([x, y, z]: PlacedBlock): number =>
    Math.max(0, Math.min(x, y, size[0] - 1 - x, size[1] - 1 - y) - (z > 0 ? REACH : REACH - 1));
  const levelsPerDelivery = palette.some(({ spans }) => spans === 'up') ? 2 : 1;

  let [work, mostMoves, criticalPath] = [0, 0, 0];
  for (const [blocks, base] of [
    [toPlace, deliver],
    [toRemove, pickUp],
  ] as const) {
    for (const placed of blocks) {
      const [level, moves] = [leastLevel(placed), leastMoves(placed)];
      const action = base + perLevel * level;
      // On an empty site, a chain of blocks from the floor must have been placed before, one after another.
      const below = initial.length === 0 ? Math.ceil(placed[2] / levelsPerDelivery) * deliver : 0;
      const there = Math.max(moves * move, level * (Math.min(move, deliver) + climb), below);
      const back = Math.max(moves * move, level * Math.min(move, pickUp));
      work += action;
      mostMoves = Math.max(mostMoves, moves);
      criticalPath = Math.max(criticalPath, enter + there + action + back + leave);
    }
  }

  const trips = Math.max(1, Math.ceil(Math.max(surplus(toPlace, toRemove), surplus(toRemove, toPlace)) / capacity));
  const withoutEntries = work + 2 * mostMoves * move + trips * leave;
  const withEntries = withoutEntries + trips * enter;
  // However many agents share the work, each that takes part enters and leaves.
  const shared = Math.max(withEntries / maxAgents, enter + leave + work / maxAgents);
  return { makespan: Math.max(criticalPath, Math.ceil(shared)), cost: countEntry ? withEntries : withoutEntries };
}

/** How many of `blocks` are left when each of `others` makes up for one of its own kind. */
function surplus(blocks: readonly PlacedBlock[], others: readonly PlacedBlock[]): number {
  const counts = new Map<number, number>();
  for (const [, , , block] of blocks) counts.set(block, (counts.get(block) ?? 0) + 1);
  for (const [, , , block] of others) counts.set(block, (counts.get(block) ?? 0) - 1);
  return [...counts.values()].reduce((sum, count) => sum + Math.max(0, count), 0);
}
