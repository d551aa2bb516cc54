import type { Instance } from '@mound/model/core';

/** What an engine solves: an instance, and the choice of objective. */
export interface Problem {
  readonly instance: Instance;
  /** Whether the second objective counts `enter`. */
  readonly countEntry: boolean;
}
