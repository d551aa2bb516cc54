// Instanced rendering, in buffers that grow as needed.
import { DynamicDrawUsage, Group, InstancedBufferAttribute, InstancedMesh } from 'three';
import type { BufferGeometry, Color, Material } from 'three';

/** The most copies in a batch: what fits in a modest graphics card. */
const MOST = 2 ** 20;

/** Any number of copies of one shape, in one draw call for each material. Refill it between `empty` and `commit`. */
export class Batch extends Group {
  copies = 0;
  /** Whether there was no room for all that was added. */
  overflowed = false;
  private capacity = 0;
  private readonly sizes: Record<string, number>;
  private buffers: Record<string, InstancedBufferAttribute> = {};

  /** `extras` are the sizes of further attributes of each copy. */
  constructor(
    private readonly shape: BufferGeometry,
    private readonly materials: readonly Material[],
    private readonly options: { readonly shadows?: boolean; readonly extras?: Record<string, number> } = {},
  ) {
    super();
    this.sizes = { matrix: 16, colour: 3, ...options.extras };
    this.grow(64);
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
    return index;
  }

  /** An attribute's buffer. It is valid until the next `push`. */
  values(name: string): Float32Array {
    return this.buffers[name]!.array as Float32Array;
  }

  commit(): void {
    for (const mesh of this.children as InstancedMesh[]) mesh.count = this.copies;
    this.visible = this.copies > 0;
    for (const buffer of Object.values(this.buffers)) {
      buffer.clearUpdateRanges();
      buffer.addUpdateRange(0, Math.max(1, this.copies) * buffer.itemSize);
      buffer.needsUpdate = true;
    }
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
