// Instanced rendering, in buffers that grow as needed.
import { DynamicDrawUsage, Group, InstancedBufferAttribute, InstancedMesh } from 'three';
import type { BufferGeometry, Color, Material } from 'three';

/** The most copies in a batch: what fits in a modest graphics card. */
const MOST = 2 ** 20;

/** Changes go to the graphics card in pages of this many copies. */
const PAGE = 256;

/** Any number of copies of one shape, in one draw call for each material. Changes show after `commit`. */
export class Batch extends Group {
  copies = 0;
  /** Whether there was no room for all that was added. */
  overflowed = false;
  private capacity = 0;
  private readonly sizes: Record<string, number>;
  private buffers: Record<string, InstancedBufferAttribute> = {};
  private readonly changedPages = new Set<number>();

  /** `extras` are the sizes of further attributes of each copy. */
  constructor(
    private readonly shape: BufferGeometry,
    private readonly materials: readonly Material[],
    private readonly options: { readonly shadows?: boolean; readonly extras?: Record<string, number> } = {},
  ) {
    super();
    this.sizes = { matrix: 16, colour: 3, ...options.extras };
    this.grow(PAGE);
  }

  get isFull(): boolean {
    return this.copies === MOST;
  }

  empty(): void {
    this.copies = 0;
    this.overflowed = false;
  }

  /** Adds a copy, and gives its index. */
  push(matrix: ArrayLike<number>, colour?: Color): number {
    if (this.copies === this.capacity && this.capacity < MOST) this.grow(this.capacity * 4);
    this.overflowed = this.copies === this.capacity;
    const index = this.overflowed ? this.copies - 1 : this.copies++;
    this.values('matrix').set(matrix, 16 * index);
    colour?.toArray(this.values('colour'), 3 * index);
    this.changedPages.add(Math.floor(index / PAGE));
    return index;
  }

  /** Removes a copy. The last one takes its index. */
  discard(index: number): void {
    const last = --this.copies;
    for (const { array, itemSize } of Object.values(this.buffers)) {
      array.copyWithin(index * itemSize, last * itemSize, (last + 1) * itemSize);
    }
    this.changedPages.add(Math.floor(index / PAGE));
  }

  /** An attribute's buffer. It is valid until the next `push`. */
  values(name: string): Float32Array {
    return this.buffers[name]!.array as Float32Array;
  }

  commit(): void {
    for (const mesh of this.children as InstancedMesh[]) mesh.count = this.copies;
    this.visible = this.copies > 0;
    for (const buffer of Object.values(this.buffers)) {
      // The renderer clears the ranges once it has sent them. Until then they pile up, as while the batch is hidden.
      if (buffer.updateRanges.length > this.capacity / PAGE)
        buffer.updateRanges.splice(0, Infinity, { start: 0, count: buffer.array.length });
      for (const page of this.changedPages)
        buffer.addUpdateRange(page * PAGE * buffer.itemSize, PAGE * buffer.itemSize);
      if (this.changedPages.size > 0) buffer.needsUpdate = true;
    }
    this.changedPages.clear();
  }

  private grow(capacity: number): void {
    for (const mesh of this.children as InstancedMesh[]) {
      mesh.geometry.dispose();
      mesh.dispose();
    }
    this.clear();
    this.capacity = capacity;
    const geometry = this.shape.clone();
    for (const [name, size] of Object.entries(this.sizes)) {
      const values = new Float32Array(capacity * size).fill(name === 'colour' ? 1 : 0);
      values.set(this.buffers[name]?.array ?? []);
      this.buffers[name] = new InstancedBufferAttribute(values, size).setUsage(DynamicDrawUsage);
      if (this.options.extras?.[name]) geometry.setAttribute(name, this.buffers[name]);
    }
    const { matrix, colour } = this.buffers;
    const { shadows = false } = this.options;
    this.materials.forEach((material, renderOrder) => {
      const settings = { instanceMatrix: matrix, instanceColor: colour, renderOrder, frustumCulled: false };
      this.add(
        Object.assign(new InstancedMesh(geometry, material, 0), settings, {
          castShadow: shadows,
          receiveShadow: shadows,
        }),
      );
    });
  }
}
