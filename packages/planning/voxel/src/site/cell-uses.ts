// Orders operations by the cells that they share: for each cell, when it was last held, changed, and used in any way.
import type { Grid } from './grid';
import type { Operation } from './operation';
import { NO_CELL } from './site';

export class CellUses {
  readonly heldUntil: Float64Array;
  readonly changedUntil: Float64Array;
  readonly usedUntil: Float64Array;
  private readonly cells: number[] = [];

  constructor(private readonly grid: Grid) {
    this.heldUntil = new Float64Array(grid.cellCount);
    this.changedUntil = new Float64Array(grid.cellCount);
    this.usedUntil = new Float64Array(grid.cellCount);
  }

  /** The cells that the agent's body passes through. The list is reused by the next call. */
  bodyOf({ from, to }: Operation): readonly number[] {
    const { cells } = this;
    cells.length = 0;
    if (Math.abs(to - from) <= 1) {
      for (let cell = Math.min(from, to); cell <= Math.max(from, to) + 1; cell++) cells.push(cell);
      return cells;
    }
    cells.push(from, from + 1, to, to + 1);
    const rise = this.grid.z(to) - this.grid.z(from);
    if (rise !== 0) cells.push((rise > 0 ? from : to) + 2);
    return cells;
  }

  /** When all that an operation relies on has had its last change, and all that it changes has had its last use. */
  readyTime(operation: Operation): number {
    const { changedUntil, usedUntil } = this;
    const { from, to, first, second, against, sight } = operation;
    let time = Math.max(changedUntil[from - 1]!, changedUntil[to - 1]!);
    for (const cell of this.bodyOf(operation)) time = Math.max(time, changedUntil[cell]!);
    if (first === NO_CELL) return time;
    for (const cell of sight) time = Math.max(time, changedUntil[cell]!);
    return Math.max(time, usedUntil[first]!, usedUntil[second]!, against === NO_CELL ? 0 : changedUntil[against]!);
  }

  record(operation: Operation, end: number): void {
    const { heldUntil, changedUntil } = this;
    const { from, to, first, second, against, sight } = operation;
    for (const cell of this.bodyOf(operation)) {
      heldUntil[cell] = Math.max(heldUntil[cell]!, end);
      this.use(cell, end);
    }
    this.use(from - 1, end);
    this.use(to - 1, end);
    if (first === NO_CELL) return;
    for (const cell of sight) this.use(cell, end);
    if (against !== NO_CELL) this.use(against, end);
    changedUntil[first] = changedUntil[second] = end;
    this.use(first, end);
    this.use(second, end);
  }

  private use(cell: number, end: number): void {
    if (end > this.usedUntil[cell]!) this.usedUntil[cell] = end;
  }
}
