// The energy functions that the local search minimises. Energies are measured in typical moves.
import { endOf } from '../routing/route';
import type { FlatInstance } from '../flat-instance';
import type { TripSchedule } from '../trip-schedule';

export interface AnnealingObjective {
  energy(schedule: TripSchedule): number;
  /** A schedule is abandoned as soon as one of its trips ends after this time. */
  horizon(current: TripSchedule, tolerance: number): number;
}

/** The scale of the soft maximum, in moves: about how near to the makespan a trip must end to count. */
const SOFTNESS = 1.3;
/** The weight of the mean work per agent, relative to the makespan. */
const WORK_WEIGHT = 0.2;

/** Few steps change the makespan, so this is a soft maximum (log-sum-exp) of the trips' ends, plus some of the work. */
export function makespanObjective({ typicalMove, agents, blocks }: FlatInstance): AnnealingObjective {
  return {
    energy({ routes, makespan, work }) {
      let late = 0;
      for (const route of routes) late += Math.exp((endOf(route) - makespan) / (SOFTNESS * typicalMove));
      return (makespan + (WORK_WEIGHT * work) / Math.min(agents, 4 * blocks)) / typicalMove + SOFTNESS * Math.log(late);
    },
    horizon: ({ makespan }, tolerance) => makespan + (tolerance + 1) * typicalMove,
  };
}

/** The sum of costs, at no greater makespan. */
export function costObjective({ typicalMove }: FlatInstance): AnnealingObjective {
  return { energy: ({ cost }) => cost / (5 * typicalMove), horizon: ({ makespan }) => makespan };
}
