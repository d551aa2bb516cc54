import { gridSize, isBorder, tallest, type Heights } from '@mound/model/core';

/** The column of an agent that is not on the grid. */
export const OFF_GRID = -1;

/** A height map whose columns are numbered row by row. */
export class ColumnGrid {
  readonly width: number;
  readonly depth: number;
  readonly targets: readonly number[];
  /** No column is ever higher. */
  readonly ceiling: number;

  constructor(private readonly heights: Heights) {
    ({ width: this.width, depth: this.depth } = gridSize(heights));
    this.targets = heights.flat();
    this.ceiling = tallest(heights);
  }

  get columns(): number {
    return this.targets.length;
  }

  /** How many pairs of a column and a height there are. */
  get places(): number {
    return this.columns * (this.ceiling + 1);
  }

  place(column: number, height: number): number {
    return column * (this.ceiling + 1) + height;
  }

  column({ x, y }: { x: number; y: number }): number {
    return y * this.width + x;
  }

  position(column: number): { x: number; y: number } {
    return { x: column % this.width, y: Math.floor(column / this.width) };
  }

  isBorder(column: number): boolean {
    const { x, y } = this.position(column);
    return isBorder(this.heights, x, y);
  }

  /** The greatest height that a column may have. */
  top(column: number): number {
    return this.isBorder(column) ? 0 : this.ceiling;
  }

  neighbours(column: number): number[] {
    const { x, y } = this.position(column);
    const found = [];
    if (y > 0) found.push(column - this.width);
    if (x > 0) found.push(column - 1);
    if (x < this.width - 1) found.push(column + 1);
    if (y < this.depth - 1) found.push(column + this.width);
    return found;
  }
}
