import type { AnyInstance, Instance } from '@mound/model/core';

/** What an engine solves: an instance, and the choice of objective. */
export interface Problem<I extends AnyInstance = Instance> {
  readonly instance: I;
  /** Whether the second objective counts `enter`. */
  readonly countEntry: boolean;
}
