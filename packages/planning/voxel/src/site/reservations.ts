// The reservation table. Trips are planned one after another, and each is timed around those before it. A block is
// changed only after its cell's last use so far, but bodies may slip through a cell between other bodies.
import { CellUses } from './cell-uses';
import type { Operation } from './operation';

export class Reservations extends CellUses {
  /** For each cell, the times at which a body holds it, as start, end, start, end, … in order. */
  private readonly intervals = new Map<number, number[]>();

  /** The first time from `time` on at which no body holds `cell` for `length` timesteps. */
  freeFrom(cell: number, time: number, length: number): number {
    if (this.heldUntil[cell]! <= time) return time;
    const intervals = this.intervals.get(cell)!;
    for (let at = 0; at < intervals.length && intervals[at]! < time + length; at += 2) {
      time = Math.max(time, intervals[at + 1]!);
    }
    return time;
  }

  /** The same for an agent that stands at `stance`. It is a lower bound, since feet and head are looked at once each. */
  stanceFreeFrom(stance: number, time: number, length: number): number {
    return this.freeFrom(stance + 1, this.freeFrom(stance, time, length), length);
  }

  /** The first time from `time` on at which an operation can be done. */
  earliest(operation: Operation, time: number): number {
    const body = this.bodyOf(operation);
    for (let start = Math.max(time, operation.notBefore); ;) {
      const tried = start;
      for (const cell of body) start = this.freeFrom(cell, start, 1);
      if (start === tried) return start;
    }
  }

  /**
   * Gives a trip's operations their earliest times. Where the agent cannot wait because another comes by, it must arrive
   * after that one, so the step before is tried again. An agent can always wait off the grid, so this ends.
   */
  schedule(operations: readonly Operation[], start: number): void {
    for (let index = 0; index < operations.length;) {
      const operation = operations[index]!;
      const previous = index > 0 ? operations[index - 1] : undefined;
      const arrival = previous ? previous.time + 1 : start;
      operation.time = this.earliest(operation, arrival);
      const wait = operation.time - arrival;
      const free = previous && wait > 0 ? this.stanceFreeFrom(operation.from, arrival, wait) : arrival;
      if (previous && free > arrival) {
        previous.notBefore = this.endOfFirstVisit(operation.from, arrival, operation.time);
        index--;
      } else index++;
    }
  }

  /** Books a trip that has its times. Later trips begin at `now` or after it, so earlier intervals are forgotten. */
  reserve(operations: readonly Operation[], now: number): void {
    operations.forEach((operation, index) => {
      const { time, to } = operation;
      const next = operations[index + 1]?.time ?? time + 1;
      for (const cell of this.bodyOf(operation))
        this.hold(cell, time, cell === to || cell === to + 1 ? next : time + 1, now);
      this.record(operation, time + 1);
    });
  }

  /** The end of the first interval that overlaps [from, until) at the feet or the head of `stance`. */
  private endOfFirstVisit(stance: number, from: number, until: number): number {
    let end = Infinity;
    for (const cell of [stance, stance + 1]) {
      const intervals = this.intervals.get(cell) ?? [];
      for (let at = 0; at < intervals.length && intervals[at]! < until; at += 2) {
        if (intervals[at + 1]! > from) end = Math.min(end, intervals[at + 1]!);
      }
    }
    return end;
  }

  private hold(cell: number, start: number, end: number, now: number): void {
    const intervals = this.intervals.get(cell);
    if (!intervals) return void this.intervals.set(cell, [start, end]);
    while (intervals.length > 0 && intervals[1]! <= now) intervals.splice(0, 2);
    let at = intervals.length;
    while (at > 0 && intervals[at - 2]! > start) at -= 2;
    if (at > 0 && intervals[at - 1] === start) intervals[at - 1] = end;
    else intervals.splice(at, 0, start, end);
  }
}
