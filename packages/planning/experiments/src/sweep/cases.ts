import { extentOf, PROFILES, type AnyInstance } from '@mound/model/core';

/** An instance to plan, with the labels of its structure and durations in the results. */
export interface SweepCase {
  readonly structure: string;
  readonly durations: string;
  readonly instance: AnyInstance;
}

/** Crosses the cases with the agent limits. `longest` adds a copy in which all actions last as long as the longest. */
export function casesOf(
  given: readonly SweepCase[],
  { agents, longest }: { agents?: readonly number[]; longest?: boolean },
): SweepCase[] {
  return given
    .flatMap((one) => (longest ? [one, withLongestDuration(one)] : [one]))
    .flatMap((one) => agents?.map((maxAgents) => ({ ...one, instance: { ...one.instance, maxAgents } })) ?? [one]);
}

/** When all actions last equally long, that length can be the timestep. */
function withLongestDuration({ structure, durations: label, instance }: SweepCase): SweepCase {
  const { enter, leave, moveBlock, moveEmpty, pickUp, deliver, climb = 0, perLevel = 0 } = instance.durations;
  const top = extentOf(instance).height;
  const move = Math.max(moveBlock, moveEmpty);
  const belowTop = perLevel * Math.max(0, top - 1);
  // Under voxel rules an agent also works from the top, and a delivery may lift it.
  const work =
    instance.rules === 'voxel'
      ? Math.max(pickUp + perLevel, deliver + Math.max(climb, perLevel))
      : Math.max(pickUp, deliver);
  const longest = Math.max(enter, leave, move + perLevel * top, Math.max(move + climb, work) + belowTop);
  const timestep = longest * (instance.timestep ?? 1);
  return { structure, durations: `${label} (longest)`, instance: { ...instance, durations: PROFILES.unit, timestep } };
}
