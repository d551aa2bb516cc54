import { InputError, type AnyInstance, type AnyPlan, type LowerBounds } from '@mound/model/core';
import type { Score } from '@mound/planning/engine';
import { checkPermitted, type EngineCommand } from './outside/permission';

export const ENGINE_NAMES = ['auto', 'milp', 'cp-sat', 'fast'] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];

/** Seconds. Naming an exact engine asks for a proof, which is worth a longer wait. */
export const DEFAULT_TIME_LIMITS = { quick: 30, exact: 600 } as const;

export interface Progress {
  readonly seconds: number;
  /** What the planner is doing, in a few words. */
  readonly activity: string;
  /** The objectives of the best plan so far. */
  readonly best: Score | undefined;
  readonly lowerBounds: LowerBounds;
  /** The best plan so far. */
  readonly plan: AnyPlan | undefined;
}

/** What a planner from outside Mound is told beside the instance. */
export interface EngineJob {
  /** Fires when planning is over. */
  readonly signal: AbortSignal;
  /** Seconds. */
  readonly timeLimit: number;
  readonly seed: number;
  readonly threads: number;
  readonly countEntry: boolean;
}

/** A library user's planner. Whatever it yields is read as a plan, and validated. */
export interface CustomEngine {
  readonly name: string;
  solve(instance: AnyInstance, job: EngineJob): Iterable<unknown> | AsyncIterable<unknown>;
}

export interface PlanOptions {
  /** `auto` by default: the fast planner, then an exact engine if the model is small enough. */
  readonly engine?: EngineName;
  /** Plans instead of Mound's engines. */
  readonly customEngine?: CustomEngine;
  /** A program that plans instead of Mound's engines. */
  readonly engineCommand?: EngineCommand;
  /** A plan for the same instance, which the result will be at least as good as. */
  readonly startFrom?: Pick<AnyPlan, 'agents'>;
  /** Seconds: 30 by default, 600 with `milp` or `cp-sat`, and none with `iterations`. */
  readonly timeLimit?: number;
  readonly seed?: number;
  /** How many schedules each of the fast planner's threads may try. With it, that planner's result repeats. */
  readonly iterations?: number;
  /** 2 by default. */
  readonly threads?: number;
  /** Whether the second objective counts `enter`. */
  readonly countEntry?: boolean;
  /** Ends planning early, with the best plan so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Called with what the user should know though planning goes on, such as an engine's crash after a plan was found. */
  readonly onWarning?: (message: string) => void;
}

export function checkOptions(options: PlanOptions): void {
  const { engine, customEngine, engineCommand, timeLimit, seed, iterations, threads } = options;
  if (engineCommand !== undefined) checkPermitted(engineCommand);
  if (
    customEngine !== undefined &&
    !(typeof customEngine?.name === 'string' && typeof customEngine.solve === 'function')
  )
    throw new InputError('a custom engine must have a name and a function solve');
  if ((customEngine ?? engineCommand) && (engine ?? iterations) !== undefined) {
    const [option, own] = [engine ? 'engine' : 'iterations', engineCommand ? '--engine-command' : 'customEngine'];
    throw new InputError(`${engineCommand ? '--' : ''}${option} is for Mound's own engines, and cannot go with ${own}`);
  }
  if (engine !== undefined && !ENGINE_NAMES.includes(engine)) {
    throw new InputError(`the engine must be one of ${ENGINE_NAMES.join(', ')}, not ${String(engine)}`);
  }
  if (timeLimit !== undefined && !(timeLimit > 0))
    throw new InputError(`the time limit must be above 0, not ${timeLimit}`);
  for (const [name, value, least] of [
    ['seed', seed, 0],
    ['iterations', iterations, 1],
    ['threads', threads, 1],
  ] as const) {
    if (value !== undefined && !(Number.isSafeInteger(value) && value >= least)) {
      throw new InputError(`${name} must be a whole number of ${least} or more, not ${value}`);
    }
  }
}
