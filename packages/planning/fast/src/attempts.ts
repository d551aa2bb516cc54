// The fast planner as a generator, for the exact engine's primal heuristic.
import type { Problem, Score, Trip } from '@mound/planning/engine';
import { pack, unpack } from './routing/route';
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
