// A release policy decides which agents may begin their next action. barriers.ts and dependencies.ts implement it.
import type { Instruction } from '@mound/mission/protocol';

export type Queues = readonly (readonly Instruction[])[];

/**
 * For each agent, how many actions are confirmed and released. While `released` is greater, action `confirmed` is in
 * progress.
 */
export interface ActionCounts {
  readonly confirmed: readonly number[];
  readonly released: readonly number[];
}

export interface ReleaseDecision {
  /** Agents whose next action may begin now. */
  readonly release: readonly number[];
  /** The index of the barrier that releases them, under barrier sync. */
  readonly barrierIndex?: number;
  /** Agents whose action in progress blocks others. */
  readonly waitingFor: readonly number[];
}

/** Counts that only grow. */
export interface RaisableCounts {
  /** The action at `index` was released, so those before it are over. */
  release(agent: number, index: number): void;
  confirm(agent: number, index: number): void;
}

/** An action that is known to have been released, and the latest barrier that its agent has heard, or -1. */
export interface Witness {
  readonly agent: number;
  /** -1 for none. */
  readonly index: number;
  readonly barrierIndex: number;
}

export interface ReleasePolicy {
  /** A pure function, so that any coordinator decides the same from the same journal entry. */
  (counts: ActionCounts): ReleaseDecision;
  /** Raises the counts by all that must have happened before such a release. Returns the barrier's index, if any. */
  infer(witness: Witness, counts: RaisableCounts): number | undefined;
}
