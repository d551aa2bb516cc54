// The fast planner as a generator, for the exact engine's primal heuristic.
import { Random, type Problem, type Score, type Trip } from '@mound/planning/engine';
import { Breakout, suitsBreakout } from './breakout/breakout';
import { FlatInstance } from './flat-instance';
import { DELIVER, ENTER_EMPTY, ENTER_LOADED, LEAVE, MOVE, pack, PICK_UP, unpack, type Route } from './routing/route';
import { scheduleOf } from './trip-schedule';
import { FastSearch } from './search/search';

/** A valid plan. Call `trips` before the generator is advanced again. */
export interface Attempt extends Score {
  trips(): Trip[];
}

/**
 * Runs one search in the caller's thread. Yields the plan of every iteration, better or not, until the search stalls.
 */
export function* attempts(problem: Problem, seed: number): Generator<Attempt, void> {
  const width = problem.instance.heights[0]!.length;
  const job = { problem, seed, thread: 0, iterations: Infinity, lowerBounds: { makespan: 0, cost: 0 } };
  const search = new FastSearch(job, { onSchedule: () => undefined, onObstacle: () => undefined });
  for (const { makespan, cost, routes } of search.steps())
    yield { makespan, cost, trips: () => unpack(pack(routes), width) };
}

/**
 * The breakout method, from any plan that is valid but for the agent limit and the horizon. Yields once for each step:
 * a plan if it has met one that keeps to both, and is cheaper than those before. Yields nothing if the method does not suit.
 */
export function* plansNear(
  { instance, countEntry }: Problem,
  trips: readonly Trip[],
  horizon: number,
  seed: number,
): Generator<Trip[] | undefined, void> {
  const flat = new FlatInstance(instance, countEntry);
  const working = trips.filter((trip) => trip.some(({ type }) => type === 'deliver' || type === 'pick_up'));
  const start = scheduleOf(
    flat,
    working.map((trip) => routeOf(trip, flat.width)),
  );
  if (!suitsBreakout(flat, start)) return;
  const breakout = new Breakout(
    flat,
    { ...start, makespan: Math.max(horizon, start.makespan) },
    horizon,
    new Random(seed),
  );
  for (;;) {
    const found = breakout.step();
    yield found && unpack(pack(found.routes), flat.width);
  }
}

function routeOf(trip: Trip, width: number): Route {
  const kinds = { move: MOVE, leave: LEAVE, deliver: DELIVER, pick_up: PICK_UP };
  let stand = 0;
  return trip.flatMap((action) => {
    if (action.type === 'wait') return [];
    const column = 'x' in action ? action.y * width + action.x : stand;
    if (action.type === 'enter' || action.type === 'move') stand = column;
    const kind = action.type === 'enter' ? (action.carrying ? ENTER_LOADED : ENTER_EMPTY) : kinds[action.type];
    return [kind, column, action.start, action.end];
  });
}
