// What the viewport shows: a structure, or a plan for one.
import type { AnyInstance } from '@mound/model/core';
import type { PackedPlan, Violation } from '@mound/viewing/playback';

export interface ViewportSubject {
  readonly title: string;
  readonly instance: AnyInstance;
  readonly plan?: PackedPlan;
  /** If the plan is invalid. Then `plan` is only the part before it. */
  readonly violation?: Violation;
}
