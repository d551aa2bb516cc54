import { NONE, type Site } from '../site';
import { Crew } from './crew';
import { ACTION, COLUMN, DELIVER, END, endOf, KIND, LEAVE, MOVE, START, type Route } from './route';
import { Timeline } from './timeline';

/** The way in which one task gets done: by a new trip, or by an earlier one that goes on to it instead of leaving. */
export interface Booking {
  /** The trip's index. */
  readonly trip: number;
  /** The whole trip, with this task as its last. */
  readonly route: Route;
  /** The offsets in `route` of this task, and of the action that brought the agent to its stand. */
  readonly task: number;
  readonly arrival: number;
}

/** Everything that is booked: the trips, the columns that they hold and the agents that they occupy. */
export class Ledger {
  readonly timeline: Timeline;
  readonly crew: Crew;
  /** The latest booking of each trip. */
  trips: Booking[] = [];

  constructor(private readonly site: Site) {
    this.timeline = new Timeline(site.size);
    this.crew = new Crew(site.agents);
  }

  clear(): void {
    this.timeline.clear();
    this.crew.clear();
    this.trips = [];
  }

  book(booking: Booking): void {
    const { route, task, trip } = booking;
    const former = this.trips[trip];
    if (former) this.releaseExit(former);
    this.holdTask(route, task);
    this.holdPath(route, former?.arrival ?? 0);
    this.crew.occupy(former ? endOf(former.route) : route[START]!, endOf(route));
    this.trips[trip] = booking;
  }

  holdTask(route: Route, task: number): void {
    const rise = route[task + KIND] === DELIVER ? 1 : -1;
    this.timeline.hold(route[task + COLUMN]!, route[task + START]!, route[task + END]!, NONE, rise);
  }

  /** Holds each column that the agent stands on, from the one that the action at `arrival` reaches. */
  holdPath(route: Route, arrival: number): void {
    const since = this.site.lead ? START : END;
    for (let at = arrival + ACTION; at < route.length; at += ACTION) {
      const kind = route[at + KIND]!;
      if (kind !== MOVE && kind !== LEAVE) continue;
      const vacatedFor = kind === MOVE ? route[at + COLUMN]! : NONE;
      this.timeline.hold(route[arrival + COLUMN]!, route[arrival + since]!, route[at + END]!, vacatedFor, 0);
      arrival = at;
    }
  }

  /** Frees a trip's last stand and its way out. */
  releaseExit({ route, arrival, task }: Booking): void {
    let column = route[arrival + COLUMN]!;
    for (let at = task + ACTION; at < route.length; at += ACTION) {
      this.timeline.release(column, route[at + END]!);
      column = route[at + COLUMN]!;
    }
  }
}
