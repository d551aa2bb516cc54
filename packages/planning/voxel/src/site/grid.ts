// Numbers the cells of a site, so that the planner can keep its state in typed arrays.
import { FACE_NAMES, FACES, REACH, type Cell, type Extent, type Face } from '@mound/model/core';

/** Cells are added on every side, so that all that is within an agent's reach has a number. */
const PADDING = REACH;
/** An agent may stand on the highest block, and reaches upward from its head. */
const LEVELS_ABOVE = REACH + 2;

export function paddedCellCount({ width, depth, height }: Extent): number {
  return (width + 2 * PADDING) * (depth + 2 * PADDING) * (height + PADDING + LEVELS_ABOVE);
}

/** The cells of a column are numbered upward, so `cell + 1` is above `cell`, and `cell - 1` is below it. */
export class Grid {
  readonly cellCount: number;
  readonly height: number;
  /** What to add to a cell for its neighbour beyond each face, in the order of `FACE_NAMES`. */
  readonly faces: readonly number[];
  /** The same for the four horizontal neighbours. */
  readonly sides: readonly number[];
  /** The border cells at the level of the floor. */
  readonly entrances: number[] = [];

  private readonly strideY: number;
  private readonly strideX: number;
  private readonly borderDistances: Int16Array;

  constructor(readonly extent: Extent) {
    const { width, depth, height } = extent;
    this.height = height;
    this.strideY = height + PADDING + LEVELS_ABOVE;
    this.strideX = this.strideY * (depth + 2 * PADDING);
    this.cellCount = paddedCellCount(extent);
    this.faces = FACE_NAMES.map((face) => this.offset(FACES[face]));
    this.sides = this.faces.filter((offset) => Math.abs(offset) > 1);
    this.borderDistances = new Int16Array(this.cellCount / this.strideY).fill(-1);
    for (let x = 0; x < width; x++) {
      for (let y = 0; y < depth; y++) {
        const distance = Math.min(x, y, width - 1 - x, depth - 1 - y);
        this.borderDistances[this.column(this.index(x, y, 0))] = distance;
        if (distance === 0) this.entrances.push(this.index(x, y, 0));
      }
    }
  }

  index(x: number, y: number, z: number): number {
    return (x + PADDING) * this.strideX + (y + PADDING) * this.strideY + z + PADDING;
  }

  offset({ x, y, z }: Cell): number {
    return x * this.strideX + y * this.strideY + z;
  }

  column(cell: number): number {
    return (cell / this.strideY) | 0;
  }

  x(cell: number): number {
    return ((cell / this.strideX) | 0) - PADDING;
  }

  y(cell: number): number {
    return this.column(cell % this.strideX) - PADDING;
  }

  z(cell: number): number {
    return (cell % this.strideY) - PADDING;
  }

  /** Columns from the border: 0 on it, and -1 off the grid. */
  borderDistance(cell: number): number {
    return this.borderDistances[this.column(cell)]!;
  }

  faceTowards(cell: number, neighbour: number): Face {
    return FACE_NAMES[this.faces.indexOf(neighbour - cell)]!;
  }
}
