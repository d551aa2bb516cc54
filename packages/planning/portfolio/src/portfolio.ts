// A sequential algorithm portfolio: the fast planner runs first, and its best plan warm-starts an exact engine. This
// file chooses the engines and divides the time between them.
import { MoundError, tallest } from '@mound/model/core';
import type { Engine, Scoreboard } from '@mound/planning/engine';
import { cpSatEngine, milpEngine } from '@mound/planning/exact';
import { fastEngine } from '@mound/planning/fast';
import { DEFAULT_TIME_LIMITS, type EngineName, type PlanOptions } from './options';
import { isOver, runEngine } from './run-engine';

/** The exact engines that may follow the fast one. `auto` takes `milp`, which measures faster (docs/exact.md). */
const EXACT_ENGINES: Record<EngineName, readonly Engine[]> = {
  auto: [milpEngine],
  milp: [milpEngine],
  'cp-sat': [cpSatEngine],
  fast: [],
};

/** Under `auto`, the model size (columns × levels × timesteps) that an exact engine can handle per second of limit. */
const EXACT_SIZE_PER_SECOND = 300;
/** The model size on which the fast planner makes most of its progress in one second. */
const FAST_SIZE_PER_SECOND = 10_000;

/** Runs the fast planner, then an exact engine from its plan. */
export async function runPortfolio(board: Scoreboard, options: PlanOptions, engines = EXACT_ENGINES): Promise<void> {
  const { engine = 'auto', timeLimit, iterations, onWarning } = options;
  const started = Date.now();
  const wantsProof = engine !== 'auto' && engine !== 'fast';
  const availableExact = (): Engine | undefined => engines[engine].find((each) => each.refusal?.(board) === undefined);
  const refusal = (): string | undefined => (wantsProof ? engines[engine][0]?.refusal?.(board) : undefined);
  const refusedAtOnce = refusal() ?? fastEngine.refusal?.(board);
  if (refusedAtOnce) throw new MoundError(refusedAtOnce);

  // The longer default applies only once there is a plan, or it would mostly be spent on unbuildable structures.
  const limit = (): number => timeLimit ?? DEFAULT_TIME_LIMITS[wantsProof && board.score ? 'exact' : 'quick'];
  if (iterations === undefined) {
    // With no plan the fast planner goes on until it gives up: on a large grid an exact engine would find none.
    const handOver = (): boolean =>
      board.score !== undefined &&
      Date.now() >= started + 1000 * fastSeconds(board, wantsProof, limit()) &&
      availableExact() !== undefined;
    await runEngine(fastEngine, board, options, started + 1000 * limit(), handOver);
  } else {
    await runEngine(fastEngine, board, options, started + 1000 * (timeLimit ?? Infinity));
  }

  if (isOver(board, options, started + 1000 * limit())) return;
  const exact = availableExact();
  if (exact) return runEngine(exact, board, options, started + 1000 * limit());
  const refusedLater = refusal();
  if (refusedLater) onWarning?.(refusedLater);
}

/** The seconds that the fast planner gets if an exact engine can follow it. It often stops sooner by itself. */
function fastSeconds({ problem, score }: Scoreboard, wantsProof: boolean, limit: number): number {
  const { heights } = problem.instance;
  const size = heights.length * heights[0]!.length * tallest(heights) * score!.makespan;
  // The exact engine goes on with the fast planner itself, so for a proof a first plan is nearly enough.
  if (wantsProof) return Math.min(limit / 10, 2, size / (4 * FAST_SIZE_PER_SECOND));
  // On a larger model an exact engine would mostly raise the bounds, while the fast planner still shortens the plan.
  return size <= EXACT_SIZE_PER_SECOND * limit
    ? Math.min(limit / 3, 5, (4 * size) / FAST_SIZE_PER_SECOND)
    : 0.8 * limit;
}
