// The ramp forest: a spanning forest of the grid that decides where ramps go, after Kumar, Jung and Koenig, "A
// tree-based algorithm for construction robots" (ICAPS 2014).
//
// Each inner column has a parent: a neighbour from which it can be worked on. Parents lead to the border, and determine
// every column's height profile, and so its tasks (deliveries and pick-ups). A forest is buildable if and only if no
// column is taller than its path to the border is long.
import { NONE, type FlatInstance } from '../flat-instance';
import { IDLE, sameForParent, HeightProfileBuilder, type HeightProfile } from './height-profile';

/** Each column also has a load of 1 besides that of its tasks, so that unused columns prefer short paths too. */
const LOAD_PER_TASK = 16;

/** Indices into `Forest.fields`, for the undo log. */
const PARENT = 0;
const WAVE_OFFSET = 1;
const SPARE_HEIGHT = 2;
const LOAD = 3;

/** A forest with its height profiles and cost terms, updated incrementally by edits that can be undone. */
export class Forest {
  /** `NONE` for the border. */
  readonly parent: Int32Array;
  /** How many waves (see `HeightProfile`) earlier than its siblings a column's subtree finishes. */
  readonly waveOffset: Int32Array;
  /** A height that the column reaches although no child needs it, to give a second place to work from or to pass. */
  readonly spareHeight: Int32Array;
  readonly profiles: HeightProfile[];
  tasks = 0;
  /** The sum of all loads: how many columns agents pass on their way in. */
  travel = 0;
  /** The sum of the squared loads of raised columns, where agents cannot count on passing each other. */
  congestion = 0;
  /** The waves of all columns, but for each one's first. Waves follow each other, so they leave agents idle. */
  repeats = 0;
  /** The blocks of ramp that would have to stand outside the grid. A forest can be built if this is 0. */
  excess = 0;

  /** The number of tasks in each column's subtree, scaled by `LOAD_PER_TASK`. */
  private readonly load: Int32Array;
  private readonly fields: readonly Int32Array[];
  private readonly builder = new HeightProfileBuilder();
  /** The undo log: column, field and former value of each edit. `replaced` has the column's former profile. */
  private readonly edits: number[] = [];
  private readonly replaced: HeightProfile[] = [];

  /** From the parents alone, or as a copy of another forest. */
  constructor(
    readonly instance: FlatInstance,
    { parent, waveOffset, spareHeight }: { parent: Int32Array; waveOffset?: Int32Array; spareHeight?: Int32Array },
  ) {
    this.parent = parent.slice();
    this.waveOffset = waveOffset?.slice() ?? new Int32Array(instance.size);
    this.spareHeight = spareHeight?.slice() ?? new Int32Array(instance.size);
    this.load = new Int32Array(instance.size);
    this.fields = [this.parent, this.waveOffset, this.spareHeight, this.load];
    this.profiles = new Array<HeightProfile>(instance.size).fill(IDLE);
    for (const column of this.rootsFirst().reverse()) {
      const { tasks } = (this.profiles[column] = this.derive(column));
      this.load[column]! += LOAD_PER_TASK * tasks + 1;
      this.load[this.parent[column]!]! += this.load[column]!;
      this.count(column, 1);
    }
  }

  isRoot(column: number): boolean {
    return this.instance.borderDistance[this.parent[column]!] === 0;
  }

  /** The inner columns, each after its parent. */
  rootsFirst(): number[] {
    const { neighbours, inner } = this.instance;
    const order: number[] = [];
    for (const column of inner) if (this.isRoot(column)) order.push(column);
    for (const column of order) {
      for (let side = 4 * column; side < 4 * column + 4; side++) {
        if (this.parent[neighbours[side]!] === column) order.push(neighbours[side]!);
      }
    }
    return order;
  }

  /** Gives a column a new parent. Returns false, and changes nothing, if that would close a cycle. */
  attach(column: number, parent: number): boolean {
    for (let above = parent; above !== NONE; above = this.parent[above]!) if (above === column) return false;
    const former = this.parent[column]!;
    this.edit(column, PARENT, parent);
    if (this.waveOffset[column] !== 0) this.edit(column, WAVE_OFFSET, 0);
    const load = this.load[column]!;
    this.refresh(former, -load);
    this.refresh(parent, load);
    return true;
  }

  setWaveOffset(column: number, waveOffset: number): void {
    this.edit(column, WAVE_OFFSET, waveOffset);
    this.refresh(this.parent[column]!, 0);
  }

  setSpareHeight(column: number, spareHeight: number): void {
    this.edit(column, SPARE_HEIGHT, spareHeight);
    this.refresh(column, 0);
  }

  /** Makes the edits so far final. */
  keep(): void {
    this.edits.length = this.replaced.length = 0;
  }

  /** Takes back the edits since `keep`. */
  undo(): void {
    const { edits, replaced } = this;
    while (replaced.length > 0) {
      const value = edits.pop()!;
      const field = edits.pop()!;
      this.store(edits.pop()!, field, value, replaced.pop()!);
    }
  }

  /** Updates the profiles and loads on the path from a column to the border. */
  private refresh(from: number, addedLoad: number): void {
    let stale = true;
    for (let column = from; this.instance.borderDistance[column]! > 0; column = this.parent[column]!) {
      const former = this.profiles[column]!;
      const profile: HeightProfile = stale ? this.derive(column) : former;
      stale &&= !sameForParent(profile, former);
      addedLoad += LOAD_PER_TASK * (profile.tasks - former.tasks);
      this.edit(column, LOAD, this.load[column]! + addedLoad, profile);
    }
  }

  private derive(column: number): HeightProfile {
    const { neighbours, target } = this.instance;
    for (let side = 4 * column; side < 4 * column + 4; side++) {
      const child = neighbours[side]!;
      if (this.parent[child] === column) this.builder.addChild(this.profiles[child]!, this.waveOffset[child]!);
    }
    if (this.spareHeight[column]! > 0) this.builder.addSpareHeight(this.spareHeight[column]!);
    return this.builder.finish(target[column]!);
  }

  private edit(column: number, field: number, value: number, profile = this.profiles[column]!): void {
    this.edits.push(column, field, this.fields[field]![column]!);
    this.replaced.push(this.profiles[column]!);
    this.store(column, field, value, profile);
  }

  private store(column: number, field: number, value: number, profile: HeightProfile): void {
    this.count(column, -1);
    this.fields[field]![column] = value;
    this.profiles[column] = profile;
    this.count(column, 1);
  }

  /** Adds a column's contribution to the cost terms, or subtracts it if `sign` is -1. */
  private count(column: number, sign: number): void {
    const { tasks, highest, waves } = this.profiles[column]!;
    const load = this.load[column]! / LOAD_PER_TASK;
    this.tasks += sign * tasks;
    this.travel += sign * load;
    if (waves.length > 2) this.repeats += sign * (waves.length / 2 - 1);
    if (highest > 0) this.congestion += sign * load * load;
    if (highest > 1 && this.isRoot(column)) this.excess += (sign * highest * (highest - 1)) / 2;
  }
}
