// List scheduling: orders the tasks of a precedence graph in one pass, roughly by time. Of the tasks that could start
// now, the one with the highest priority goes first.
import { MinHeap, type Random } from '@mound/planning/engine';
import type { Insertion } from '../routing/partial-solution';
import type { PrecedenceGraph } from './precedence-graph';
import type { Scheduler } from './scheduler';

/**
 * Routes and inserts every task. `onInserted` is called for each before the graph marks it as done. If it returns
 * false, scheduling ends there and returns false too.
 * @param lookahead A task counts as able to start if its agent could set out within this many moves.
 */
export function listSchedule(
  scheduler: Scheduler,
  precedence: PrecedenceGraph,
  lookahead: number,
  random: Random,
  onInserted: (column: number, insertion: Insertion) => boolean,
): boolean {
  const { typicalMove, size } = scheduler.instance;
  const { reservations, resources } = scheduler.partial;
  const { depth, next } = precedence;
  const priority = priorities(precedence, size, random);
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
    const insertion = scheduler.routeAndInsert(column, precedence.isDelivery(column), 0);
    if (!onInserted(column, insertion)) return false;
    precedence.finish(column, onReady);
  }
  return true;
}

/** A task's priority is about the work that its tree has left from that task on, plus noise. */
function priorities({ first, steps, depth, root, count }: PrecedenceGraph, size: number, random: Random): Float64Array {
  const columns = new Int32Array(count);
  for (let column = 0; column < size; column++) columns.fill(column, first[column], first[column + 1]);
  const lastFirst = Int32Array.from(columns.keys()).sort(
    (a, b) => steps[b]! - steps[a]! || depth[columns[a]!]! - depth[columns[b]!]!,
  );
  const left = new Float64Array(size);
  const priority = new Float64Array(count);
  for (const task of lastFirst) {
    const column = columns[task]!;
    priority[task] = (left[root[column]!]! += depth[column]! + 1) + 4 * depth[column]! * random.next();
  }
  return priority;
}
