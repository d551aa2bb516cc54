// Which engines run, and when one hands over to the next.
import { MoundError, tallest } from '@mound/model/core';
import { SolverCrashError, type Engine, type Scoreboard } from '@mound/planning/engine';
import { cpSatEngine, milpEngine } from '@mound/planning/exact';
import { fastEngine } from '@mound/planning/fast';
import { DEFAULT_TIME_LIMITS, type EngineName, type PlanOptions } from './options';

/** The exact engines that may follow the fast one, the preferred one first. */
const EXACT_ENGINES: Record<EngineName, readonly Engine[]> = {
  auto: [cpSatEngine, milpEngine],
  milp: [milpEngine],
  'cp-sat': [cpSatEngine],
  fast: [],
};

/** Under `auto`, the size of model (columns × levels × timesteps) that exact work gets a grip on in a second. */
const EXACT_PACE = 300;
/** The size of model on which the fast planner makes most of its progress in a second. */
const FAST_PACE = 10_000;
const CHECK_EVERY_MS = 20;

/** Runs the fast planner, then an exact engine from its plan. */
export async function relay(board: Scoreboard, options: PlanOptions, engines = EXACT_ENGINES): Promise<void> {
  const { engine = 'auto', timeLimit, iterations, onWarning } = options;
  const started = Date.now();
  const wantsProof = engine !== 'auto' && engine !== 'fast';
  const willing = (): Engine | undefined => engines[engine].find((each) => each.refusal?.(board) === undefined);
  const refusal = (): string | undefined => (wantsProof ? engines[engine][0]?.refusal?.(board) : undefined);
  const refusedAtOnce = refusal() ?? fastEngine.refusal?.(board);
  if (refusedAtOnce) throw new MoundError(refusedAtOnce);

  // Without a plan in hand, the long default would mostly be spent on structures that have none.
  const limit = (): number => timeLimit ?? DEFAULT_TIME_LIMITS[wantsProof && board.score ? 'exact' : 'quick'];
  if (iterations === undefined) {
    // With no plan the fast planner goes on until it gives up, since exact work on a large site would find none.
    const handOver = (): boolean =>
      board.score !== undefined &&
      Date.now() >= started + 1000 * fastShare(board, wantsProof, limit()) &&
      willing() !== undefined;
    await run(fastEngine, board, options, started + 1000 * limit(), handOver);
  } else {
    await run(fastEngine, board, options, started + 1000 * (timeLimit ?? Infinity));
  }

  if (isOver(board, options, started + 1000 * limit())) return;
  const exact = willing();
  if (exact) return run(exact, board, options, started + 1000 * limit());
  const refusedLater = refusal();
  if (refusedLater) onWarning?.(refusedLater);
}

/** The seconds that the fast planner gets if an exact engine can follow it. It often stops sooner by itself. */
function fastShare({ problem, score }: Scoreboard, wantsProof: boolean, limit: number): number {
  const { heights } = problem.instance;
  const size = heights.length * heights[0]!.length * tallest(heights) * score!.makespan;
  if (wantsProof) return Math.min(limit / 10, 2, size / FAST_PACE);
  // On a larger model exact work would mostly raise the bounds, while the fast planner still shortens the plan.
  return size <= EXACT_PACE * limit ? Math.min(limit / 3, 5, (4 * size) / FAST_PACE) : 0.8 * limit;
}

async function run(
  engine: Engine,
  board: Scoreboard,
  options: PlanOptions,
  deadline: number,
  handOver = (): boolean => false,
): Promise<void> {
  const { seed = 0, threads = 2, iterations, onWarning } = options;
  if (isOver(board, options, deadline)) return;
  const stop = new AbortController();
  const timer = setInterval(() => (isOver(board, options, deadline) || handOver()) && stop.abort(), CHECK_EVERY_MS);
  try {
    await engine.solve(board, { signal: stop.signal, deadline, seed, threads, iterations });
  } catch (error) {
    if (!(error instanceof SolverCrashError && board.score)) throw error;
    onWarning?.(`${error.message}. The best plan so far is kept.`);
  } finally {
    stop.abort();
    clearInterval(timer);
  }
}

function isOver(board: Scoreboard, { signal }: PlanOptions, deadline: number): boolean {
  return board.status === 'optimal' || signal?.aborted === true || Date.now() >= deadline;
}
