import { MoundError } from '@mound/model/core';
import type { Score } from '@mound/planning/engine';
import type { FlatInstance } from './flat-instance';
import { FOREVER } from './routing/reservation-table';
import { endOf, START, type Route } from './routing/route';

/** A complete solution: timed trips that are not yet assigned to agents. */
export interface TripSchedule extends Score {
  readonly routes: readonly Route[];
  /** The time that all agents together spend, entering included. */
  readonly work: number;
}

export function scheduleOf({ freeEntry }: FlatInstance, routes: readonly Route[]): TripSchedule {
  let makespan = 0;
  let work = 0;
  for (const route of routes) {
    makespan = Math.max(makespan, endOf(route));
    work += endOf(route) - route[START]!;
  }
  return { routes, makespan, work, cost: work - routes.length * freeEntry };
}

/** Times are stored in 32 bits. */
export function checkLength(makespan: number): void {
  if (makespan > FOREVER / 2)
    throw new MoundError(`the plan would take more than ${FOREVER / 2} timesteps; use smaller durations`);
}
