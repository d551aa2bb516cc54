// The reservation table (Silver, "Cooperative pathfinding", AIIDE 2005), stored as safe intervals (Phillips and
// Likhachev, ICRA 2011). Each column has a sorted list of reservations. Between two of them lies a safe interval, in
// which the column is free and keeps its height.
import { doubled } from '@mound/planning/engine';
import { NONE } from '../flat-instance';

export const FOREVER = 1 << 30;

// The fields of a record, which describes one safe interval. A column's last interval closes at `FOREVER`.
export const OPENS = 0;
export const CLOSES = 1;
export const HEIGHT = 2;
/** Where the agent that was here just before this interval went. Used to rule out swap (edge) conflicts. */
export const VACATED_FOR = 3;
/** If that agent was on its way off the grid: twice its trip's index, plus 1 if it had a block. Otherwise `NONE`. */
export const LEAVING = 4;
/** Scratch space for SIPP: the number of the last search that visited this interval, and its best time here. */
export const STAMP = 5;
export const LABEL = 6;
export const RECORD = 7;

export class ReservationTable {
  readonly intervals: Int32Array[];
  /** The offset of each column's last record. */
  readonly last: Int32Array;
  /** Each column's height after all its reservations. */
  readonly heights: Int32Array;
  private stamp = 0;

  constructor(size: number) {
    this.intervals = Array.from({ length: size }, () => new Int32Array(2 * RECORD));
    this.last = new Int32Array(size);
    this.heights = new Int32Array(size);
    this.clear();
  }

  clear(): void {
    this.last.fill(0);
    this.heights.fill(0);
    this.stamp = 0;
    for (const intervals of this.intervals) {
      intervals[OPENS] = intervals[HEIGHT] = intervals[STAMP] = 0;
      intervals[CLOSES] = FOREVER;
      intervals[VACATED_FOR] = intervals[LEAVING] = NONE;
    }
  }

  nextStamp(): number {
    return ++this.stamp;
  }

  /** When a column's last reservation ends. */
  freeFrom(column: number): number {
    return this.intervals[column]![this.last[column]! + OPENS]!;
  }

  /** The offset of the last interval that opens by `time`. Exponential search from the end, where most queries fall. */
  find(column: number, time: number): number {
    const intervals = this.intervals[column]!;
    let at = this.last[column]!;
    let stride = RECORD;
    for (let near = 0; near < 6; near++, at -= RECORD) if (at === 0 || intervals[at + OPENS]! <= time) return at;
    while (at - stride > 0 && intervals[at - stride + OPENS]! > time) stride *= 2;
    for (; stride >= RECORD; stride /= 2) if (at - stride >= 0 && intervals[at - stride + OPENS]! > time) at -= stride;
    return at > 0 && intervals[at + OPENS]! > time ? at - RECORD : at;
  }

  /** Reserves a column during `[start, end)`. Only a column's last reservation may change its height. */
  reserve(column: number, start: number, end: number, vacatedFor: number, leaving: number, rise: number): void {
    const at = this.find(column, start);
    const last = (this.last[column]! += RECORD);
    let intervals = this.intervals[column]!;
    if (last + RECORD > intervals.length) intervals = this.intervals[column] = doubled(intervals);
    for (let index = last - 1; index >= at; index--) intervals[index + RECORD] = intervals[index]!;
    intervals[at + CLOSES] = start;
    intervals[at + RECORD + OPENS] = end;
    intervals[at + RECORD + HEIGHT]! += rise;
    intervals[at + RECORD + VACATED_FOR] = vacatedFor;
    intervals[at + RECORD + LEAVING] = leaving;
    this.heights[column]! += rise;
  }

  /** Removes the reservation that ends at `end`. */
  release(column: number, end: number): void {
    const at = this.find(column, end);
    const intervals = this.intervals[column]!;
    this.heights[column]! -= intervals[at + HEIGHT]! - intervals[at - RECORD + HEIGHT]!;
    intervals[at - RECORD + CLOSES] = intervals[at + CLOSES]!;
    const last = this.last[column]!;
    for (let index = at; index < last; index++) intervals[index] = intervals[index + RECORD]!;
    this.last[column] = last - RECORD;
  }
}
