// Runs a planner from outside Mound, a program or a library user's function, in place of Mound's engines.
import { setImmediate } from 'node:timers/promises';
import { messageOf, type AnyInstance } from '@mound/model/core';
import { SolverCrashError, type Budget, type Scoreboard } from '@mound/planning/engine';
import { NoPlanError } from '../errors';
import { DEFAULT_TIME_LIMITS, type CustomEngine, type EngineJob, type PlanOptions } from '../options';
import { runEngine } from '../run-engine';
import { runCommand } from './command';
import { PlanReceiver } from './plans';

/** Rejects with a `NoPlanError` that names the cause if there is no valid plan at the end. */
export async function runOutsideEngine<I extends AnyInstance>(
  board: Scoreboard<I>,
  options: PlanOptions,
): Promise<void> {
  const { customEngine, engineCommand, timeLimit = DEFAULT_TIME_LIMITS.quick, onWarning } = options;
  const { instance, countEntry } = board.problem;
  // A command may hold private paths or keys, and a plan is for sharing.
  const name = customEngine?.name ?? 'command';
  const receiver = new PlanReceiver(board, name, (message) => onWarning?.(message));
  const deadline = Date.now() + 1000 * timeLimit;
  const solve = (_board: unknown, { signal, seed, threads }: Budget): Promise<void> => {
    const job = { signal, timeLimit, seed, threads, countEntry };
    board.report(`running ${customEngine?.name ?? engineCommand!.line}`);
    return customEngine
      ? runCustom(customEngine, instance, job, receiver)
      : runCommand(engineCommand!.line, instance, job, receiver);
  };
  let crash: SolverCrashError | undefined;
  try {
    await runEngine({ name, solve }, board, options, deadline);
  } catch (error) {
    if (!(error instanceof SolverCrashError)) throw error;
    crash = error;
  }
  receiver.close();
  if (options.signal?.aborted) return;
  const timedOut = !crash && Date.now() >= deadline;
  const stopped = `the engine was stopped at the time limit of ${timeLimit} s`;
  if (board.score) return timedOut ? onWarning?.(`The best plan so far is kept: ${stopped}.`) : undefined;

  const flush = engineCommand && !receiver.cause ? '. If it printed a plan, it must flush its output' : '';
  const ending = crash?.message ?? (timedOut ? stopped + flush : 'the engine ended without one');
  const error = new NoPlanError('not-found', `no valid plan: ${[ending, receiver.cause].filter(Boolean).join('; ')}`);
  throw Object.assign(error, { cause: crash?.cause });
}

/** Returns when the signal fires, even if the engine takes no notice of it. */
async function runCustom<I extends AnyInstance>(
  engine: CustomEngine,
  instance: I,
  job: EngineJob,
  receiver: PlanReceiver<I>,
): Promise<void> {
  async function* plans(): AsyncGenerator<unknown> {
    try {
      yield* engine.solve(structuredClone(instance), job);
    } catch (cause) {
      if (!job.signal.aborted) throw new SolverCrashError(`the engine crashed: ${messageOf(cause)}`, { cause });
    }
  }
  const receiveAll = async (): Promise<void> => {
    let count = 0;
    for await (const value of plans()) {
      if (job.signal.aborted) return;
      receiver.receive(value, `the engine's plan ${++count}`);
      // An engine that never waits would otherwise keep the timer of the time limit from running.
      await setImmediate();
      if (job.signal.aborted) return;
    }
  };
  await Promise.race([receiveAll(), new Promise((resolve) => job.signal.addEventListener('abort', resolve))]);
}
