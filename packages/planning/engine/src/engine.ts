import type { AnyInstance, Instance } from '@mound/model/core';
import type { Scoreboard } from './scoreboard';

export interface Budget {
  /** Fires at the deadline, or when the user interrupts. The engine then returns at once. */
  readonly signal: AbortSignal;
  /** On the clock of `Date.now()`; may be `Infinity`. For pacing: the signal is what stops the engine. */
  readonly deadline: number;
  readonly seed: number;
  readonly threads: number;
  /** A limit on work that does not depend on the clock, for engines that can be deterministic. */
  readonly iterations?: number;
}

/**
 * A planning algorithm. An engine returns no result: it puts plans and lower bounds on the scoreboard as it finds them,
 * and starts from what is there. So engines can follow each other, and one that crashes loses nothing.
 */
export interface Engine<I extends AnyInstance = Instance> {
  readonly name: string;
  /** Why the engine cannot run (not installed, model too large), in a line for the user. Must be cheap to call. */
  refusal?(board: Scoreboard<I>): string | undefined;
  solve(board: Scoreboard<I>, budget: Budget): Promise<void>;
}
