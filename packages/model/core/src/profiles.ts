import type { Durations } from './durations';

/** The named sets of durations. */
export const PROFILES = {
  unit: { enter: 1, leave: 1, moveBlock: 1, moveEmpty: 1, pickUp: 1, deliver: 1 },
  termes: { enter: 3, leave: 3, moveBlock: 3, moveEmpty: 2, pickUp: 2, deliver: 3 },
  /** A timestep is about 0.3 s. benchmarks/scripts/minecraft/calibrate.mjs fits these to the bots' times. */
  minecraft: { enter: 1, leave: 1, moveBlock: 1, moveEmpty: 1, pickUp: 1, deliver: 1, climb: 1 },
} as const satisfies Record<string, Durations>;

export type ProfileName = keyof typeof PROFILES;
