import { NONE, type FlatInstance } from '../flat-instance';
import { ResourceProfile } from './resource-profile';
import { ACTION, COLUMN, DELIVER, END, endOf, KIND, LEAVE, MOVE, START, type Route } from './route';
import { ReservationTable } from './reservation-table';

/** One task added to a solution: as a new trip, or at the end of an earlier trip, whose exit it replaces. */
export interface Insertion {
  /** The trip's index. */
  readonly trip: number;
  /** The whole trip, with this task as its last. */
  readonly route: Route;
  /** The offsets in `route` of this task, and of the action that brought the agent to the column it works from. */
  readonly task: number;
  readonly arrival: number;
}

/** The trips planned so far, with the columns that they reserve and the agents that they occupy. */
export class PartialSolution {
  readonly reservations: ReservationTable;
  readonly resources: ResourceProfile;
  /** The latest insertion into each trip. */
  trips: Insertion[] = [];

  constructor(private readonly instance: FlatInstance) {
    this.reservations = new ReservationTable(instance.size);
    this.resources = new ResourceProfile(instance.agents);
  }

  clear(): void {
    this.reservations.clear();
    this.resources.clear();
    this.trips = [];
  }

  insert(insertion: Insertion): void {
    const { route, task, trip } = insertion;
    const former = this.trips[trip];
    if (former) this.releaseExit(former);
    this.reserveTask(route, task);
    this.reservePath(route, former?.arrival ?? 0);
    this.resources.occupy(former ? endOf(former.route) : route[START]!, endOf(route));
    this.trips[trip] = insertion;
  }

  reserveTask(route: Route, task: number): void {
    const rise = route[task + KIND] === DELIVER ? 1 : -1;
    this.reservations.reserve(route[task + COLUMN]!, route[task + START]!, route[task + END]!, NONE, rise);
  }

  /** Reserves each column that the agent stands on, starting with the one that the action at `arrival` reaches. */
  reservePath(route: Route, arrival: number): void {
    const since = this.instance.holdsFromStart ? START : END;
    for (let at = arrival + ACTION; at < route.length; at += ACTION) {
      const kind = route[at + KIND]!;
      if (kind !== MOVE && kind !== LEAVE) continue;
      const vacatedFor = kind === MOVE ? route[at + COLUMN]! : NONE;
      this.reservations.reserve(route[arrival + COLUMN]!, route[arrival + since]!, route[at + END]!, vacatedFor, 0);
      arrival = at;
    }
  }

  /** Releases the column from which a trip's last task is done, and its path from there off the grid. */
  releaseExit({ route, arrival, task }: Insertion): void {
    let column = route[arrival + COLUMN]!;
    for (let at = task + ACTION; at < route.length; at += ACTION) {
      this.reservations.release(column, route[at + END]!);
      column = route[at + COLUMN]!;
    }
  }
}
