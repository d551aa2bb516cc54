// Schedules a forest in convoys. On a long ramp one column wide, agents that come and go one by one must wait for each
// other's whole trip. A convoy is many agents that go in together, do one task each and come out together.
import { MinHeap } from '@mound/planning/engine';
import { NONE } from '../flat-instance';
import type { Forest } from '../forest/forest';
import { ConvoyRouter } from '../routing/convoy-router';
import { scheduleOf, type TripSchedule } from '../trip-schedule';
import { PrecedenceGraph } from './precedence-graph';

/** A tree may ask for this many times its share of the agents, since at any time some trees cannot use theirs. */
const OVERBOOKING = 1.2;

/** Trees share the agents in proportion to the work that they have left, so that they finish together. */
export function convoySchedule(forest: Forest): TripSchedule {
  const { instance, parent, profiles } = forest;
  const agents = Math.min(instance.agents, forest.tasks);
  const router = new ConvoyRouter(instance, parent, agents);
  const selection = new ConvoySelection(forest);
  const { depth, root } = selection.precedence;
  const workLeft = new Float64Array(instance.size);
  for (const column of instance.inner) workLeft[root[column]!]! += profiles[column]!.tasks * depth[column]!;
  let total = workLeft.reduce((sum, work) => sum + work);

  const trees = new MinHeap();
  for (const column of instance.inner) if (workLeft[column]! > 0) trees.push(column, 0);
  while (trees.size > 0) {
    const tree = trees.pop();
    const share = Math.ceil((OVERBOOKING * agents * workLeft[tree]!) / total);
    const { columns, delivers } = selection.next(tree, Math.min(agents, share));
    if (delivers) router.deliver(columns);
    else router.pickUp(columns);
    const work = columns.reduce((sum, column) => sum + depth[column]!, 0);
    total -= work;
    if ((workLeft[tree]! -= work) > 0) trees.push(tree, router.freeFrom[parent[tree]!]!);
  }
  return scheduleOf(instance, router.routes);
}

/** Divides the tasks of each tree into convoys. */
class ConvoySelection {
  readonly precedence: PrecedenceGraph;
  private readonly heights: Int32Array;
  /** For each tree's root, the columns with a ready task: by level, and on a level from the far end of the convoy. */
  private readonly ready = new Map<number, MinHeap>();
  /** 1 for the columns of the convoy being formed. */
  private readonly taken: Uint8Array;
  /** 1 for those columns and all on their paths. */
  private readonly onPath: Uint8Array;

  constructor(private readonly forest: Forest) {
    const { size } = forest.instance;
    this.precedence = new PrecedenceGraph(forest);
    this.heights = new Int32Array(size);
    this.taken = new Uint8Array(size);
    this.onPath = new Uint8Array(size);
    this.precedence.begin(this.onReady);
  }

  /** Up to `most` tasks of one kind, in the order in which they are done. Marks them as done. */
  next(tree: number, most: number): { columns: number[]; delivers: boolean } {
    const { precedence, heights, taken, onPath } = this;
    const { parent } = this.forest;
    const ready = this.ready.get(tree)!;
    const columns: number[] = [];
    const postponed: number[] = [];
    let delivers = false;
    while (ready.size > 0 && columns.length < most) {
      const column = ready.pop();
      if (!precedence.isReachable(column, heights)) continue;
      if (columns.length === 0) delivers = precedence.isDelivery(column);
      if (
        delivers !== precedence.isDelivery(column) ||
        !(delivers ? this.mayDeliver(column) : this.mayPickUp(column))
      ) {
        postponed.push(column);
        continue;
      }
      columns.push(column);
      taken[column] = 1;
      for (let at = column; at !== NONE && !onPath[at]; at = parent[at]!) onPath[at] = 1;
      heights[column]! += delivers ? 1 : -1;
      precedence.finish(column, this.onReady);
    }
    postponed.forEach(this.onReady);
    for (const column of columns) for (let at = column; onPath[at]; at = parent[at]!) taken[at] = onPath[at] = 0;
    return { columns, delivers };
  }

  private readonly onReady = (column: number): void => {
    const { root, steps, next, depth } = this.precedence;
    const ready = this.ready.get(root[column]!) ?? new MinHeap();
    this.ready.set(root[column]!, ready);
    const place = this.precedence.isDelivery(column) ? -depth[column]! : depth[column]!;
    ready.push(column, 2 * this.heights.length * steps[next[column]!]! + place);
  };

  /** No agent of the convoy stands in the way, and those beyond the column can still return over it. */
  private mayDeliver(column: number): boolean {
    const { heights, taken, onPath } = this;
    const { parent, instance } = this.forest;
    for (let at = column; at !== NONE; at = parent[at]!) if (taken[at]) return false;
    return instance.neighbours
      .subarray(4 * column, 4 * column + 4)
      .every((child) => parent[child] !== column || !onPath[child] || heights[child]! >= heights[column]!);
  }

  /** The agent stands in no earlier one's way, and can reach the column before any of their blocks is taken. */
  private mayPickUp(column: number): boolean {
    const { heights, taken, onPath } = this;
    const { parent } = this.forest;
    const before = (at: number): number => heights[at]! + taken[at]!;
    for (let at = column; parent[at] !== NONE; at = parent[at]!)
      if (Math.abs(before(at) - before(parent[at]!)) > 1) return false;
    return !onPath[column];
  }
}
