// The main-thread side of an exact engine. It starts the worker threads, enters their plans and bounds on the
// scoreboard, and forwards what each finds to the others.
import { countBlocks, MoundError } from '@mound/model/core';
import { runWorker, tripsOf, type Budget, type Engine, type Scoreboard } from '@mound/planning/engine';
import type { WorkerMessage, ExactWorkerInput, EngineMessage, ThreadRole, SearchState } from './search/messages';
import { modelSize, type ModelSize } from './encoding/model-size';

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
      if (board.status !== 'optimal' && !refusal(board)) await runWorkers(board, budget, name, bundle);
      // The horizon may have outgrown the limit on the way.
      const refused = board.status === 'optimal' ? undefined : refusal(board);
      if (refused && !board.score) throw new MoundError(refused);
      if (refused) board.report(refused);
    },
  };
}

/** The roles of each thread, for 1, 2 and 3 threads. More would only repeat work, and each holds a model. */
const ROLES_BY_THREADS: readonly (readonly ThreadRole[])[][] = [
  [['sat', 'heuristic', 'bound']],
  [
    ['sat', 'heuristic'],
    ['bound', 'late-heuristic'],
  ],
  [['sat', 'late-heuristic'], ['heuristic'], ['bound']],
];

async function runWorkers(board: Scoreboard, budget: Budget, name: string, bundle: string): Promise<void> {
  const { problem } = board;
  const stop = new AbortController();
  const senders = new Map<number, (update: EngineMessage) => void>();
  // The scoreboard reports a bound on the cost only for the makespan of its plan.
  let proved = { horizon: 0, cost: 0 };
  const state = (): SearchState => {
    const { lowerBounds, score, plan } = board;
    const horizon = lowerBounds.makespan;
    const leastCost = Math.max(lowerBounds.cost, proved.horizon >= horizon ? proved.cost : 0);
    return { horizon, leastCost, score, trips: plan && tripsOf(plan.agents) };
  };
  const unwatch = board.watch(() => {
    if (board.status === 'optimal') stop.abort();
    const update = { type: 'state', state: state() } as const;
    for (const send of senders.values()) send(update);
  });

  const receive = (message: WorkerMessage, thread: number): void => {
    if (message.type === 'exclusion' || message.type === 'reduced-costs')
      senders.forEach((send, other) => other === thread || send(message));
    else if (message.type === 'plan') board.offer(message.trips, name);
    else if (message.type === 'bound' && message.cost === Infinity) board.proveMakespan(message.horizon + 1);
    else if (message.type === 'bound') {
      if ((message.horizon - proved.horizon || message.cost - proved.cost) > 0) proved = message;
      board.proveCost(message.cost, message.horizon);
    }
    const activity = board.status === 'feasible' ? 'trying the makespan bound' : 'lowering the cost';
    if (board.activity !== `${name}: ${activity}`) board.report(`${name}: ${activity}`);
  };

  const { longest } = sizeOf(board);
  const threads = ROLES_BY_THREADS[Math.min(budget.threads, ROLES_BY_THREADS.length) - 1]!.map((roles, thread) =>
    runWorker<WorkerMessage>({
      bundle,
      input: {
        problem,
        state: state(),
        roles,
        seed: budget.seed + thread,
        deadline: budget.deadline,
        longest,
      } satisfies ExactWorkerInput,
      signal: AbortSignal.any([budget.signal, stop.signal]),
      onMessage(message, reply) {
        senders.set(thread, reply);
        if (message.type === 'ready') reply({ type: 'state', state: state() } satisfies EngineMessage);
        receive(message, thread);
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
