import { NONE, type FlatInstance } from '../flat-instance';

/** On grids up to this size searches are short anyway, and the distance on open ground guides them well enough. */
const SMALL_GRID = 200;

/**
 * The heuristic of both SIPP searches: each column's distance from the border, by breadth-first search over the current
 * heights. It is not admissible, since heights change over time.
 */
export class DistanceHeuristic {
  readonly steps: Int32Array;
  private readonly queue: Int32Array;
  private readonly border: number[];
  private changes = 0;

  constructor(private readonly instance: FlatInstance) {
    this.steps = instance.borderDistance.slice();
    this.queue = new Int32Array(instance.size);
    this.border = [...instance.borderDistance.keys()].filter((column) => instance.borderDistance[column] === 0);
  }

  clear(): void {
    this.steps.set(this.instance.borderDistance);
    this.changes = 0;
  }

  /** Notes that a column changed. Recomputing costs as much as many searches, so it is done only every few changes. */
  observe(heights: Int32Array): void {
    const { size, neighbours, borderDistance, width, depth } = this.instance;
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
    // A column that is cut off now may have been passable earlier, so its distance is large but finite.
    if (length < size)
      for (let column = 0; column < size; column++)
        if (steps[column] === NONE) steps[column] = borderDistance[column]! + width + depth;
  }
}
