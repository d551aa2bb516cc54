import { PartialSolution, type Insertion } from '../routing/partial-solution';
import { agentRoutes, withHandover } from '../routing/handovers';
import { DELIVER, endOf, KIND } from '../routing/route';
import { Router } from '../routing/router';
import { checkLength, scheduleOf, type TripSchedule } from '../trip-schedule';
import type { FlatInstance } from '../flat-instance';

/** Makes schedules, one task at a time. */
export class Scheduler {
  readonly partial: PartialSolution;
  readonly router: Router;

  constructor(readonly instance: FlatInstance) {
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
    checkLength(endOf(insertion.route));
    this.insert(insertion);
    return insertion;
  }

  insert(insertion: Insertion): void {
    const { instance, partial } = this;
    const delivers = insertion.route[insertion.task + KIND] === DELIVER;
    const partners = insertion.handovers.map((handover) =>
      withHandover(instance, partial.trips[handover.trip]!, handover, !delivers),
    );
    for (const partner of partners) partial.insert(partner);
    partial.insert(insertion);
    if (delivers) for (const partner of partners) this.router.shortenExit(partner);
    this.router.heuristic.observe(this.partial.reservations.heights);
  }

  finish(): TripSchedule {
    return scheduleOf(
      this.instance,
      agentRoutes(
        this.instance,
        this.partial.trips.map(({ route }) => route),
      ),
    );
  }
}
