import { MoundError } from '@mound/model/core';
import type { Score } from '@mound/planning/engine';
import { PartialSolution, type Insertion } from '../routing/partial-solution';
import { endOf, START } from '../routing/route';
import { Router } from '../routing/router';
import { FOREVER } from '../routing/reservation-table';
import type { FlatInstance } from '../flat-instance';

/** A complete solution: timed trips that are not yet assigned to agents. */
export interface TripSchedule extends Score {
  /** The last insertion into each trip, which has the whole route. */
  readonly trips: readonly Insertion[];
  /** The time that all agents together spend, entering included. */
  readonly work: number;
}

/** Makes schedules, one task at a time. */
export class Scheduler {
  readonly partial: PartialSolution;
  readonly router: Router;

  constructor(
    readonly instance: FlatInstance,
    private readonly countEntry: boolean,
  ) {
    this.partial = new PartialSolution(instance);
    this.router = new Router(instance, this.partial);
  }

  begin(): void {
    this.partial.clear();
    this.router.heuristic.clear();
  }

  /** Finds a trip for a reachable task, and adds it to the partial solution. */
  routeAndInsert(column: number, delivers: boolean, tieBreak: number): Insertion {
    const insertion = this.router.route(column, delivers, tieBreak);
    if (!insertion) throw new Error(`no trip to column ${column}, though it is in reach`);
    if (endOf(insertion.route) > FOREVER / 2) {
      throw new MoundError(`the plan would take more than ${FOREVER / 2} timesteps; use smaller durations`);
    }
    this.insert(insertion);
    return insertion;
  }

  insert(insertion: Insertion): void {
    this.partial.insert(insertion);
    this.router.heuristic.observe(this.partial.reservations.heights);
  }

  finish(): TripSchedule {
    const { trips } = this.partial;
    let makespan = 0;
    let work = 0;
    for (const { route } of trips) {
      makespan = Math.max(makespan, endOf(route));
      work += endOf(route) - route[START]!;
    }
    return { trips, makespan, work, cost: this.countEntry ? work : work - trips.length * this.instance.enter };
  }
}
