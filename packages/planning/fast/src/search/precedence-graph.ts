// The precedence graph of the tasks (deliveries and pick-ups) that a forest requires. Its edges are implicit.
//
// Every task has a step number, ordered by wave (see `HeightProfile`) and then by level: upward while the wave rises
// and downward while it falls. An unfinished task limits its column's ancestors to earlier steps, so that they are at
// its level when its turn comes. Beyond an ancestor that stays lower in this wave, the limit is that ancestor's peak
// instead, which keeps the path walkable. A task below its column's limit is ready. Ready tasks may be done in any
// order, and at least one of them is always reachable.
import type { Forest } from '../forest/forest';
import type { HeightProfile } from '../forest/height-profile';
import { NONE, type FlatInstance } from '../flat-instance';

const DONE = 1 << 30;

export class PrecedenceGraph {
  readonly count: number;
  /** A column's tasks are `first[column]` up to `first[column + 1]`, in order. */
  readonly first: Int32Array;
  readonly steps: Int32Array;
  /** The number of steps in a wave. */
  readonly waveSteps: number;
  /** 1 for a delivery, 0 for a pick-up. */
  readonly delivers: Uint8Array;
  /** Each column's next task. */
  readonly next: Int32Array;
  readonly depth: Int32Array;
  readonly root: Int32Array;

  private readonly instance: FlatInstance;
  private readonly parent: Int32Array;
  private readonly profiles: readonly HeightProfile[];
  private readonly lastWave: Int32Array;
  private readonly deepestFirst: number[];
  /** For each column, the first step that it may not take yet. */
  private readonly limit: Int32Array;
  /** Linked lists of the columns that wait for a column to change. */
  private readonly waiting: Int32Array;
  private readonly alsoWaiting: Int32Array;

  constructor(forest: Forest) {
    const { instance, profiles, parent, waveOffset } = forest;
    // One allocation, since the search builds a graph for every forest that it tries.
    const memory = new Int32Array(9 * instance.size + 1 + forest.tasks);
    let used = 0;
    const array = (length = instance.size): Int32Array => memory.subarray(used, (used += length));
    this.instance = instance;
    this.profiles = profiles.slice();
    this.count = forest.tasks;
    this.first = array(instance.size + 1);
    this.steps = array(this.count);
    this.delivers = new Uint8Array(this.count);
    this.next = array();
    this.parent = array();
    this.depth = array();
    this.root = array();
    this.lastWave = array();
    this.limit = array();
    this.waiting = array();
    this.alsoWaiting = array();
    this.waveSteps = 2 * instance.ceiling + 1;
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
        : this.lastWave[above]! - profiles[above]!.extra - waveOffset[column]!;
      this.listTasks(column);
    }
    this.deepestFirst = order.reverse();
  }

  /** Marks all tasks as not done, and reports each column whose first task is ready. */
  begin(onReady: (column: number) => void): void {
    this.next.set(this.first.subarray(0, -1));
    this.limit.fill(DONE);
    this.waiting.fill(NONE);
    for (const column of this.deepestFirst) {
      const above = this.parent[column]!;
      this.limit[above] = Math.min(this.limit[above]!, this.limitOnParent(column));
      if (this.stepOf(column) < this.limit[column]!) onReady(column);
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
   * Whether an agent can walk up to a column's ready task. If not, the column is reported as ready again once the
   * ancestor that lags has changed.
   */
  isReachable(column: number, heights: Int32Array): boolean {
    const { parent } = this;
    let at = parent[column]!;
    let walkable = heights[at] === heights[column]! - 1 + this.delivers[this.next[column]!]!;
    for (; walkable && parent[at] !== NONE; at = parent[at]!)
      walkable = Math.abs(heights[at]! - heights[parent[at]!]!) <= 1;
    if (walkable) return true;

    let limit = this.ownLimit(column);
    for (at = parent[column]!; this.stepOf(at) >= limit; at = parent[at]!) {
      if (parent[at] === NONE) throw new Error(`column ${column} is out of reach for good`);
      limit = this.propagate(limit, at);
    }
    this.alsoWaiting[column] = this.waiting[at]!;
    this.waiting[at] = column;
    return false;
  }

  /** Marks a column's next task as done, and reports the columns that become ready as a result. */
  finish(column: number, onReady: (column: number) => void): void {
    const { limit, parent, instance } = this;
    this.next[column]!++;
    for (let other = this.waiting[column]!; other !== NONE; other = this.alsoWaiting[other]!) onReady(other);
    this.waiting[column] = NONE;
    if (this.stepOf(column) < limit[column]!) onReady(column);

    for (let at = parent[column]!; parent[at] !== NONE; at = parent[at]!) {
      const former = limit[at]!;
      let least = DONE;
      for (let side = 4 * at; side < 4 * at + 4; side++) {
        const child = instance.neighbours[side]!;
        if (parent[child] === at) least = Math.min(least, this.limitOnParent(child));
      }
      if (least === former) return;
      limit[at] = least;
      const step = this.stepOf(at);
      if (step >= former && step < least) onReady(at);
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
      for (; height > waves[2 * wave + 1]!; height--) this.steps[task++] = start + 2 * this.instance.ceiling - height;
    }
  }

  private stepOf(column: number): number {
    const task = this.next[column]!;
    return task < this.first[column + 1]! ? this.steps[task]! : DONE;
  }

  /** The limit from a column's next task. On each level a column is raised before its parent, but lowered after it. */
  private ownLimit(column: number): number {
    const task = this.next[column]!;
    return task < this.first[column + 1]! ? this.steps[task]! + 1 - this.delivers[task]! : DONE;
  }

  /** The limit that a column's whole subtree puts on its parent. */
  private limitOnParent(column: number): number {
    return Math.min(this.ownLimit(column), this.propagate(this.limit[column]!, column));
  }

  /** Turns a limit on `column` into one on its parent, allowing for the column's peak in that wave. */
  private propagate(limit: number, column: number): number {
    if (limit === DONE) return DONE;
    const { ceiling } = this.instance;
    const { waves } = this.profiles[column]!;
    const wave = (limit / this.waveSteps) | 0;
    const start = wave * this.waveSteps;
    const index = 2 * (this.lastWave[column]! - wave);
    const peak = index < waves.length ? waves[index]! : 0;
    return limit - start < ceiling ? Math.min(limit, start + peak) : Math.max(limit, start + 2 * ceiling - peak);
  }
}
