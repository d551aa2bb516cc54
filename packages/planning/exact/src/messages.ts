// What the engine and its threads tell each other.
import type { Problem, Score, Trip } from '@mound/planning/engine';

/** The scoreboard, as far as the threads need it. */
export interface Standing {
  /** No plan is shorter. */
  readonly horizon: number;
  /** No plan that ends by then costs less. */
  readonly leastCost: number;
  readonly score?: Score;
  readonly trips?: readonly Trip[];
}

/** Roles are shared out among the threads. Each runs one strategy, which depends on the horizon. */
export type Role = 'bound' | 'reason' | 'polish';

export interface Job {
  readonly problem: Problem;
  readonly standing: Standing;
  /** The roles that take turns in this thread. */
  readonly roles: readonly Role[];
  readonly seed: number;
  /** On the clock of `Date.now()`. */
  readonly deadline: number;
  /** The longest horizon whose model fits. */
  readonly longest: number;
}

export interface Exclusion {
  readonly type: 'exclusion';
  readonly horizon: number;
  readonly variables: readonly number[];
}

/** A plan that costs at most `most` costs at least `bound`, plus the prices of its variables. */
export interface Quote {
  readonly type: 'quote';
  readonly horizon: number;
  readonly most: number;
  readonly bound: number;
  readonly prices: Float64Array;
}

export type Finding =
  | { readonly type: 'ready' }
  | { readonly type: 'plan'; readonly trips: readonly Trip[] }
  /** No plan that ends by the horizon costs less; `Infinity` if there is none. */
  | { readonly type: 'bound'; readonly horizon: number; readonly cost: number }
  | Exclusion
  | Quote;

export type News = { readonly type: 'standing'; readonly standing: Standing } | Exclusion | Quote;
