// The types of the messages between the viewer's server and its page.
import type { AnyInstance } from '@mound/model/core';
import type { Input } from '@mound/model/formats';
import type { CompactEvent, PackedPlan, Violation } from '@mound/viewing/playback';
import type { Planning, State, World } from '@mound/mission/protocol';

export const UPLOAD_LIMIT_MB = 64;

/** A file that the server has read, in the form that the page displays. */
export type PageContent = { readonly title: string; readonly notes: readonly string[] } &
  // With `keepsGrid` the user has chosen the margin, so planning adds none.
  (
    | ({ readonly kind: 'structure'; readonly instance: AnyInstance; readonly keepsGrid?: boolean } & Partial<
        Pick<Input, 'format' | 'replacements'>
      >)
    // With a `violation` the plan is invalid, and `plan` is only the part before it.
    | { readonly kind: 'plan'; readonly plan: PackedPlan; readonly violation?: Violation }
    // `sightings` holds the recording's events.
    | { readonly kind: 'recording'; readonly mission: string; readonly sightings: readonly CompactEvent[] }
  );

export type StructureContent = Extract<PageContent, { kind: 'structure' }>;
export type PlayableContent = Exclude<PageContent, { kind: 'structure' }>;

/** The page's initial data, embedded in its HTML. */
export interface BootData {
  /** The file to open first. */
  readonly show?: PageContent;
  /** Absent in a page written by `mound render`. */
  readonly server?: {
    readonly hasBus: boolean;
    readonly mission?: string;
    readonly examples: readonly string[];
    readonly engines: readonly string[];
  };
}

export interface ListedMission {
  readonly id: string;
  readonly state: State;
  /** The structure's name, or empty. */
  readonly name: string;
  /** Why it failed or was aborted. */
  readonly reason: string;
  /** The failed mission whose site it takes over. */
  readonly repairs?: string;
}

export interface MissionList {
  readonly connected: boolean;
  /** Oldest first. */
  readonly missions: readonly ListedMission[];
  readonly worlds: readonly World[];
}

export interface PlanRequest {
  readonly instance: AnyInstance;
  /** By default, the planner chooses. */
  readonly engine?: string;
  readonly timeLimit: number;
  /** Adds the empty rings that the ramps need. */
  readonly margin?: 'auto';
  /** Tells one open page from another. A page's new search ends its last. */
  readonly page?: string;
}

/** One line of the streamed response to a `PlanRequest`. */
export type PlanJobEvent =
  // `margin` is the number of rings that were added.
  | { readonly type: 'started'; readonly job: string; readonly margin: number }
  | ({ readonly type: 'planning' } & Planning)
  | { readonly type: 'plan'; readonly plan: PackedPlan };

/** The body of an error response, or the last line of a streamed response that fails. */
export interface ErrorBody {
  readonly error: string;
}
