// An exact engine is a team of threads around the scoreboard.
import { countBlocks, MoundError } from '@mound/model/core';
import { runWorker, tripsOf, type Budget, type Engine, type Scoreboard } from '@mound/planning/engine';
import type { Finding, Job, News, Role, Standing } from './messages';
import { modelSize, type ModelSize } from './size';

const sizes = new WeakMap<Scoreboard, ModelSize>();

/** Measured once, since `refusal` is asked often. */
function sizeOf(board: Scoreboard): ModelSize {
  if (!sizes.has(board)) sizes.set(board, modelSize(board.problem.instance));
  return sizes.get(board)!;
}

/** `bundle` names a worker that calls `runThread`. */
export function exactEngine(name: string, bundle: string): Required<Engine> {
  const refusal = (board: Scoreboard): string | undefined => sizeOf(board).refusal(board.lowerBounds.makespan);
  return {
    name,
    refusal,
    async solve(board, budget) {
      if (countBlocks(board.problem.instance.heights) === 0) board.offer([], name);
      if (board.status !== 'optimal' && !refusal(board)) await runTeam(board, budget, name, bundle);
      // The horizon may have outgrown the limit on the way.
      const refused = board.status === 'optimal' ? undefined : refusal(board);
      if (refused && !board.score) throw new MoundError(refused);
      if (refused) board.report(refused);
    },
  };
}

/** More threads than this would only repeat each other's work, and each holds a model. */
const TEAMS: readonly (readonly Role[])[][] = [
  [['reason', 'polish', 'bound']],
  [['reason', 'polish'], ['bound']],
  [['reason'], ['polish'], ['bound']],
];

async function runTeam(board: Scoreboard, budget: Budget, name: string, bundle: string): Promise<void> {
  const { problem } = board;
  const stop = new AbortController();
  const lines = new Map<number, (news: News) => void>();
  // The scoreboard reports a bound on the cost only for the makespan of its plan.
  let proved = { horizon: 0, cost: 0 };
  const standing = (): Standing => {
    const { lowerBounds, score, plan } = board;
    const horizon = lowerBounds.makespan;
    const leastCost = Math.max(lowerBounds.cost, proved.horizon >= horizon ? proved.cost : 0);
    return { horizon, leastCost, score, trips: plan && tripsOf(plan.agents) };
  };
  const unwatch = board.watch(() => {
    if (board.status === 'optimal') stop.abort();
    const news = { type: 'standing', standing: standing() } as const;
    for (const send of lines.values()) send(news);
  });

  const hear = (finding: Finding, thread: number): void => {
    if (finding.type === 'exclusion' || finding.type === 'quote')
      lines.forEach((send, other) => other === thread || send(finding));
    else if (finding.type === 'plan') board.offer(finding.trips, name);
    else if (finding.type === 'bound' && finding.cost === Infinity) board.proveMakespan(finding.horizon + 1);
    else if (finding.type === 'bound') {
      if ((finding.horizon - proved.horizon || finding.cost - proved.cost) > 0) proved = finding;
      board.proveCost(finding.cost, finding.horizon);
    }
    const activity = board.status === 'feasible' ? 'trying the makespan bound' : 'lowering the cost';
    if (board.activity !== `${name}: ${activity}`) board.report(`${name}: ${activity}`);
  };

  const { longest } = sizeOf(board);
  const threads = TEAMS[Math.min(budget.threads, TEAMS.length) - 1]!.map((roles, thread) =>
    runWorker<Finding>({
      bundle,
      input: {
        problem,
        standing: standing(),
        roles,
        seed: budget.seed + thread,
        deadline: budget.deadline,
        longest,
      } satisfies Job,
      signal: AbortSignal.any([budget.signal, stop.signal]),
      onMessage(finding, reply) {
        lines.set(thread, reply);
        if (finding.type === 'ready') reply({ type: 'standing', standing: standing() } satisfies News);
        hear(finding, thread);
      },
    }).catch((error: unknown) => {
      stop.abort();
      throw error;
    }),
  );
  const outcomes = await Promise.allSettled(threads);
  unwatch();
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
}
