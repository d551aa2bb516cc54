// The fast planner as an `Engine`: it starts the search threads and passes their plans to the scoreboard.
// docs/planning.md outlines the algorithm, and search/search.ts is its main loop.
import { setTimeout } from 'node:timers/promises';
import { gridSize } from '@mound/model/core';
import { runWorker, type Budget, type Engine, type Scoreboard } from '@mound/planning/engine';
import { expectedActions, sizeRefusal } from './capacity';
import { PendingPlans } from './pending-plans';
import type { FastWorkerMessage } from './messages';
import type { FastSearchJob } from './search/search';

const POLL_MS = 20;

export const fastEngine: Engine = {
  name: 'fast',
  refusal: ({ problem }) => sizeRefusal(expectedActions(problem.instance.heights)),
  solve,
};

/** Runs one independent search on each thread. */
async function solve(board: Scoreboard, { signal, deadline, seed, threads, iterations }: Budget): Promise<void> {
  const { problem } = board;
  const { width } = gridSize(problem.instance.heights);
  const pending = new PendingPlans(board);
  const stop = new AbortController();
  // The order in which threads report depends on timing. For a deterministic result, the best plan is chosen at the
  // end.
  const deterministic = iterations !== undefined;

  const searchOn = (thread: number): Promise<void> =>
    runWorker<FastWorkerMessage>({
      bundle: 'fast-worker',
      input: {
        problem,
        seed,
        thread,
        iterations: iterations ?? Infinity,
        lowerBounds: board.lowerBounds,
      } satisfies FastSearchJob,
      signal: stop.signal,
      onMessage(message) {
        if (message.type === 'obstacle') {
          board.obstacle = { x: message.column % width, y: Math.floor(message.column / width) };
          return;
        }
        pending.put(thread, message);
        if (deterministic) board.report(`thread ${thread + 1} is at makespan ${message.score.makespan}`);
      },
    });

  board.report('choosing ramps and routes');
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
