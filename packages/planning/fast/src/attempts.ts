import type { Problem, Score, Trip } from '@mound/planning/engine';
import { pack, unpack } from './routing/route';
import { Search } from './search/search';

/** A valid plan. Its trips can be had until the next attempt is made. */
export interface Attempt extends Score {
  trips(): Trip[];
}

/** One search in the caller's thread: every plan that it tries, better or not, until it gains no more. */
export function* attempts(problem: Problem, seed: number): Generator<Attempt, void> {
  const width = problem.instance.heights[0]!.length;
  const job = { problem, seed, thread: 0, iterations: Infinity, floor: { makespan: 0, cost: 0 } };
  const search = new Search(job, { onSchedule: () => undefined, onObstacle: () => undefined });
  for (const { makespan, cost, trips } of search.steps())
    yield { makespan, cost, trips: () => unpack(pack(trips.map(({ route }) => route)), width) };
}
