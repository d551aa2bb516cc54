// Prioritised planning, one task at a time: finds a trip that avoids all earlier reservations. Backward SIPP finds the
// path to a stand (a neighbouring column from which the task can be done), and forward SIPP the path off the grid.
//
// A task comes after every reservation of its column, so no earlier trip becomes invalid. And an agent can always wait
// until all other trips have ended, so a trip exists for any task whose stand can be walked to.
import { mix } from '@mound/planning/engine';
import { NONE, type FlatInstance } from '../flat-instance';
import { DistanceHeuristic } from './distance-heuristic';
import { SearchContext } from './search-context';
import type { Insertion, PartialSolution } from './partial-solution';
import { ACTION, COLUMN, DELIVER, END, endOf, isTask, KIND, leavesLoaded, PICK_UP, START } from './route';
import { CLOSES, FOREVER, HEIGHT, OPENS, RECORD } from './reservation-table';
import { BackwardSipp } from './backward-sipp';
import { ForwardSipp } from './forward-sipp';

/** How many time windows with a free agent are tried before the last window, which never ends. */
const EARLY_WINDOWS = 3;
/** How many of the latest trips are considered for extension, per agent. */
const RECENT_TRIPS = 2;

export class Router {
  readonly context = new SearchContext();
  readonly heuristic: DistanceHeuristic;
  private readonly backward: BackwardSipp;
  private readonly forward: ForwardSipp;
  /** Stands from which no exit was found, as triples: column, safe interval and the task's start time. */
  private readonly deadEnds: number[] = [];

  constructor(
    private readonly instance: FlatInstance,
    private readonly partial: PartialSolution,
  ) {
    this.heuristic = new DistanceHeuristic(instance);
    this.backward = new BackwardSipp(instance, partial.reservations, this.heuristic.steps, this.context);
    this.forward = new ForwardSipp(instance, partial.reservations, this.heuristic.steps, this.context);
  }

  /** The better of a new trip and the extension of a recent one. `tieBreak` decides close calls. */
  route(column: number, delivers: boolean, tieBreak: number): Insertion | undefined {
    const { context, instance } = this;
    context.loaded = delivers;
    context.tieBreak = tieBreak;
    context.handoverGain = delivers ? 2 * instance.moveEmpty : 0;
    const fresh = this.newTrip(column);
    if (!fresh) return undefined;
    const freshTime = fresh.route[fresh.task + START]!;
    const freshLength = endOf(fresh.route) - fresh.route[START]! - fresh.handovers.length * context.handoverGain;
    const bias = tieBreak === 0 ? 0 : ((mix(tieBreak) & 7) - 3.5) * instance.typicalMove;
    const toBeat = context.timeWeight * freshTime + freshLength + bias;

    const former = this.bestTripToExtend(column, toBeat);
    const longer = former && this.extend(former, column);
    if (!longer) return fresh;
    const added = endOf(longer.route) - endOf(former.route) - longer.handovers.length * context.handoverGain;
    return context.timeWeight * longer.route[longer.task + START]! + added <= toBeat ? longer : fresh;
  }

  /** After a jump, replaces a trip's exit by one that ends sooner, if there is one. */
  shortenExit(former: Insertion): void {
    const { context, partial } = this;
    const { task, arrival } = former;
    const route = former.route.slice(0, task + ACTION);
    const stand = route[arrival + COLUMN]!;
    const time = route[task + END]!;
    context.loaded = true;
    context.tieBreak = 0;
    context.until = endOf(former.route) - 1;
    partial.releaseExit(former);
    const found = this.forward.search(stand, partial.reservations.find(stand, time), time, route, Infinity);
    partial.reservePath(former, arrival);
    if (found) partial.insert({ ...former, route });
  }

  private newTrip(column: number): Insertion | undefined {
    const { context, instance, partial } = this;
    const { resources, reservations } = partial;
    const steps = Math.max(instance.borderDistance[column]! - 1, reservations.heights[column]! - 1);
    const shortest = instance.enter + instance.leave + steps * (instance.moveBlock + instance.moveEmpty) + 1;
    const lastWindow = resources.freeFrom;
    context.origin = NONE;

    let from = Math.max(0, reservations.freeFrom(column) - shortest);
    for (let tries = 0; tries < EARLY_WINDOWS && from < lastWindow; from = context.until) {
      context.from = resources.freeAfter(from);
      context.until = resources.fullAfter(context.from);
      if (context.until === FOREVER) break;
      if (context.until - context.from < shortest) continue;
      tries++;
      const insertion = this.complete(column, partial.trips.length, [], 4 * instance.size);
      if (insertion) return insertion;
    }
    context.from = lastWindow;
    context.until = FOREVER;
    return this.complete(column, partial.trips.length, [], Infinity);
  }

  /** Of the recent trips that end with the right load, the one whose estimated cost is least and at most `toBeat`. */
  private bestTripToExtend(column: number, toBeat: number): Insertion | undefined {
    const { instance, context } = this;
    const { trips, reservations } = this.partial;
    const ready = reservations.freeFrom(column);
    const level = reservations.heights[column]! - (context.loaded ? 0 : 1);
    const exit =
      instance.typicalMove *
        (Math.max(this.heuristic.steps[column]! % (instance.width + instance.depth), level + 1) - 1) +
      instance.leave +
      1;
    let best: Insertion | undefined;
    for (
      let index = trips.length - 1, oldest = Math.max(0, index - RECENT_TRIPS * instance.agents - 4);
      index >= oldest;
      index--
    ) {
      const { route, task, arrival } = trips[index]!;
      if (leavesLoaded(route[task + KIND]!) !== context.loaded || route[task + COLUMN] === column) continue;
      const stand = route[arrival + COLUMN]!;
      const done = route[task + END]!;
      const standLevel = reservations.intervals[stand]![reservations.find(stand, done - 1) + HEIGHT]!;
      const steps = Math.max(Math.abs(instance.distance(stand, column) - 1), Math.abs(standLevel - level));
      const time = Math.max(ready, done + steps * instance.typicalMove);
      const estimate = context.timeWeight * time + time + exit - endOf(route);
      if (estimate <= toBeat) [best, toBeat] = [trips[index], estimate];
    }
    return best;
  }

  private extend(former: Insertion, column: number): Insertion | undefined {
    const { context, partial, instance } = this;
    const { route, task, arrival, trip } = former;
    context.origin = route[arrival + COLUMN]!;
    context.from = route[task + END]!;
    context.until = partial.resources.fullAfter(endOf(route));
    partial.releaseExit(former);
    const maxLabels = 100 + 30 * instance.distance(context.origin, column);
    const insertion = this.complete(column, trip, route.slice(0, task + ACTION), maxLabels);
    partial.reservePath(former, arrival);
    return insertion;
  }

  /** Appends the path to the stand, the task and the exit to `route`. `maxLabels` limits the size of each search. */
  private complete(column: number, trip: number, route: number[], maxLabels: number): Insertion | undefined {
    const { instance, context, backward, forward, deadEnds, partial } = this;
    const level = partial.reservations.heights[column]! - (context.loaded ? 0 : 1);
    const duration = (context.loaded ? instance.deliver : instance.pickUp) + instance.perLevel * level;
    const kept = route.length;
    deadEnds.length = 0;
    for (;;) {
      this.addStands(column, level, duration);
      if (!backward.search(route, maxLabels)) return undefined;
      const { time, stand, standInterval, handovers } = backward;
      const task = route.length;
      route.push(context.loaded ? DELIVER : PICK_UP, column, time, time + duration);
      partial.reserveTask(route, task);
      const escapes = forward.search(stand, standInterval, time + duration, route, 4 * maxLabels);
      partial.reservations.release(column, time + duration);
      if (escapes) {
        let arrival = task - ACTION;
        while (isTask(route[arrival + KIND]!)) arrival -= ACTION;
        return { trip, route, task, arrival, handovers };
      }
      deadEnds.push(stand, standInterval, time);
      route.length = kept;
    }
  }

  /** Starts the backward search from each safe interval in which a neighbour of `column` is at the right level. */
  private addStands(column: number, level: number, duration: number): void {
    const { instance, context, deadEnds } = this;
    const { reservations } = this.partial;
    const ready = Math.max(reservations.freeFrom(column), context.from);
    this.backward.begin();
    for (let side = 4 * column; side < 4 * column + 4; side++) {
      const stand = instance.neighbours[side]!;
      const intervals = reservations.intervals[stand]!;
      const until =
        context.until -
        instance.leave -
        Math.max(instance.borderDistance[stand]!, level) * Math.min(instance.moveBlock, instance.moveEmpty);
      for (let interval = reservations.find(stand, ready); interval <= reservations.last[stand]!; interval += RECORD) {
        if (intervals[interval + HEIGHT] !== level) continue;
        const earliest = Math.max(ready, intervals[interval + OPENS]!);
        let latest = Math.min(intervals[interval + CLOSES]! - 1, until) - duration;
        for (let deadEnd = 0; deadEnd < deadEnds.length; deadEnd += 3)
          if (deadEnds[deadEnd] === stand && deadEnds[deadEnd + 1] === interval) latest = NONE;
        if (earliest <= latest) this.backward.addStand(stand, interval, earliest, latest);
      }
    }
  }
}
