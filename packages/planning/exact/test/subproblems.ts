import { MessageChannel } from 'node:worker_threads';
import { tightWindows } from '@mound/planning/formulation';
import { attempts } from '@mound/planning/fast';
import { EngineChannel } from '../src/search/engine-channel';
import { Subproblem } from '../src/search/subproblem';
import { CountingBounds } from '../src/bounds/counting-bounds';

const { port1: port } = new MessageChannel();
port.unref();

export function seeded() {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

const countings = new WeakMap();

/** A subproblem with no engine at the other end of its channel. */
export async function subproblemOf(problem, horizon) {
  const { instance, countEntry } = problem;
  const channel = new EngineChannel(port, { horizon, leastCost: 0 }, countEntry);
  if (!countings.has(problem)) countings.set(problem, new CountingBounds(tightWindows(instance), countEntry, 0));
  return { channel, subproblem: new Subproblem(countings.get(problem), channel, seeded()) };
}

/** The fast planner's first attempts, with their trips. */
export function somePlans(instance, count) {
  const plans = [];
  for (const { makespan, cost, trips } of attempts({ instance, countEntry: false }, 0))
    if (plans.push({ makespan, cost, trips: trips() }) === count) break;
  return plans;
}
