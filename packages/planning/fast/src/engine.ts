import { setTimeout } from 'node:timers/promises';
import { gridSize } from '@mound/model/core';
import { runWorker, type Budget, type Engine, type Scoreboard } from '@mound/planning/engine';
import { expectedActions, sizeRefusal } from './capacity';
import { Inbox } from './inbox';
import type { Finding } from './messages';
import type { SearchJob } from './search/search';

const POLL_MS = 20;

export const fastEngine: Engine = {
  name: 'fast',
  refusal: ({ problem }) => sizeRefusal(expectedActions(problem.instance.heights)),
  solve,
};

/** Runs independent searches, one a thread. */
async function solve(board: Scoreboard, { signal, deadline, seed, threads, iterations }: Budget): Promise<void> {
  const { problem } = board;
  const { width } = gridSize(problem.instance.heights);
  const inbox = new Inbox(board);
  const enough = new AbortController();
  // Which thread is first with a score depends on the clock. So a result that must repeat is chosen at the end.
  const repeats = iterations !== undefined;

  const searchOn = (thread: number): Promise<void> =>
    runWorker<Finding>({
      bundle: 'fast-worker',
      input: {
        problem,
        seed,
        thread,
        iterations: iterations ?? Infinity,
        floor: board.lowerBounds,
      } satisfies SearchJob,
      signal: enough.signal,
      onMessage(finding) {
        if (finding.type === 'obstacle') {
          board.obstacle = { x: finding.column % width, y: Math.floor(finding.column / width) };
          return;
        }
        inbox.put(thread, finding);
        if (repeats) board.report(`thread ${thread + 1} is at makespan ${finding.score.makespan}`);
      },
    });

  board.report('choosing ramps and routes');
  const searches = Promise.all(Array.from({ length: threads }, (_, thread) => searchOn(thread)));
  const ended = searches.then(() => true);
  try {
    while (!(await Promise.race([ended, setTimeout(POLL_MS, false)]))) {
      if (!repeats && inbox.isDue()) inbox.deliver();
      if (signal.aborted || board.status === 'optimal' || Date.now() + inbox.cost >= deadline) enough.abort();
    }
  } finally {
    enough.abort();
    inbox.deliver();
  }
}
