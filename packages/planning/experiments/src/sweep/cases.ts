import { PROFILES, tallest, type Instance } from '@mound/model/core';

/** One thing to plan, and its place in the sweep. */
export interface Case {
  readonly structure: string;
  readonly durations: string;
  readonly instance: Instance;
}

/** Each of the given cases with each agent limit, and with `longest` also with every action as long as its longest. */
export function casesOf(
  given: readonly Case[],
  { agents, longest }: { agents?: readonly number[]; longest?: boolean },
): Case[] {
  return given
    .flatMap((one) => (longest ? [one, slowed(one)] : [one]))
    .flatMap((one) => agents?.map((maxAgents) => ({ ...one, instance: { ...one.instance, maxAgents } })) ?? [one]);
}

/** When all actions last equally long, that length can be the timestep. */
function slowed({ structure, durations: label, instance }: Case): Case {
  const { enter, leave, moveBlock, moveEmpty, pickUp, deliver, climb = 0, perLevel = 0 } = instance.durations;
  const top = tallest(instance.heights);
  const move = Math.max(moveBlock, moveEmpty);
  const belowTop = perLevel * Math.max(0, top - 1);
  const longest = Math.max(enter, leave, move + perLevel * top, Math.max(move + climb, pickUp, deliver) + belowTop);
  const timestep = longest * (instance.timestep ?? 1);
  return { structure, durations: `${label} (longest)`, instance: { ...instance, durations: PROFILES.unit, timestep } };
}
