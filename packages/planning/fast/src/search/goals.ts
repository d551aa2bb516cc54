// What the refiner makes small. Energies are in moves.
import { endOf } from '../routing/route';
import type { Site } from '../site';
import type { Schedule } from './schedule';

export interface Goal {
  energy(schedule: Schedule): number;
  /** A schedule that ends after this is not worth finishing. */
  horizon(current: Schedule, tolerance: number): number;
}

/** How far from the end, in moves, a trip still counts as late. */
const SOFTNESS = 1.3;
/** The weight of each agent's share of the work. */
const THRIFT = 0.2;

/** The makespan changes rarely, so it is softened: every late trip counts, and the work a little. */
export function speed({ pace, agents, blocks }: Site): Goal {
  return {
    energy({ trips, makespan, work }) {
      let late = 0;
      for (const { route } of trips) late += Math.exp((endOf(route) - makespan) / (SOFTNESS * pace));
      return (makespan + (THRIFT * work) / Math.min(agents, 4 * blocks)) / pace + SOFTNESS * Math.log(late);
    },
    horizon: ({ makespan }, tolerance) => makespan + (tolerance + 1) * pace,
  };
}

/** The sum of costs, at no greater makespan. */
export function thrift({ pace }: Site): Goal {
  return { energy: ({ cost }) => cost / (5 * pace), horizon: ({ makespan }) => makespan };
}
