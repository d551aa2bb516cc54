// The memory on which pdhg-step.wat works. A side is the variables with the matrix's columns, or the duals with its rows.
// Its lines are sorted by length, and stored in slices of four with their entries interleaved: the SELL-C-σ format of
// Kreutzer et al. (2014). Numbers have single precision.
import { readFileSync } from 'node:fs';
import { packagePath } from '@mound/bundles';
import type { Lines } from './sparse-program';

const LANES = 4;
const WORD = 4;
const PAGE = 65_536;

// A side's arrays, in the order of memory. Each has a number for each line.
/** At the first line of a slice: the address at which the slice's entries end. */
const END = 0;
/** The step size, which is 1 over the line's length, and the current point. */
const STEP = 1;
const POINT = 2;
/** What is added to the line's product, where the result is positive and where it is negative. */
export const LOWER = 3;
export const UPPER = 4;
/** The result of the last plain step, and the point of the last restart. */
export const NEXT = 5;
const ANCHOR = 6;
/** What the other side multiplies by, and its negative. */
const PUBLISHED = 7;
const NEGATED = 8;
const ARRAYS = 9;

type Step = (at: number, size: number, entry: number, ...factors: [number, number, number, number]) => number;

let compiled: WebAssembly.Module | undefined;

/** Room for the two sides of one program. Address 0 holds a zero, with which short lines are padded. */
export class Workspace {
  readonly step: Step;
  floats = new Float32Array(0);
  words = new Int32Array(0);
  private readonly memory = new WebAssembly.Memory({ initial: 1 });
  private used = LANES;

  constructor() {
    compiled ??= new WebAssembly.Module(readFileSync(packagePath('dist', 'pdhg-step.wasm')));
    this.step = new WebAssembly.Instance(compiled, { env: { memory: this.memory } }).exports.step as Step;
  }

  clear(): void {
    this.used = LANES;
  }

  /** Returns the index of the first of so many words, all 0. It may replace `floats` and `words`. */
  allocate(count: number): number {
    const first = this.used;
    this.used += count;
    if (this.used > this.words.length) {
      this.memory.grow(Math.ceil((WORD * this.used) / PAGE));
      [this.floats, this.words] = [new Float32Array(this.memory.buffer), new Int32Array(this.memory.buffer)];
    }
    this.words.fill(0, first, this.used);
    return first;
  }
}

export class Side {
  /** By line: its place in the arrays. */
  readonly places: Int32Array;
  private readonly size: number;
  private readonly first: number;
  /** By slice: the word at which its entries begin. */
  private readonly slices: Int32Array;

  constructor(
    private readonly workspace: Workspace,
    private readonly lines: Lines,
  ) {
    const { starts } = lines;
    const count = starts.length - 1;
    this.places = placesByLength(starts);
    this.size = LANES * Math.max(1, Math.ceil(count / LANES));
    this.first = workspace.allocate(ARRAYS * this.size);
    const slices = (this.slices = new Int32Array(this.size / LANES + 1).fill(1));
    for (let line = 0; line < count; line++) {
      const slice = (this.places[line]! >> 2) + 1;
      slices[slice] = Math.max(slices[slice]!, starts[line + 1]! - starts[line]!);
    }
    slices[0] = workspace.allocate(LANES * slices.reduce((sum, length) => sum + length));
    for (let slice = 1; slice < slices.length; slice++) {
      slices[slice] = slices[slice - 1]! + LANES * slices[slice]!;
      workspace.words[this.first + END * this.size + LANES * (slice - 1)] = WORD * slices[slice]!;
    }
    const steps = this.array(STEP).fill(1);
    for (let line = 0; line < count; line++)
      steps[this.places[line]!] = 1 / Math.max(1, starts[line + 1]! - starts[line]!);
  }

  /** Valid until the workspace allocates again. */
  array(which: number): Float32Array {
    return this.workspace.floats.subarray(this.first + which * this.size, this.first + (which + 1) * this.size);
  }

  /** Fills an array with the numbers, which are by line; or with those at `indices`. */
  load(which: number, numbers: Float64Array, indices?: Int32Array): void {
    const [array, { places }] = [this.array(which), this];
    for (let line = 0; line < places.length; line++) array[places[line]!] = numbers[indices ? indices[line]! : line]!;
  }

  /** Points the entries at the other side's values, or at their negatives. */
  link(other: Side, negated: 0 | 1): void {
    const { entries, starts } = this.lines;
    const { places, slices } = this;
    const { words } = this.workspace;
    const published = other.first + PUBLISHED * other.size;
    for (let line = 0, at = 0; line < places.length; line++) {
      let word = slices[places[line]! >> 2]! + (places[line]! & 3);
      for (const end = starts[line + 1]!; at < end; at++, word += LANES)
        words[word] =
          WORD * (published + other.places[entries[at]! >> 1]! + ((entries[at]! & 1) ^ negated) * other.size);
    }
  }

  /** Makes the result of the last plain step both the point and the anchor. */
  restart(): void {
    const [next, negated] = [this.array(NEXT), this.array(NEGATED)];
    for (const which of [POINT, ANCHOR, PUBLISHED]) this.array(which).set(next);
    for (let at = 0; at < next.length; at++) negated[at] = -next[at]!;
  }

  /** The squared distance of the last result from the anchor, in the scale of the steps. */
  get distance(): number {
    const [next, anchor, steps] = [this.array(NEXT), this.array(ANCHOR), this.array(STEP)];
    let sum = 0;
    for (let at = 0; at < next.length; at++) sum += (next[at]! - anchor[at]!) ** 2 / steps[at]!;
    return sum;
  }

  /** See pdhg-step.wat. */
  step(scale: number, most: number, share: number, publishedShare: number): number {
    const { first, size, slices, workspace } = this;
    return workspace.step(WORD * first, WORD * size, WORD * slices[0]!, scale, most, share, publishedShare);
  }
}

/** A counting sort, which keeps the order of lines of one length, and so the locality of memory. */
function placesByLength(starts: Int32Array): Int32Array {
  const places = new Int32Array(starts.length - 1);
  let longest = 0;
  for (let line = 0; line < places.length; line++)
    longest = Math.max(longest, (places[line] = starts[line + 1]! - starts[line]!));
  const firsts = new Int32Array(longest + 2);
  for (let line = 0; line < places.length; line++) firsts[places[line]! + 1]!++;
  for (let length = 0; length <= longest; length++) firsts[length + 1]! += firsts[length]!;
  for (let line = 0; line < places.length; line++) places[line] = firsts[places[line]!]!++;
  return places;
}
