// The reservation table. Each column has a sorted list of holds; between two lies a gap, in which the column is free
// and keeps its height (a "safe interval" of Phillips and Likhachev, ICRA 2011).
import { doubled } from '../heap';
import { NONE } from '../site';

export const FOREVER = 1 << 30;

// A record is a gap and the hold that ends it. The last gap of a column lasts forever.
export const OPENS = 0;
export const CLOSES = 1;
export const HEIGHT = 2;
/** The column to which the holder before this gap went, which is what forbids swaps. */
export const VACATED_FOR = 3;
/** Scratch space of the searches: which of them was here last, and its best label. */
export const STAMP = 4;
export const LABEL = 5;
export const RECORD = 6;

export class Timeline {
  readonly gaps: Int32Array[];
  /** The offset of each column's last record. */
  readonly last: Int32Array;
  /** Each column's height once all that is booked has happened. */
  readonly heights: Int32Array;
  private stamp = 0;

  constructor(size: number) {
    this.gaps = Array.from({ length: size }, () => new Int32Array(2 * RECORD));
    this.last = new Int32Array(size);
    this.heights = new Int32Array(size);
    this.clear();
  }

  clear(): void {
    this.last.fill(0);
    this.heights.fill(0);
    this.stamp = 0;
    for (const gaps of this.gaps) {
      gaps[OPENS] = gaps[HEIGHT] = gaps[STAMP] = 0;
      gaps[CLOSES] = FOREVER;
      gaps[VACATED_FOR] = NONE;
    }
  }

  nextStamp(): number {
    return ++this.stamp;
  }

  /** When the last hold on a column ends. */
  freeFrom(column: number): number {
    return this.gaps[column]![this.last[column]! + OPENS]!;
  }

  /** The offset of the last gap that opens by `time`. Gallops from the end, where nearly all the work is. */
  find(column: number, time: number): number {
    const gaps = this.gaps[column]!;
    let at = this.last[column]!;
    let stride = RECORD;
    for (let near = 0; near < 6; near++, at -= RECORD) if (at === 0 || gaps[at + OPENS]! <= time) return at;
    while (at - stride > 0 && gaps[at - stride + OPENS]! > time) stride *= 2;
    for (; stride >= RECORD; stride /= 2) if (at - stride >= 0 && gaps[at - stride + OPENS]! > time) at -= stride;
    return at > 0 && gaps[at + OPENS]! > time ? at - RECORD : at;
  }

  /** Holds a column during `[start, end)`. Only the last hold of a column may change its height. */
  hold(column: number, start: number, end: number, vacatedFor: number, rise: number): void {
    const at = this.find(column, start);
    const last = (this.last[column]! += RECORD);
    let gaps = this.gaps[column]!;
    if (last + RECORD > gaps.length) gaps = this.gaps[column] = doubled(gaps);
    for (let index = last - 1; index >= at; index--) gaps[index + RECORD] = gaps[index]!;
    gaps[at + CLOSES] = start;
    gaps[at + RECORD + OPENS] = end;
    gaps[at + RECORD + HEIGHT]! += rise;
    gaps[at + RECORD + VACATED_FOR] = vacatedFor;
    this.heights[column]! += rise;
  }

  /** Takes back the hold that ends at `end`. */
  release(column: number, end: number): void {
    const at = this.find(column, end);
    const gaps = this.gaps[column]!;
    this.heights[column]! -= gaps[at + HEIGHT]! - gaps[at - RECORD + HEIGHT]!;
    gaps[at - RECORD + CLOSES] = gaps[at + CLOSES]!;
    const last = this.last[column]!;
    for (let index = at; index < last; index++) gaps[index] = gaps[index + RECORD]!;
    this.last[column] = last - RECORD;
  }
}
