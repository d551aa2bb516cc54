import { Worker } from 'node:worker_threads';
import { bundlePath } from '@mound/bundles';
import { messageOf, MoundError } from '@mound/model/core';

export class SolverCrashError extends MoundError {
  override name = 'SolverCrashError';
}

export interface WorkerJob<Message> {
  /** The name of the worker's entry point under `metadata.bundles`. */
  readonly bundle: string;
  /** The worker's `workerData`. */
  readonly input: unknown;
  readonly signal: AbortSignal;
  readonly onMessage: (message: Message, reply: (answer: unknown) => void) => void;
}

/** Runs a worker thread until it ends or the signal fires. That stops even a solver that never yields. */
export function runWorker<Message>({ bundle, input, signal, onMessage }: WorkerJob<Message>): Promise<void> {
  if (signal.aborted) return Promise.resolve();
  return new Promise((resolve, reject) => {
    // A solver's own printing must not reach the user's stdout.
    const worker = new Worker(bundlePath(bundle), { workerData: input, stdout: true, execArgv: [] });
    worker.stdout.resume();
    let failure: Error | undefined;
    const stop = (): void => void worker.terminate();
    signal.addEventListener('abort', stop);
    worker.on('message', (message: Message) => {
      try {
        onMessage(message, (answer) => worker.postMessage(answer));
      } catch (error) {
        failure ??= error as Error;
        stop();
      }
    });
    worker.on('error', (error) => {
      failure ??= new SolverCrashError(`the solver crashed: ${messageOf(error)}`, { cause: error });
    });
    worker.on('exit', (code) => {
      signal.removeEventListener('abort', stop);
      if (code !== 0 && !signal.aborted) failure ??= new SolverCrashError(`the solver ended with code ${code}`);
      if (failure) reject(failure);
      else resolve();
    });
  });
}
