// The chunks of a `.vox` file, as github.com/ephtracy/voxel-model specifies them.
import { InputError } from '@mound/model/core';

export interface Model {
  readonly size: readonly number[];
  /** Four bytes each: x, y, z, and a colour from 1 to 255. */
  readonly voxels: Buffer;
}

/** A transform, a group or a shape. Of an animation, it holds the first frame. */
interface SceneNode {
  readonly children: readonly number[];
  readonly hidden: boolean;
  readonly layer?: number;
  readonly rotation?: number;
  readonly offset?: readonly number[];
  readonly model?: number;
}

export interface VoxFile {
  readonly models: Model[];
  readonly nodes: Map<number, SceneNode>;
  readonly hiddenLayers: Set<number>;
  /** `0xRRGGBB`, starting with colour 1. */
  colours: number[];
}

const MOST_CHUNKS = 200_000;

export const damagedVox = (why: string): InputError => new InputError(`this .vox file is damaged: ${why}`);

class Reader {
  private at = 0;

  constructor(private readonly bytes: Buffer) {}

  get done(): boolean {
    return this.at === this.bytes.length;
  }

  take(length: number): Buffer {
    if (length < 0 || this.at + length > this.bytes.length) throw damagedVox('it is cut short');
    return this.bytes.subarray(this.at, (this.at += length));
  }

  int(): number {
    return this.take(4).readInt32LE();
  }

  text(length = this.int()): string {
    return this.take(length).toString('latin1');
  }

  list<T>(item: () => T): T[] {
    const length = this.int();
    if (length < 0 || length > MOST_CHUNKS) throw damagedVox(`it has a list of ${length} items`);
    return Array.from({ length }, item);
  }

  attributes(): Map<string, string> {
    return new Map(this.list(() => [this.text(), this.text()]));
  }
}

export function parseVox(bytes: Buffer): VoxFile {
  const outer = new Reader(bytes);
  outer.take(8);
  if (outer.text(4) !== 'MAIN') throw damagedVox('it has no MAIN chunk');
  const [ownLength, childrenLength] = [outer.int(), outer.int()];
  outer.take(ownLength);
  const main = new Reader(outer.take(childrenLength));
  const file: VoxFile = { models: [], nodes: new Map(), hiddenLayers: new Set(), colours: defaultColours() };
  let size: number[] | undefined;
  for (let chunks = 0; !main.done; chunks++) {
    if (chunks > MOST_CHUNKS) throw new InputError(`it has more than the limit of ${MOST_CHUNKS} chunks`);
    const [kind, length, nested] = [main.text(4), main.int(), main.int()];
    const chunk = new Reader(main.take(length));
    main.take(nested);
    if (kind === 'SIZE') size = [chunk.int(), chunk.int(), chunk.int()];
    else if (kind === 'XYZI') file.models.push(readModel(chunk, size));
    else if (kind === 'RGBA') file.colours = file.colours.map(() => chunk.take(4).readUIntBE(0, 3));
    else if (['nTRN', 'nGRP', 'nSHP'].includes(kind)) file.nodes.set(chunk.int(), readNode(kind, chunk));
    else if (kind === 'LAYR') {
      const layer = chunk.int();
      if (chunk.attributes().get('_hidden') === '1') file.hiddenLayers.add(layer);
    }
  }
  return file;
}

function readModel(chunk: Reader, size: number[] | undefined): Model {
  if (!size) throw damagedVox('a model has no size');
  const voxels = chunk.take(4 * chunk.int());
  if (voxels.some((at, index) => index % 4 < 3 && at >= size[index % 4]!)) {
    throw damagedVox(`a voxel lies outside its model of ${size.join(' × ')}`);
  }
  return { size, voxels };
}

function readNode(kind: string, chunk: Reader): SceneNode {
  const hidden = chunk.attributes().get('_hidden') === '1';
  if (kind === 'nGRP') return { hidden, children: chunk.list(() => chunk.int()) };
  if (kind === 'nSHP') return { hidden, children: [], model: chunk.int() > 0 ? chunk.int() : undefined };
  const [child, , layer] = [chunk.int(), chunk.int(), chunk.int()];
  const [frame] = chunk.list(() => chunk.attributes());
  const offset = (frame?.get('_t') ?? '0 0 0').trim().split(/\s+/, 4).map(Number);
  if (offset.length !== 3 || !offset.every((at) => at === (at | 0))) {
    throw damagedVox('a translation is not three whole numbers');
  }
  const rotation = frame?.get('_r');
  return { hidden, children: [child], layer, offset, rotation: rotation === undefined ? undefined : Number(rotation) };
}

/** Six levels of each channel, from white down and without black, and then ten more of red, green, blue and grey. */
function defaultColours(): number[] {
  const levels = [0xff, 0xcc, 0x99, 0x66, 0x33, 0];
  const cube = levels.flatMap((r) => levels.flatMap((g) => levels.map((b) => (r << 16) | (g << 8) | b)));
  const between = [0xee, 0xdd, 0xbb, 0xaa, 0x88, 0x77, 0x55, 0x44, 0x22, 0x11];
  const ramps = [0x010000, 0x000100, 0x000001, 0x010101].flatMap((unit) => between.map((level) => unit * level));
  return [...cube.slice(0, -1), ...ramps];
}
