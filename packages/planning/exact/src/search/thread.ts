// The main loop of a worker. It takes the horizons from the lower bound upwards, and on each runs its strategies as
// coroutines, until the engine ends it.
import { setTimeout } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { leastHorizon, tightWindows } from '@mound/planning/formulation';
import { attempts } from '@mound/planning/fast';
import { firstPlanSearch } from '../heuristics/first-plan';
import { iterativeCostBounding } from './iterative-cost-bounding';
import { EngineChannel } from './engine-channel';
import type { ExactWorkerInput, ThreadRole } from './messages';
import { lowCostSearch } from '../heuristics/low-cost-search';
import { largeNeighbourhoodSearch, lateNeighbourhoodSearch } from '../heuristics/lns';
import { primalHeuristic } from '../heuristics/primal-heuristic';
import type { CompleteSearch } from './complete-search';
import { presolveAndSolve } from './presolve-and-solve';
import { IDLE, Subproblem, type Strategy } from './subproblem';
import { CountingBounds } from '../bounds/counting-bounds';

const IDLE_MS = 20;

export async function runThread(completeSearch: CompleteSearch): Promise<void> {
  const { problem, state, roles, seed, longest } = workerData as ExactWorkerInput;
  const channel = new EngineChannel(parentPort!, state, problem.countEntry);
  const windows = tightWindows(problem.instance);
  channel.prove(leastHorizon(windows) - 1, Infinity);
  const mostTime = state.trips?.flat().reduce((sum, { start, end }) => sum + end - start, 0);
  const counting = new CountingBounds(windows, problem.countEntry, channel.state.horizon, mostTime);
  channel.prove(counting.leastHorizon - 1, Infinity);
  const random = seededRandom(seed);

  // Where the fast planner has given up before, it would again.
  const search = state.score && attempts(problem, seed + 1);
  const improve: Strategy = function* (subproblem) {
    if (search) yield* primalHeuristic(subproblem, search);
    yield* largeNeighbourhoodSearch(subproblem);
  };

  for (channel.poll(); channel.state.horizon <= longest;) {
    const subproblem = new Subproblem(counting, channel, random);
    const strategies: Record<ThreadRole, Strategy> = {
      ...(subproblem.isAgentConstrained
        ? { bound: () => iterativeCostBounding(subproblem, completeSearch), sat: lowCostSearch }
        : { bound: () => presolveAndSolve(subproblem, completeSearch), sat: firstPlanSearch }),
      heuristic: improve,
      'late-heuristic': lateNeighbourhoodSearch,
    };
    await takeTurns(
      subproblem,
      channel,
      roles.map((role) => strategies[role]),
    );
    if (channel.state.horizon === subproblem.network.horizon) return;
  }
}

/** Runs the strategy that has had the least time, until the horizon is refuted or solved to optimality. */
async function takeTurns(
  subproblem: Subproblem,
  channel: EngineChannel,
  strategies: readonly Strategy[],
): Promise<void> {
  const runs = strategies.map((strategy) => ({ steps: strategy(subproblem), spent: 0, isIdle: false }));
  while (subproblem.lowerBound < subproblem.cost) {
    const run = runs.reduce((least, other) => (other.spent < least.spent ? other : least));
    const began = performance.now();
    const { done, value: weight } = await run.steps.next();
    if (done) return;
    run.isIdle = weight === IDLE;
    if (runs.every(({ isIdle }) => isIdle)) await setTimeout(IDLE_MS);
    // An idle strategy goes to the back of the queue, so that it cannot save up time.
    if (run.isIdle) run.spent = Math.max(...runs.map(({ spent }) => spent)) + 1;
    else run.spent += (performance.now() - began) * (weight ?? 1);
    channel.poll();
  }
}

/** The Lehmer random number generator of Park and Miller (MINSTD). */
function seededRandom(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = 1 + (seed % (modulus - 1));
  return () => (state = (state * 48271) % modulus) / modulus;
}
