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

/** A pure function, so that any coordinator decides the same from the same journal entry. */
export type ReleasePolicy = (counts: ActionCounts) => ReleaseDecision;
