import { NONE, type Site } from '../site';

/** On grids up to this size searches are short anyway, and the distance on open ground guides them well enough. */
const SMALL_GRID = 200;

/** Estimates how far each column is from the border, over the heights as they are now. */
export class Compass {
  readonly steps: Int32Array;
  private readonly queue: Int32Array;
  private readonly border: number[];
  private changes = 0;

  constructor(private readonly site: Site) {
    this.steps = site.inset.slice();
    this.queue = new Int32Array(site.size);
    this.border = [...site.inset.keys()].filter((column) => site.inset[column] === 0);
  }

  clear(): void {
    this.steps.set(this.site.inset);
    this.changes = 0;
  }

  /** Notes that a column changed. A survey costs as much as many searches, so it waits for a few changes. */
  observe(heights: Int32Array): void {
    const { size, neighbours, inset, width, depth } = this.site;
    if (size <= SMALL_GRID || ++this.changes < size / 256) return;
    this.changes = 0;
    const { steps, queue } = this;
    steps.fill(NONE);
    queue.set(this.border);
    for (const column of this.border) steps[column] = 0;
    let length = this.border.length;
    for (let head = 0; head < length; head++) {
      const column = queue[head]!;
      const height = heights[column]!;
      for (let side = 4 * column; side < 4 * column + 4; side++) {
        const next = neighbours[side]!;
        if (next === NONE || steps[next] !== NONE || Math.abs(heights[next]! - height) > 1) continue;
        steps[next] = steps[column]! + 1;
        queue[length++] = next;
      }
    }
    // What is cut off now may have been passable at an earlier time, so it stays a last resort.
    if (length < size)
      for (let column = 0; column < size; column++)
        if (steps[column] === NONE) steps[column] = inset[column]! + width + depth;
  }
}
