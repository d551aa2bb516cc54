import { countBlocks, gridSize, tallest, type Instance } from '@mound/model/core';

export const NONE = -1;

/** An instance as typed arrays and plain numbers, for the inner loops. Columns are numbered row by row. */
export class FlatInstance {
  readonly width: number;
  readonly depth: number;
  readonly size: number;
  readonly agents: number;
  /** The height of the tallest target column. */
  readonly ceiling: number;
  readonly target: Int32Array;
  /** Steps from the border. */
  readonly borderDistance: Int32Array;
  /** Four entries per column; `NONE` where the grid ends. */
  readonly neighbours: Int32Array;
  /** The columns that are not on the border. */
  readonly inner: Int32Array;
  /** The columns that end with blocks on them. */
  readonly built: Int32Array;
  readonly blocks: number;

  /** 1 if a move reserves its destination from its start (`exclusive` rules), 0 if only from its end (`classic`). */
  readonly holdsFromStart: number;
  readonly enter: number;
  /** The time of an `enter` that the sum of costs leaves out. */
  readonly freeEntry: number;
  readonly leave: number;
  readonly moveBlock: number;
  readonly moveEmpty: number;
  readonly pickUp: number;
  readonly deliver: number;
  readonly climb: number;
  readonly perLevel: number;
  /** The duration of a typical move. Tuning constants that are times are given in this unit. */
  readonly typicalMove: number;

  constructor({ heights, maxAgents, rules, durations }: Instance, countEntry = false) {
    const { width, depth } = gridSize(heights);
    this.width = width;
    this.depth = depth;
    this.size = width * depth;
    this.agents = maxAgents;
    this.ceiling = tallest(heights);
    this.target = Int32Array.from(heights.flat());
    this.borderDistance = new Int32Array(this.size);
    this.neighbours = new Int32Array(4 * this.size);
    for (let y = 0, column = 0; y < depth; y++) {
      for (let x = 0; x < width; x++, column++) {
        this.borderDistance[column] = Math.min(x, y, width - 1 - x, depth - 1 - y);
        this.neighbours[4 * column] = x + 1 < width ? column + 1 : NONE;
        this.neighbours[4 * column + 1] = y + 1 < depth ? column + width : NONE;
        this.neighbours[4 * column + 2] = x > 0 ? column - 1 : NONE;
        this.neighbours[4 * column + 3] = y > 0 ? column - width : NONE;
      }
    }
    this.inner = Int32Array.from(this.borderDistance.keys()).filter((column) => this.borderDistance[column]! > 0);
    this.built = this.inner.filter((column) => this.target[column]! > 0);
    this.blocks = countBlocks(heights);

    this.holdsFromStart = rules === 'exclusive' ? 1 : 0;
    this.enter = durations.enter;
    this.freeEntry = countEntry ? 0 : durations.enter;
    this.leave = durations.leave;
    this.moveBlock = durations.moveBlock;
    this.moveEmpty = durations.moveEmpty;
    this.pickUp = durations.pickUp;
    this.deliver = durations.deliver;
    this.climb = durations.climb ?? 0;
    this.perLevel = durations.perLevel ?? 0;
    this.typicalMove = (this.moveBlock + this.moveEmpty) / 2 + (this.perLevel * this.ceiling) / 4;
  }

  /** The number of moves between two columns on open ground. */
  distance(a: number, b: number): number {
    const { width } = this;
    return Math.abs((a % width) - (b % width)) + Math.abs(((a / width) | 0) - ((b / width) | 0));
  }
}
