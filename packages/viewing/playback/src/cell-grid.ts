import type { Extent } from '@mound/model/core';

const SHIFT = 4;
const SIDE = 1 << SHIFT;
const MASK = SIDE - 1;

/** A number for each cell of a site: 0 until it is set, and outside. Only chunks that were set take memory. */
export class CellGrid {
  private readonly chunks: (Int32Array | undefined)[];
  private readonly across: number;
  private readonly deep: number;

  constructor(readonly extent: Extent) {
    this.across = Math.ceil(extent.width / SIDE);
    this.deep = Math.ceil(extent.depth / SIDE);
    this.chunks = new Array<undefined>(this.across * this.deep * Math.ceil(extent.height / SIDE)).fill(undefined);
  }

  get(x: number, y: number, z: number): number {
    const { width, depth, height } = this.extent;
    if (x < 0 || y < 0 || z < 0 || x >= width || y >= depth || z >= height) return 0;
    return this.chunks[this.chunkOf(x, y, z)]?.[indexInChunk(x, y, z)] ?? 0;
  }

  /** The cell must lie within the extent. */
  set(x: number, y: number, z: number, value: number): void {
    (this.chunks[this.chunkOf(x, y, z)] ??= new Int32Array(SIDE ** 3))[indexInChunk(x, y, z)] = value;
  }

  /** Visits each cell that is not 0. */
  forEach(visit: (x: number, y: number, z: number, value: number) => void): void {
    const { across, deep } = this;
    this.chunks.forEach((chunk, index) => {
      if (!chunk) return;
      const left = (index % across) * SIDE;
      const back = (Math.floor(index / across) % deep) * SIDE;
      const bottom = Math.floor(index / (across * deep)) * SIDE;
      for (let at = 0; at < chunk.length; at++) {
        const value = chunk[at]!;
        if (value !== 0) visit(left + (at & MASK), back + ((at >> SHIFT) & MASK), bottom + (at >> (2 * SHIFT)), value);
      }
    });
  }

  private chunkOf(x: number, y: number, z: number): number {
    return ((z >> SHIFT) * this.deep + (y >> SHIFT)) * this.across + (x >> SHIFT);
  }
}

function indexInChunk(x: number, y: number, z: number): number {
  return ((z & MASK) << (2 * SHIFT)) | ((y & MASK) << SHIFT) | (x & MASK);
}
