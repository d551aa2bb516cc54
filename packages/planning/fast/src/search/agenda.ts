// The tasks that a forest asks for, and the orders in which they can be done.
//
// Every task has a step: its wave, then its level, upward while the wave rises and downward while it falls. A task
// bars its ancestors from later steps, so that they are at its level when its turn comes. Above a column that stays
// lower in this wave, the bar is at that column's peak instead, which keeps the path walkable. A task that nothing
// bars is due. Due tasks may be done in any order, and one of them is always in reach.
import type { Forest } from '../forest/forest';
import type { Profile } from '../forest/profile';
import { NONE, type Site } from '../site';

const DONE = 1 << 30;

export class Agenda {
  readonly count: number;
  /** A column's tasks are `first[column]` up to `first[column + 1]`, in order. */
  readonly first: Int32Array;
  readonly steps: Int32Array;
  /** Each column's next task. */
  readonly next: Int32Array;
  readonly depth: Int32Array;
  readonly root: Int32Array;

  private readonly site: Site;
  private readonly parent: Int32Array;
  private readonly delivers: Uint8Array;
  private readonly profiles: readonly Profile[];
  private readonly waveSteps: number;
  private readonly lastWave: Int32Array;
  private readonly deepestFirst: number[];
  /** The first step from which each column is barred. */
  private readonly bar: Int32Array;
  /** Linked lists of the columns that wait for a column to change. */
  private readonly waiting: Int32Array;
  private readonly alsoWaiting: Int32Array;

  constructor(forest: Forest) {
    const { site, profiles, parent, shift } = forest;
    // One allocation, since the search makes an agenda for every forest that it tries.
    const memory = new Int32Array(9 * site.size + 1 + forest.tasks);
    let used = 0;
    const array = (length = site.size): Int32Array => memory.subarray(used, (used += length));
    this.site = site;
    this.profiles = profiles.slice();
    this.count = forest.tasks;
    this.first = array(site.size + 1);
    this.steps = array(this.count);
    this.delivers = new Uint8Array(this.count);
    this.next = array();
    this.parent = array();
    this.depth = array();
    this.root = array();
    this.lastWave = array();
    this.bar = array();
    this.waiting = array();
    this.alsoWaiting = array();
    this.waveSteps = 2 * site.ceiling + 1;
    this.parent.set(parent);
    profiles.forEach(({ tasks }, column) => (this.first[column + 1] = this.first[column]! + tasks));

    const order = forest.rootsFirst().filter((column) => profiles[column]!.span > 0);
    for (const column of order) {
      const above = parent[column]!;
      const isRoot = forest.isRoot(column);
      this.depth[column] = this.depth[above]! + 1;
      this.root[column] = isRoot ? column : this.root[above]!;
      this.lastWave[column] = isRoot
        ? profiles[column]!.span - 1
        : this.lastWave[above]! - profiles[above]!.extra - shift[column]!;
      this.listTasks(column);
    }
    this.deepestFirst = order.reverse();
  }

  /** Starts over, and reports each column whose first task is due. */
  begin(onDue: (column: number) => void): void {
    this.next.set(this.first.subarray(0, -1));
    this.bar.fill(DONE);
    this.waiting.fill(NONE);
    for (const column of this.deepestFirst) {
      const above = this.parent[column]!;
      this.bar[above] = Math.min(this.bar[above]!, this.barAbove(column));
      if (this.stepOf(column) < this.bar[column]!) onDue(column);
    }
  }

  isDelivery(column: number): boolean {
    return this.delivers[this.next[column]!] === 1;
  }

  /** How many waves a column still has after the one of its next task. */
  wavesLeft(column: number): number {
    return this.lastWave[column]! - Math.floor(this.stepOf(column) / this.waveSteps);
  }

  /**
   * Whether an agent can walk up to a due column's task. If not, the column is reported as due again once the ancestor
   * that lags has changed.
   */
  isInReach(column: number, heights: Int32Array): boolean {
    const { parent } = this;
    let at = parent[column]!;
    let walkable = heights[at] === heights[column]! - 1 + this.delivers[this.next[column]!]!;
    for (; walkable && parent[at] !== NONE; at = parent[at]!)
      walkable = Math.abs(heights[at]! - heights[parent[at]!]!) <= 1;
    if (walkable) return true;

    let bar = this.barOf(column);
    for (at = parent[column]!; this.stepOf(at) >= bar; at = parent[at]!) {
      if (parent[at] === NONE) throw new Error(`column ${column} is out of reach for good`);
      bar = this.passOn(bar, at);
    }
    this.alsoWaiting[column] = this.waiting[at]!;
    this.waiting[at] = column;
    return false;
  }

  /** Marks a column's next task as done, and reports the columns that are due as a result. */
  finish(column: number, onDue: (column: number) => void): void {
    const { bar, parent, site } = this;
    this.next[column]!++;
    for (let other = this.waiting[column]!; other !== NONE; other = this.alsoWaiting[other]!) onDue(other);
    this.waiting[column] = NONE;
    if (this.stepOf(column) < bar[column]!) onDue(column);

    for (let at = parent[column]!; parent[at] !== NONE; at = parent[at]!) {
      const former = bar[at]!;
      let least = DONE;
      for (let side = 4 * at; side < 4 * at + 4; side++) {
        const child = site.neighbours[side]!;
        if (parent[child] === at) least = Math.min(least, this.barAbove(child));
      }
      if (least === former) return;
      bar[at] = least;
      const step = this.stepOf(at);
      if (step >= former && step < least) onDue(at);
    }
  }

  private listTasks(column: number): void {
    const { waves } = this.profiles[column]!;
    let task = this.first[column]!;
    for (let wave = waves.length / 2 - 1, height = 0; wave >= 0; wave--) {
      const start = (this.lastWave[column]! - wave) * this.waveSteps;
      for (; height < waves[2 * wave]!; height++) {
        this.delivers[task] = 1;
        this.steps[task++] = start + height;
      }
      for (; height > waves[2 * wave + 1]!; height--) this.steps[task++] = start + 2 * this.site.ceiling - height;
    }
  }

  private stepOf(column: number): number {
    const task = this.next[column]!;
    return task < this.first[column + 1]! ? this.steps[task]! : DONE;
  }

  /** On one level a column is raised before its parent, but lowered after it. */
  private barOf(column: number): number {
    const task = this.next[column]!;
    return task < this.first[column + 1]! ? this.steps[task]! + 1 - this.delivers[task]! : DONE;
  }

  /** The bar that a column's subtree puts on its parent. */
  private barAbove(column: number): number {
    return Math.min(this.barOf(column), this.passOn(this.bar[column]!, column));
  }

  private passOn(bar: number, column: number): number {
    if (bar === DONE) return DONE;
    const { ceiling } = this.site;
    const { waves } = this.profiles[column]!;
    const wave = (bar / this.waveSteps) | 0;
    const start = wave * this.waveSteps;
    const index = 2 * (this.lastWave[column]! - wave);
    const peak = index < waves.length ? waves[index]! : 0;
    return bar - start < ceiling ? Math.min(bar, start + peak) : Math.max(bar, start + 2 * ceiling - peak);
  }
}
