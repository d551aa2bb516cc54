// Runs one engine until its time is up, the plan is optimal, or the user interrupts.
import type { AnyInstance } from '@mound/model/core';
import { SolverCrashError, type Engine, type Scoreboard } from '@mound/planning/engine';
import type { PlanOptions } from './options';

const CHECK_EVERY_MS = 20;

/** `isEnough` may end it sooner. A crash after a plan was found is only a warning. */
export async function runEngine<I extends AnyInstance>(
  engine: Engine<I>,
  board: Scoreboard<I>,
  options: PlanOptions,
  deadline: number,
  isEnough = (): boolean => false,
): Promise<void> {
  const { seed = 0, threads = 2, iterations, onWarning } = options;
  if (isOver(board, options, deadline)) return;
  const stop = new AbortController();
  const timer = setInterval(() => (isOver(board, options, deadline) || isEnough()) && stop.abort(), CHECK_EVERY_MS);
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

export function isOver<I extends AnyInstance>(
  board: Scoreboard<I>,
  { signal }: PlanOptions,
  deadline: number,
): boolean {
  return board.status === 'optimal' || signal?.aborted === true || Date.now() >= deadline;
}
