// Forward safe-interval path planning (see sipp.ts): finds a quick path off the grid after a task.
import { NONE } from '../flat-instance';
import { ACTION, LEAVE, MOVE } from './route';
import { CLOSES, HEIGHT, LABEL, OPENS, RECORD, STAMP, VACATED_FOR } from './reservation-table';
import { AT, HEURISTIC_WEIGHT, INTERVAL, PARENT, Sipp } from './sipp';

const DEPARTED = 3;
const ARRIVED = 4;

export class ForwardSipp extends Sipp {
  protected readonly fields = 5;

  /**
   * Appends the path from `stand` off the grid to `route`. Returns false if it finds none within `maxLabels` labels.
   */
  search(stand: number, standInterval: number, time: number, route: number[], maxLabels: number): boolean {
    const { instance, reservations, open } = this;
    this.reset(!this.context.loaded);
    this.label(stand, standInterval, time, time, NONE);
    while (this.goesOn(maxLabels)) {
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

  private label(column: number, interval: number, departed: number, arrived: number, parent: number): void {
    const { instance, context, move } = this;
    if (arrived + instance.borderDistance[column]! * move + instance.leave > context.until) return;
    const intervals = this.reservations.intervals[column]!;
    intervals[interval + STAMP] = this.stamp;
    intervals[interval + LABEL] = arrived;

    const level = intervals[interval + HEIGHT]!;
    const rest = Math.max(this.stepsToBorder[column]!, level) * move + (instance.perLevel * level * (level + 1)) / 2;
    const label = this.add(column, interval, parent, arrived + HEURISTIC_WEIGHT * rest, context.tieBreak - column);
    this.labels[label + DEPARTED] = departed;
    this.labels[label + ARRIVED] = arrived;
  }

  private trace(end: number, route: number[]): void {
    const { labels } = this;
    for (let label = end; labels[label + PARENT] !== NONE; label = labels[label + PARENT]!) route.push(0, 0, 0, 0);
    let at = route.length;
    for (let label = end; labels[label + PARENT] !== NONE; label = labels[label + PARENT]!) {
      at -= ACTION;
      route[at] = MOVE;
      route[at + 1] = labels[label + AT]!;
      route[at + 2] = labels[label + DEPARTED]!;
      route[at + 3] = labels[label + ARRIVED]!;
    }
  }
}
