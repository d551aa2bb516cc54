// Runs an anytime search on several worker threads, independently, and passes their plans to the scoreboard.
import { setTimeout } from 'node:timers/promises';
import type { AnyInstance, LowerBounds } from '@mound/model/core';
import type { Budget } from './engine';
import { PendingPlans, type PlanCodec, type PostedPlan } from './pending-plans';
import type { Problem } from './problem';
import type { Obstacle, Scoreboard } from './scoreboard';
import { runWorker } from './worker';

const POLL_MS = 20;

/** The `workerData` of a search thread. */
export interface SearchJob<I extends AnyInstance> {
  readonly problem: Problem<I>;
  readonly seed: number;
  readonly thread: number;
  readonly iterations: number;
  readonly lowerBounds: LowerBounds;
}

/** What a search thread posts. */
export type SearchMessage<Packed> =
  ({ readonly type: 'plan' } & PostedPlan<Packed>) | { readonly type: 'obstacle'; readonly obstacle: Obstacle };

/** `bundle` names the threads' entry point. Resolves when all have ended, or the budget is spent. */
export async function runSearchThreads<I extends AnyInstance, Packed>(
  board: Scoreboard<I>,
  { signal, deadline, seed, threads, iterations }: Budget,
  bundle: string,
  codec: PlanCodec<I, Packed>,
): Promise<void> {
  const { problem, lowerBounds } = board;
  const pending = new PendingPlans(board, codec);
  const stop = new AbortController();
  // The order in which threads report depends on timing. For a deterministic result, the best plan is chosen at the
  // end.
  const deterministic = iterations !== undefined;

  const searchOn = (thread: number): Promise<void> =>
    runWorker<SearchMessage<Packed>>({
      bundle,
      input: { problem, seed, thread, iterations: iterations ?? Infinity, lowerBounds } satisfies SearchJob<I>,
      signal: stop.signal,
      onMessage(message) {
        if (message.type === 'obstacle') {
          board.obstacle = message.obstacle;
          return;
        }
        pending.put(thread, message);
        if (deterministic) board.report(`thread ${thread + 1} is at makespan ${message.score.makespan}`);
      },
    });

  const searches = Promise.all(Array.from({ length: threads }, (_, thread) => searchOn(thread)));
  const ended = searches.then(() => true);
  try {
    while (!(await Promise.race([ended, setTimeout(POLL_MS, false)]))) {
      if (!deterministic && pending.isDue()) pending.flush();
      if (signal.aborted || board.status === 'optimal' || Date.now() + pending.lastFlushMs >= deadline) stop.abort();
    }
  } finally {
    stop.abort();
    pending.flush();
  }
}
