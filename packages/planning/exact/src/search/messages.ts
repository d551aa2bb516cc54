// The messages between an exact engine's main thread and its workers.
import type { Problem, Score, Trip } from '@mound/planning/engine';

/** The part of the scoreboard that the workers need: the lower bounds and the best plan. */
export interface SearchState {
  /** No plan is shorter. */
  readonly horizon: number;
  /** No plan that ends by then costs less. */
  readonly leastCost: number;
  readonly score?: Score;
  readonly trips?: readonly Trip[];
}

/** Roles are shared out among the threads. Each runs one strategy, which depends on the horizon. */
export type ThreadRole = 'bound' | 'sat' | 'heuristic' | 'late-heuristic';

export interface ExactWorkerInput {
  readonly problem: Problem;
  readonly state: SearchState;
  /** The roles that take turns in this thread. */
  readonly roles: readonly ThreadRole[];
  readonly seed: number;
  /** On the clock of `Date.now()`. */
  readonly deadline: number;
  /** The longest horizon whose model fits. */
  readonly longest: number;
}

/** Variables fixed to 0: no better plan within the horizon uses them. */
export interface Exclusion {
  readonly type: 'exclusion';
  readonly horizon: number;
  readonly variables: readonly number[];
}

/** A plan that costs at most `most` costs at least `bound` plus the reduced costs of its variables. */
export interface SharedReducedCosts {
  readonly type: 'reduced-costs';
  readonly horizon: number;
  readonly most: number;
  readonly bound: number;
  readonly reducedCosts: Float64Array;
}

export type WorkerMessage =
  | { readonly type: 'ready' }
  | { readonly type: 'plan'; readonly trips: readonly Trip[] }
  /** No plan that ends by the horizon costs less; `Infinity` if there is none. */
  | { readonly type: 'bound'; readonly horizon: number; readonly cost: number }
  | Exclusion
  | SharedReducedCosts;

export type EngineMessage = { readonly type: 'state'; readonly state: SearchState } | Exclusion | SharedReducedCosts;
