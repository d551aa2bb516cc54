import { NONE, type FlatInstance } from '../flat-instance';
import { ResourceProfile } from './resource-profile';
import {
  ACTION,
  COLUMN,
  DELIVER,
  END,
  endOf,
  HAND_OVER,
  isTask,
  KIND,
  leavesLoaded,
  MOVE,
  START,
  type Route,
} from './route';
import { ReservationTable } from './reservation-table';

/** A meeting with an agent on its way off the grid. See handovers.ts. */
export interface Handover {
  /** That agent's trip. */
  readonly trip: number;
  readonly level: number;
  /** When the delivery ends and the pick-up starts. */
  readonly instant: number;
}

/** One task added to a solution: as a new trip, or at the end of an earlier trip, whose exit it replaces. */
export interface Insertion {
  /** The trip's index. */
  readonly trip: number;
  /** The whole trip, with this task as its last. */
  readonly route: Route;
  /**
   * The offsets in `route` of this task, and of the action that brought the agent to the column it works from. After a
   * handover on the way out, both are the offset of that. What follows `task` is the exit, which may still be replaced.
   */
  readonly task: number;
  readonly arrival: number;
  /** The handovers on the way to the task. */
  readonly handovers: readonly Handover[];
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
    if (isTask(route[task + KIND]!)) this.reserveTask(route, task);
    this.reservePath(insertion, former?.arrival ?? 0);
    this.resources.moveEnd(former ? endOf(former.route) : route[START]!, endOf(route));
    this.trips[trip] = insertion;
  }

  reserveTask(route: Route, task: number): void {
    const rise = route[task + KIND] === DELIVER ? 1 : -1;
    this.reservations.reserve(route[task + COLUMN]!, route[task + START]!, route[task + END]!, NONE, NONE, rise);
  }

  /** Reserves each column that the agent stands on, starting with the one that the action at `arrival` reaches. */
  reservePath({ route, task, trip }: Insertion, arrival: number): void {
    const { holdsFromStart } = this.instance;
    const leaving = 2 * trip + (leavesLoaded(route[task + KIND]!) ? 1 : 0);
    for (let at = arrival + ACTION; at < route.length; at += ACTION) {
      const kind = route[at + KIND]!;
      if (isTask(kind)) continue;
      // The actions of a handover hold their column from the start under both rule sets.
      const since = route[arrival + (holdsFromStart || route[arrival + KIND]! >= HAND_OVER ? START : END)]!;
      const until = route[at + END]!;
      const vacatedFor = kind === MOVE ? route[at + COLUMN]! : NONE;
      if (since < until)
        this.reservations.reserve(route[arrival + COLUMN]!, since, until, vacatedFor, at > task ? leaving : NONE, 0);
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
