// List scheduling: orders the tasks of a precedence graph in one pass, roughly by time. Of the tasks that could start
// now, the one with the highest priority goes first.
import { MinHeap, type Random } from '@mound/planning/engine';
import type { Insertion } from '../routing/partial-solution';
import type { SearchParameters } from './construction';
import type { PrecedenceGraph } from './precedence-graph';
import type { Scheduler } from './scheduler';

/** A tree that needs this many agents at once, to finish with the others, is routed with the given `timeWeight`. */
const TYPICAL_AGENTS = 2;
const LEAST_TIME_WEIGHT = 0.05;
const MOST_TIME_WEIGHT = 4;
/**
 * A delivery ranks this many levels lower for each step from the border. So a structure grows as a slope from the
 * inside, and the ground before it stays level for longer: there agents can pass each other and hand blocks on.
 */
const SLOPE = 0.8;

/**
 * Routes and inserts every task. `onInserted` is called for each before the graph marks it as done. If it returns
 * false, scheduling ends there and returns false too.
 *
 * A task counts as able to start if its agent could set out within `lookahead` moves. A tree with a large share of the
 * work left does its tasks as soon as it can. The others can afford to wait for shorter trips.
 */
export function listSchedule(
  scheduler: Scheduler,
  precedence: PrecedenceGraph,
  { lookahead, timeWeight }: SearchParameters,
  random: Random,
  onInserted: (column: number, insertion: Insertion) => boolean,
): boolean {
  const { typicalMove, size, agents } = scheduler.instance;
  const { reservations, resources } = scheduler.partial;
  const { depth, next, root } = precedence;
  const { priority, workLeft } = priorities(precedence, size, random);
  let total = workLeft.reduce((sum, work) => sum + work);
  const departure = (column: number): number =>
    reservations.freeFrom(column) - (depth[column]! + lookahead) * typicalMove;
  const later = new MinHeap();
  const now = new MinHeap();
  const onReady = (column: number): void => later.push(column, departure(column));

  scheduler.begin();
  precedence.begin(onReady);
  for (let clock = 0; later.size + now.size > 0;) {
    clock = Math.max(clock, resources.freeFrom, now.size === 0 ? later.leastKey : 0);
    while (later.leastKey <= clock) {
      const column = later.pop();
      now.push(column, -priority[next[column]!]!);
    }
    const column = now.pop();
    if (!precedence.isReachable(column, reservations.heights)) continue;
    if (departure(column) > clock) {
      onReady(column);
      continue;
    }
    const urgency = ((agents * workLeft[root[column]!]!) / total / TYPICAL_AGENTS) ** 2;
    scheduler.router.context.timeWeight = Math.min(MOST_TIME_WEIGHT, Math.max(LEAST_TIME_WEIGHT, timeWeight * urgency));
    workLeft[root[column]!]! -= depth[column]! + 1;
    total -= depth[column]! + 1;
    const insertion = scheduler.routeAndInsert(column, precedence.isDelivery(column), 0);
    if (!onInserted(column, insertion)) return false;
    precedence.finish(column, onReady);
  }
  return true;
}

/** Each tree's work, and each task's priority: about the work that its tree has left from that task on, plus noise. */
function priorities(
  precedence: PrecedenceGraph,
  size: number,
  random: Random,
): { priority: Float64Array; workLeft: Float64Array } {
  const { first, steps, depth, root, count, delivers, waveSteps } = precedence;
  const columns = new Int32Array(count);
  for (let column = 0; column < size; column++) columns.fill(column, first[column], first[column + 1]);
  const wave = steps.map((step) => Math.floor(step / waveSteps));
  const rank = Float64Array.from(columns, (column, task) => steps[task]! - SLOPE * delivers[task]! * depth[column]!);
  const lastFirst = Int32Array.from(columns.keys()).sort(
    (a, b) => wave[b]! - wave[a]! || rank[b]! - rank[a]! || depth[columns[a]!]! - depth[columns[b]!]!,
  );
  const workLeft = new Float64Array(size);
  const priority = new Float64Array(count);
  for (const task of lastFirst) {
    const column = columns[task]!;
    priority[task] = (workLeft[root[column]!]! += depth[column]! + 1) + 4 * depth[column]! * random.next();
  }
  return { priority, workLeft };
}
