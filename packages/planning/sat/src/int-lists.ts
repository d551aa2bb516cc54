/** A copy of `array` that holds at least `length` items; the array itself if it does. */
export function grown<T extends Int8Array | Int32Array | Float64Array>(array: T, length: number): T {
  if (array.length >= length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** Many growable lists of integers in one typed array, for cache locality and to avoid garbage collection. */
export class IntLists {
  items = new Int32Array(1024);
  /** Where list `n` starts, at `2n`, and ends, at `2n + 1`. */
  spans = new Int32Array(0);
  private limits = new Int32Array(0);
  private used = 0;

  reserve(lists: number): void {
    this.spans = grown(this.spans, 2 * lists);
    this.limits = grown(this.limits, lists);
  }

  /** May replace `items`, but moves no other list. */
  push(list: number, item: number): void {
    if (this.spans[2 * list + 1] === this.limits[list]) this.relocate(list);
    this.items[this.spans[2 * list + 1]!++] = item;
  }

  /** Empties every list, and keeps its room. */
  clear(): void {
    for (let at = 0; at < this.spans.length; at += 2) this.spans[at + 1] = this.spans[at]!;
  }

  private relocate(list: number): void {
    const start = this.spans[2 * list]!;
    const end = this.spans[2 * list + 1]!;
    const room = Math.max(4, 2 * (end - start));
    this.items = grown(this.items, this.used + room);
    this.items.copyWithin(this.used, start, end);
    this.spans[2 * list] = this.used;
    this.spans[2 * list + 1] = this.used + end - start;
    this.limits[list] = this.used += room;
  }
}
