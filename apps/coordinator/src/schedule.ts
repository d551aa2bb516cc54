import type { Instruction } from '@mound/mission/protocol';

export type Queues = readonly (readonly Instruction[])[];

/** How far each agent is. It is at work on action `confirmed` while `released` is the greater. */
export interface Cursor {
  readonly confirmed: readonly number[];
  readonly released: readonly number[];
}

export interface Decision {
  /** Agents whose next action may begin now. */
  readonly release: readonly number[];
  /** The stage of the barrier that releases them, under barrier sync. */
  readonly stage?: number;
  /** Agents at work that hold others up. */
  readonly waitingFor: readonly number[];
}

/** A pure function, so that any coordinator decides the same from the same journal entry. */
export type Schedule = (cursor: Cursor) => Decision;
