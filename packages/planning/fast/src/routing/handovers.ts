// Handovers. Where an agent with a block meets one without on level ground, the first can deliver the block to the
// column between them and the second pick it up. Both then turn round. That takes two actions, where passing each other
// takes four moves, and it needs no room to pass.
//
// A partial solution records this as if the two had passed each other, so that each route stays with its task. The
// route with the block crosses the column between them by `HAND_OVER` and `TAKE_OVER`, which hold the same columns as
// the delivery and the pick-up. At the instant between these two, the other route crosses it by a `JUMP`.
import type { FlatInstance } from '../flat-instance';
import type { Handover, Insertion } from './partial-solution';
import {
  ACTION,
  COLUMN,
  DELIVER,
  END,
  HAND_OVER,
  isTask,
  JUMP,
  KIND,
  PICK_UP,
  START,
  TAKE_OVER,
  type Route,
} from './route';

/** The two actions that take a block across `between` to `beyond`, of which the first ends at `instant`. */
export function handoverActions(
  { deliver, pickUp, perLevel }: FlatInstance,
  between: number,
  beyond: number,
  level: number,
  instant: number,
): number[] {
  const handOver = [HAND_OVER, between, instant - deliver - perLevel * level, instant];
  return [...handOver, TAKE_OVER, beyond, instant, instant + pickUp + perLevel * level];
}

/** The trip that was met, with its part in the handover in place of two moves. The rest keeps its times. */
export function withHandover(
  instance: FlatInstance,
  former: Insertion,
  { trip, level, instant }: Handover,
  hadBlock: boolean,
): Insertion {
  let at = former.task + ACTION;
  while (former.route[at + START]! < instant) at += ACTION;
  const first = hadBlock ? at - ACTION : at;
  const beyond = former.route[first + ACTION + COLUMN]!;
  const actions = hadBlock
    ? handoverActions(instance, former.route[first + COLUMN]!, beyond, level, instant)
    : [JUMP, beyond, instant, instant];
  return { trip, route: former.route.toSpliced(first, 2 * ACTION, ...actions), task: at, arrival: at, handovers: [] };
}

/** The routes as the agents walk them: at a handover, each goes on with the rest of the other's. */
export function agentRoutes({ size }: FlatInstance, routes: readonly Route[]): Route[] {
  const key = (kind: number, column: number, time: number): number => 2 * (time * size + column) + kind - TAKE_OVER;
  /** The route and offset of each `JUMP` and `TAKE_OVER`. */
  const places = new Map<number, readonly [Route, number]>();
  const involved = new Set<Route>();
  for (const route of routes) {
    for (let at = 0; at < route.length; at += ACTION) {
      const kind = route[at + KIND]!;
      if (kind !== JUMP && kind !== TAKE_OVER) continue;
      places.set(key(kind, route[at + COLUMN]!, route[at + START]!), [route, at]);
      involved.add(route);
    }
  }
  return routes.map((route) => {
    if (!involved.has(route)) return route;
    const walked: number[] = [];
    for (let at = 0, stand = 0; at < route.length; at += ACTION) {
      const kind = route[at + KIND]!;
      const column = route[at + COLUMN]!;
      const start = route[at + START]!;
      const end = route[at + END]!;
      if (kind === HAND_OVER) {
        walked.push(DELIVER, column, start, end);
        [route, at] = places.get(key(JUMP, stand, end))!;
      } else if (kind === JUMP) {
        [route, at] = places.get(key(TAKE_OVER, stand, start))!;
        walked.push(PICK_UP, route[at - ACTION + COLUMN]!, start, route[at + END]!);
      } else {
        walked.push(kind, column, start, end);
        if (!isTask(kind)) stand = column;
      }
    }
    return walked;
  });
}
