// A* on the time-expanded grid: finds the cheapest path between a task and the border, or between two tasks. A path may
// collide with others, at the grid's prices.
import { MinHeap, mix } from '@mound/planning/engine';
import { NONE } from '../flat-instance';
import { ENTER_EMPTY, ENTER_LOADED, LEAVE, MOVE } from '../routing/route';
import type { Leg, TimeGrid } from './time-grid';

export interface LegQuery {
  /** Where and when the search starts. */
  readonly column: number;
  readonly time: number;
  /** 1 to search forward in time, -1 for backward. */
  readonly direction: number;
  /** Where and when the path must end. `NONE` for off the grid, at any time. */
  readonly goal: number;
  readonly goalTime: number;
  readonly loaded: boolean;
}

export class LegSearch {
  private readonly open = new MinHeap();
  /** For each node: the number of the last search that reached it (negated once expanded), at what cost and whence. */
  private readonly stamps: Int32Array;
  private readonly costs: Float32Array;
  private readonly previous: Int32Array;
  private stamp = 0;

  constructor(private readonly grid: TimeGrid) {
    this.stamps = new Int32Array(grid.heights.length);
    this.costs = new Float32Array(grid.heights.length);
    this.previous = new Int32Array(grid.heights.length);
  }

  /** The cheapest leg, if its time and prices come to at most `limit`. */
  search(query: LegQuery, limit: number): Leg | undefined {
    const { grid, open, stamps, costs, previous } = this;
    const { direction, goal, goalTime } = query;
    const { heights, stride, length, instance } = grid;
    const { neighbours, borderDistance, holdsFromStart, climb } = instance;
    const move = query.loaded ? instance.moveBlock : instance.moveEmpty;
    const crossing = direction > 0 ? instance.leave : instance.enter;
    const stamp = ++this.stamp;
    const start = grid.node(query.column, query.time);
    stamps[start] = stamp;
    costs[start] = open.size = 0;
    previous[start] = NONE;
    open.push(start, 0);

    while (open.size > 0) {
      const node = open.pop();
      if (node < 0) return this.trace(~node, query);
      if (stamps[node] !== stamp) continue;
      stamps[node] = -stamp;
      const column = (node / (length + 1)) | 0;
      const time = node - column * (length + 1);
      if (column === goal && time === goalTime) return this.trace(node, query);
      if (goal === NONE && borderDistance[column] === 0) {
        let cost = costs[node]! + crossing;
        for (let left = crossing, at = direction > 0 ? time : time - crossing; left > 0; left--, at++) {
          cost += grid.price(grid.agentsAt(at));
          if (direction > 0 || holdsFromStart) cost += grid.price(at * stride + column);
        }
        if (cost <= limit) open.push(~node, cost - 0.5);
      }

      // The fifth side is a wait.
      for (let side = 0; side < 5; side++) {
        const next = side < 4 ? neighbours[4 * column + side]! : column;
        if (next === NONE) continue;
        const rise = side < 4 ? direction * (heights[grid.node(next, time + direction)]! - heights[node]!) : 0;
        if (rise > 1 || rise < -1) continue;
        const duration = side < 4 ? (rise > 0 ? move + climb : move) : 1;
        const then = time + direction * duration;
        const reached = grid.node(next, then);
        let rest: number;
        if (goal === NONE) {
          rest = borderDistance[next]! * move + crossing;
          if (then + direction * rest < 0 || then + direction * rest > length) continue;
          rest = Math.max(rest, heights[reached]! * move + crossing);
        } else {
          rest = goalTime - then;
          if (instance.distance(next, goal) * move > rest) continue;
        }
        if (stamps[reached] === -stamp) continue;

        let cost = costs[node]! + duration;
        const from = direction > 0 ? column : next;
        for (let left = duration, at = Math.min(time, then); left > 0; left--, at++) {
          cost += grid.price(grid.agentsAt(at)) + grid.price(at * stride + from);
          if (side < 4)
            cost += grid.price(holdsFromStart ? at * stride + column + next - from : grid.edgeAt(column, next, at));
        }
        if (cost + rest > limit || (stamps[reached] === stamp && costs[reached]! <= cost)) continue;
        stamps[reached] = stamp;
        costs[reached] = cost;
        previous[reached] = node;
        // Ties go to the node nearest the goal, and then to chance.
        open.push(reached, cost + 1.02 * rest + (mix(stamp * 7919 + reached) & 255) / 16384);
      }
    }
    return undefined;
  }

  private trace(end: number, { direction, goal, loaded }: LegQuery): Leg {
    const { grid, previous } = this;
    const { enter, leave } = grid.instance;
    const span = grid.length + 1;
    const nodes: number[] = [];
    for (let node = end; node !== NONE; node = previous[node]!) nodes.push(node);
    if (direction > 0) nodes.reverse();
    const origin = (nodes[0]! / span) | 0;
    let column = origin;
    let time = nodes[0]! % span;
    const from = direction > 0 ? time : time - enter;
    const actions = direction > 0 ? [] : [loaded ? ENTER_LOADED : ENTER_EMPTY, column, from, time];
    for (const node of nodes) {
      const next = (node / span) | 0;
      if (next !== column) actions.push(MOVE, next, time, node % span);
      column = next;
      time = node % span;
    }
    if (direction > 0 && goal === NONE) actions.push(LEAVE, column, time, (time += leave));
    return grid.legOf(actions, origin, from, time);
  }
}
