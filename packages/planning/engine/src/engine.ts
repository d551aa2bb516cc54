import type { Instance } from '@mound/model/core';
import type { Scoreboard } from './scoreboard';

export interface Problem {
  readonly instance: Instance;
  /** Whether the second objective counts `enter`. */
  readonly countEntry: boolean;
}

export interface Budget {
  /** Fires at the deadline, or when the user has had enough. The engine then returns at once. */
  readonly signal: AbortSignal;
  /** On the clock of `Date.now()`; may be `Infinity`. For pacing: the signal is what stops the engine. */
  readonly deadline: number;
  readonly seed: number;
  readonly threads: number;
  /** A budget of work that does not depend on the clock, for engines whose results can repeat. */
  readonly iterations?: number;
}

/**
 * A way to plan. An engine has no result of its own: it puts plans and proofs on the scoreboard as it finds them, and
 * starts from what is there. So engines can follow each other, and one that crashes loses nothing.
 */
export interface Engine {
  readonly name: string;
  /** Why the engine cannot take this on (not installed, model too large), in a line for the user. Cheap to ask. */
  refusal?(board: Scoreboard): string | undefined;
  solve(board: Scoreboard, budget: Budget): Promise<void>;
}
