import { MoundError } from '@mound/model/core';
import type { Score } from '@mound/planning/engine';
import { Ledger, type Booking } from '../routing/ledger';
import { endOf, START } from '../routing/route';
import { Router } from '../routing/router';
import { FOREVER } from '../routing/timeline';
import type { Site } from '../site';

/** A whole plan, as the bookings that made it. */
export interface Schedule extends Score {
  /** The last booking of each trip. */
  readonly trips: readonly Booking[];
  /** The time that all agents together spend, entering included. */
  readonly work: number;
}

/** Makes schedules, one task at a time. */
export class Scheduler {
  readonly ledger: Ledger;
  readonly router: Router;

  constructor(
    readonly site: Site,
    private readonly countEntry: boolean,
  ) {
    this.ledger = new Ledger(site);
    this.router = new Router(site, this.ledger);
  }

  begin(): void {
    this.ledger.clear();
    this.router.compass.clear();
  }

  /** Finds and books a trip for a task that is in reach. */
  place(column: number, delivers: boolean, salt: number): Booking {
    const booking = this.router.route(column, delivers, salt);
    if (!booking) throw new Error(`no trip to column ${column}, though it is in reach`);
    if (endOf(booking.route) > FOREVER / 2) {
      throw new MoundError(`the plan would take more than ${FOREVER / 2} timesteps; use smaller durations`);
    }
    this.book(booking);
    return booking;
  }

  book(booking: Booking): void {
    this.ledger.book(booking);
    this.router.compass.observe(this.ledger.timeline.heights);
  }

  finish(): Schedule {
    const { trips } = this.ledger;
    let makespan = 0;
    let work = 0;
    for (const { route } of trips) {
      makespan = Math.max(makespan, endOf(route));
      work += endOf(route) - route[START]!;
    }
    return { trips, makespan, work, cost: this.countEntry ? work : work - trips.length * this.site.enter };
  }
}
