// Forward safe-interval path planning (SIPP; Phillips and Likhachev, "SIPP: Safe interval path planning for dynamic
// environments", ICRA 2011): finds a quick path off the grid after a task. It is weighted A* whose labels (search
// nodes) are a column, one of its safe intervals and an arrival time.
import { doubled, MinHeap, mix } from '@mound/planning/engine';
import { NONE, type FlatInstance } from '../flat-instance';
import { HEURISTIC_WEIGHT, type SearchContext } from './search-context';
import { ACTION, LEAVE, MOVE } from './route';
import { CLOSES, HEIGHT, LABEL, OPENS, RECORD, STAMP, VACATED_FOR, type ReservationTable } from './reservation-table';

const AT = 0;
const INTERVAL = 1;
const DEPARTED = 2;
const ARRIVED = 3;
const PREVIOUS = 4;
const FIELDS = 5;

export class ForwardSipp {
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

  /**
   * Appends the path from `stand` off the grid to `route`. Returns false if it finds none within `maxLabels` labels.
   */
  search(stand: number, standInterval: number, time: number, route: number[], maxLabels: number): boolean {
    const { instance, reservations, open } = this;
    this.used = open.size = 0;
    this.stamp = reservations.nextStamp();
    this.move = this.context.loaded ? instance.moveEmpty : instance.moveBlock;
    this.label(stand, standInterval, time, time, NONE);
    while (open.size > 0 && this.used < maxLabels * FIELDS) {
      const label = open.pop();
      const column = this.labels[label + AT]!;
      const interval = this.labels[label + INTERVAL]!;
      const arrived = this.labels[label + ARRIVED]!;
      const intervals = reservations.intervals[column]!;
      if (intervals[interval + LABEL]! < arrived) continue;
      if (instance.borderDistance[column] === 0 && arrived + instance.leave <= intervals[interval + CLOSES]!) {
        this.trace(label, route);
        route.push(LEAVE, column, arrived, arrived + instance.leave);
        return true;
      }
      this.expand(label, column, intervals[interval + HEIGHT]!, arrived, intervals[interval + CLOSES]!);
    }
    return false;
  }

  private expand(label: number, column: number, level: number, time: number, closes: number): void {
    const { reservations, stamp } = this;
    const { neighbours, holdsFromStart, climb, perLevel } = this.instance;
    const flat = this.move + perLevel * level;
    for (let side = 4 * column; side < 4 * column + 4; side++) {
      const next = neighbours[side]!;
      if (next === NONE) continue;
      const intervals = reservations.intervals[next]!;
      const last = reservations.last[next]!;
      for (
        let interval = reservations.find(next, time + 1);
        interval <= last && intervals[interval + OPENS]! <= closes;
        interval += RECORD
      ) {
        const rise = intervals[interval + HEIGHT]! - level;
        if (rise > 1 || rise < -1) continue;
        const duration = rise > 0 ? flat + climb : flat;
        const opens = intervals[interval + OPENS]!;
        const arrival = Math.max(time + duration, opens + holdsFromStart * duration);
        if (arrival > closes || arrival >= intervals[interval + CLOSES]!) continue;
        if (closes === opens && intervals[interval + VACATED_FOR] === column) continue;
        if (intervals[interval + STAMP] === stamp && intervals[interval + LABEL]! <= arrival) continue;
        this.label(next, interval, arrival - duration, arrival, label);
      }
    }
  }

  private label(column: number, interval: number, departed: number, arrived: number, previous: number): void {
    const { instance, context, move } = this;
    if (arrived + instance.borderDistance[column]! * move + instance.leave > context.until) return;
    const intervals = this.reservations.intervals[column]!;
    intervals[interval + STAMP] = this.stamp;
    intervals[interval + LABEL] = arrived;

    if (this.used + FIELDS > this.labels.length) this.labels = doubled(this.labels);
    const { labels, used } = this;
    labels[used + AT] = column;
    labels[used + INTERVAL] = interval;
    labels[used + DEPARTED] = departed;
    labels[used + ARRIVED] = arrived;
    labels[used + PREVIOUS] = previous;
    this.used += FIELDS;

    const level = intervals[interval + HEIGHT]!;
    const rest = Math.max(this.stepsToBorder[column]!, level) * move + (instance.perLevel * level * (level + 1)) / 2;
    const noise = (mix(context.tieBreak - column) & 255) / 1024;
    this.open.push(used, arrived + HEURISTIC_WEIGHT * rest + noise * move);
  }

  private trace(end: number, route: number[]): void {
    const { labels } = this;
    for (let label = end; labels[label + PREVIOUS] !== NONE; label = labels[label + PREVIOUS]!) route.push(0, 0, 0, 0);
    let at = route.length;
    for (let label = end; labels[label + PREVIOUS] !== NONE; label = labels[label + PREVIOUS]!) {
      at -= ACTION;
      route[at] = MOVE;
      route[at + 1] = labels[label + AT]!;
      route[at + 2] = labels[label + DEPARTED]!;
      route[at + 3] = labels[label + ARRIVED]!;
    }
  }
}
