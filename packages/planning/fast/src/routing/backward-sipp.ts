// Backward safe-interval path planning (SIPP; Phillips and Likhachev, ICRA 2011): finds an agent's path to a task. It
// searches from the columns beside the task to the border, or to where the agent stands. The narrow places are near the
// task, so they are dealt with first, and the open ground is then crossed almost greedily.
//
// The task's start time is not known beforehand, so a label (a search node) carries a time window, as in vehicle
// routing: an agent at the label's column at time t <= LATEST can start the task at max(EARLIEST, t + TRAVEL).
import { doubled, MinHeap, mix } from '@mound/planning/engine';
import { NONE, type FlatInstance } from '../flat-instance';
import { HEURISTIC_WEIGHT, type SearchContext } from './search-context';
import { ENTER_EMPTY, ENTER_LOADED, MOVE } from './route';
import { CLOSES, HEIGHT, LABEL, OPENS, RECORD, STAMP, VACATED_FOR, type ReservationTable } from './reservation-table';

const AT = 0;
const INTERVAL = 1;
const TRAVEL = 2;
const EARLIEST = 3;
const LATEST = 4;
/** The label one move nearer to the task. */
const ONWARD = 5;
const IS_START = 6;
const FIELDS = 7;

/** The longest wait at one column that the search considers, in typical moves. */
const MAX_WAIT_MOVES = 6;

export class BackwardSipp {
  /** The result of the last search: when the task starts, and from which column and safe interval it is done. */
  time = 0;
  stand = NONE;
  standInterval = 0;

  private labels = new Int32Array(256 * FIELDS);
  private used = 0;
  private stamp = 0;
  private move = 0;
  private readonly open = new MinHeap();

  constructor(
    private readonly instance: FlatInstance,
    private readonly reservations: ReservationTable,
    private readonly stepsToBorder: Int32Array,
    private readonly context: SearchContext,
  ) {}

  begin(): void {
    this.used = this.open.size = 0;
    this.stamp = this.reservations.nextStamp();
    this.move = this.context.loaded ? this.instance.moveBlock : this.instance.moveEmpty;
  }

  /** Allows the task to be done from a safe interval of `stand`, starting within `[earliest, latest]`. */
  addStand(stand: number, interval: number, earliest: number, latest: number): void {
    this.label(stand, interval, 0, earliest, latest, NONE);
  }

  /** Appends the best path's actions to `route`. Returns false if it finds none within `maxLabels` labels. */
  search(route: number[], maxLabels: number): boolean {
    const { open, reservations } = this;
    while (open.size > 0 && this.used < maxLabels * FIELDS) {
      const label = open.pop();
      const { labels } = this;
      if (labels[label + IS_START]) {
        this.trace(label, route);
        return true;
      }
      const intervals = reservations.intervals[labels[label + AT]!]!;
      const interval = labels[label + INTERVAL]!;
      // Dominance: labels are expanded best first, so another one here helps only if it allows a later arrival.
      if (intervals[interval + STAMP] === this.stamp && intervals[interval + LABEL]! >= labels[label + LATEST]!)
        continue;
      intervals[interval + STAMP] = this.stamp;
      intervals[interval + LABEL] = labels[label + LATEST]!;
      this.expand(label, intervals, interval);
    }
    return false;
  }

  private expand(label: number, hereIntervals: Int32Array, here: number): void {
    const { reservations, labels, move, stamp } = this;
    const { neighbours, holdsFromStart, climb, perLevel, typicalMove } = this.instance;
    const column = labels[label + AT]!;
    const travel = labels[label + TRAVEL]!;
    const earliest = labels[label + EARLIEST]!;
    const latest = labels[label + LATEST]!;
    const opens = hereIntervals[here + OPENS]!;
    const level = hereIntervals[here + HEIGHT]!;
    const soonest =
      Math.max(opens, this.context.from, Math.min(latest, earliest - travel) - MAX_WAIT_MOVES * typicalMove) | 0;

    for (let side = 4 * column; side < 4 * column + 4; side++) {
      const before = neighbours[side]!;
      if (before === NONE) continue;
      const intervals = reservations.intervals[before]!;
      const last = reservations.last[before]!;
      for (
        let interval = reservations.find(before, soonest - 1);
        interval <= last && intervals[interval + OPENS]! < latest;
        interval += RECORD
      ) {
        const rise = level - intervals[interval + HEIGHT]!;
        if (rise > 1 || rise < -1) continue;
        const duration = move + perLevel * (level - rise) + (rise > 0 ? climb : 0);
        const closes = intervals[interval + CLOSES]!;
        const firstArrival = Math.max(opens + holdsFromStart * duration, intervals[interval + OPENS]! + duration);
        const lastArrival = Math.min(latest, closes);
        if (firstArrival > lastArrival) continue;
        if (closes === opens && hereIntervals[here + VACATED_FOR] === before) continue;
        if (intervals[interval + STAMP] === stamp && intervals[interval + LABEL]! >= lastArrival - duration) continue;
        this.label(
          before,
          interval,
          travel + duration,
          Math.max(earliest, firstArrival + travel),
          lastArrival - duration,
          label,
        );
      }
    }
  }

  private label(
    column: number,
    interval: number,
    travel: number,
    earliest: number,
    latest: number,
    onward: number,
  ): void {
    const { instance, context } = this;
    const intervals = this.reservations.intervals[column]!;
    const opens = intervals[interval + OPENS]!;
    const level = intervals[interval + HEIGHT]!;
    let rest: number;
    let isStart = 0;
    if (context.origin === NONE) {
      rest =
        instance.enter +
        Math.max(this.stepsToBorder[column]!, level) * this.move +
        level * (instance.climb + (instance.perLevel * (level - 1)) / 2);
      if (context.from + instance.enter + instance.borderDistance[column]! * this.move > latest) return;
      const entered = Math.max(opens + instance.holdsFromStart * instance.enter, context.from + instance.enter);
      if (instance.borderDistance[column] === 0 && entered <= latest) {
        isStart = 1;
        earliest = Math.max(earliest, entered + travel);
      }
    } else {
      rest = instance.distance(column, context.origin) * this.move;
      if (context.from + rest > latest) return;
      if (column === context.origin && opens < context.from) {
        isStart = 1;
        earliest = Math.max(earliest, context.from + travel);
      }
    }

    if (this.used + FIELDS > this.labels.length) this.labels = doubled(this.labels);
    const { labels, used } = this;
    labels[used + AT] = column;
    labels[used + INTERVAL] = interval;
    labels[used + TRAVEL] = travel;
    labels[used + EARLIEST] = earliest;
    labels[used + LATEST] = latest;
    labels[used + ONWARD] = onward;
    labels[used + IS_START] = isStart;
    this.used += FIELDS;

    const time = Math.max(earliest, context.from + rest + travel);
    const spent = Math.max(travel, time - latest) + HEURISTIC_WEIGHT * rest;
    const noise = (mix(context.tieBreak + column) & 255) / 1024;
    this.open.push(used, context.timeWeight * time + spent + noise * this.move);
  }

  /** Writes out the path with every move as late as possible, so that the agent waits off the grid if it can. */
  private trace(start: number, route: number[]): void {
    const { labels, context } = this;
    const time = labels[start + EARLIEST]!;
    const departure = (label: number): number => Math.min(labels[label + LATEST]!, time - labels[label + TRAVEL]!);
    if (context.origin === NONE) {
      const entered = departure(start);
      route.push(
        context.loaded ? ENTER_LOADED : ENTER_EMPTY,
        labels[start + AT]!,
        entered - this.instance.enter,
        entered,
      );
    }
    let label = start;
    for (let onward = labels[label + ONWARD]!; onward !== NONE; label = onward, onward = labels[label + ONWARD]!) {
      const leaves = departure(label);
      route.push(MOVE, labels[onward + AT]!, leaves, leaves + labels[label + TRAVEL]! - labels[onward + TRAVEL]!);
    }
    this.time = time;
    this.stand = labels[label + AT]!;
    this.standInterval = labels[label + INTERVAL]!;
  }
}
