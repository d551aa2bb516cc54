// The design of the ramps, after Kumar, Jung and Koenig, "A tree-based algorithm for construction robots" (ICAPS 2014).
//
// Each inner column has a parent: a neighbour from which it can be worked on. Parents lead to the border, and fix
// every column's profile. A forest can be built exactly if no column is taller than its path to the border is long.
import { NONE, type Site } from '../site';
import { IDLE, looksAlike, ProfileBuilder, type Profile } from './profile';

/** Shares to a task. Every column weighs one share more than its tasks, which draws unused ones to short paths. */
const SHARES = 16;

/** The numbers that are kept for each column. */
const PARENT = 0;
const SHIFT = 1;
const LIFT = 2;
const LOAD = 3;

/** A forest with all that follows from it, kept up to date through edits that can be undone. */
export class Forest {
  /** `NONE` for the border. */
  readonly parent: Int32Array;
  /** How many waves before its siblings a column's subtree is done. */
  readonly shift: Int32Array;
  /** A height to which the column rises although nothing needs it, as a second stand or a place to pass. */
  readonly lift: Int32Array;
  readonly profiles: Profile[];
  tasks = 0;
  /** The sum of all loads: how many columns agents pass on their way in. */
  travel = 0;
  /** The sum of the squared loads of raised columns, where agents cannot count on passing each other. */
  crowding = 0;
  /** The blocks of ramp that would have to stand outside the grid. A forest can be built if this is 0. */
  excess = 0;

  /** The tasks in each column's subtree, in shares. */
  private readonly load: Int32Array;
  private readonly fields: readonly Int32Array[];
  private readonly builder = new ProfileBuilder();
  /** Column, field and former value of each edit, and the column's former profile. */
  private readonly edits: number[] = [];
  private readonly replaced: Profile[] = [];

  /** From the parents alone, or as a copy of another forest. */
  constructor(
    readonly site: Site,
    { parent, shift, lift }: { parent: Int32Array; shift?: Int32Array; lift?: Int32Array },
  ) {
    this.parent = parent.slice();
    this.shift = shift?.slice() ?? new Int32Array(site.size);
    this.lift = lift?.slice() ?? new Int32Array(site.size);
    this.load = new Int32Array(site.size);
    this.fields = [this.parent, this.shift, this.lift, this.load];
    this.profiles = new Array<Profile>(site.size).fill(IDLE);
    for (const column of this.rootsFirst().reverse()) {
      const { tasks } = (this.profiles[column] = this.derive(column));
      this.load[column]! += SHARES * tasks + 1;
      this.load[this.parent[column]!]! += this.load[column]!;
      this.count(column, 1);
    }
  }

  isRoot(column: number): boolean {
    return this.site.inset[this.parent[column]!] === 0;
  }

  /** The inner columns, each after its parent. */
  rootsFirst(): number[] {
    const { neighbours, inner } = this.site;
    const order: number[] = [];
    for (const column of inner) if (this.isRoot(column)) order.push(column);
    for (const column of order) {
      for (let side = 4 * column; side < 4 * column + 4; side++) {
        if (this.parent[neighbours[side]!] === column) order.push(neighbours[side]!);
      }
    }
    return order;
  }

  /** Hangs a column's subtree on a neighbour. Refuses, and returns false, if that would close a cycle. */
  attach(column: number, parent: number): boolean {
    for (let above = parent; above !== NONE; above = this.parent[above]!) if (above === column) return false;
    const former = this.parent[column]!;
    this.edit(column, PARENT, parent);
    if (this.shift[column] !== 0) this.edit(column, SHIFT, 0);
    const load = this.load[column]!;
    this.refresh(former, -load);
    this.refresh(parent, load);
    return true;
  }

  setShift(column: number, shift: number): void {
    this.edit(column, SHIFT, shift);
    this.refresh(this.parent[column]!, 0);
  }

  setLift(column: number, lift: number): void {
    this.edit(column, LIFT, lift);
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

  private refresh(from: number, addedLoad: number): void {
    let stale = true;
    for (let column = from; this.site.inset[column]! > 0; column = this.parent[column]!) {
      const former = this.profiles[column]!;
      const profile: Profile = stale ? this.derive(column) : former;
      stale &&= !looksAlike(profile, former);
      addedLoad += SHARES * (profile.tasks - former.tasks);
      this.edit(column, LOAD, this.load[column]! + addedLoad, profile);
    }
  }

  private derive(column: number): Profile {
    const { neighbours, target } = this.site;
    for (let side = 4 * column; side < 4 * column + 4; side++) {
      const child = neighbours[side]!;
      if (this.parent[child] === column) this.builder.addChild(this.profiles[child]!, this.shift[child]!);
    }
    if (this.lift[column]! > 0) this.builder.addLift(this.lift[column]!);
    return this.builder.finish(target[column]!);
  }

  private edit(column: number, field: number, value: number, profile = this.profiles[column]!): void {
    this.edits.push(column, field, this.fields[field]![column]!);
    this.replaced.push(this.profiles[column]!);
    this.store(column, field, value, profile);
  }

  private store(column: number, field: number, value: number, profile: Profile): void {
    this.count(column, -1);
    this.fields[field]![column] = value;
    this.profiles[column] = profile;
    this.count(column, 1);
  }

  private count(column: number, sign: number): void {
    const { tasks, highest } = this.profiles[column]!;
    const load = this.load[column]! / SHARES;
    this.tasks += sign * tasks;
    this.travel += sign * load;
    if (highest > 0) this.crowding += sign * load * load;
    if (highest > 1 && this.isRoot(column)) this.excess += (sign * highest * (highest - 1)) / 2;
  }
}
