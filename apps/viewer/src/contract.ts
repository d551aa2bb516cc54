// The types of the messages between the viewer's server and its page.
import type { AnyInstance } from '@mound/model/core';
import type { Input } from '@mound/model/formats';
import type { CompactEvent, PackedPlan } from '@mound/viewing/playback';
import type { Planning, State, World } from '@mound/mission/protocol';

export const UPLOAD_LIMIT_MB = 64;

/** A file that the server has read, in the form that the page displays. */
export type PageContent = { readonly title: string; readonly notes: readonly string[] } & (
  | ({ readonly kind: 'structure'; readonly instance: AnyInstance } & Partial<Pick<Input, 'format' | 'replacements'>>)
  | { readonly kind: 'plan'; readonly plan: PackedPlan }
  // `sightings` holds the recording's events.
  | { readonly kind: 'recording'; readonly mission: string; readonly sightings: readonly CompactEvent[] }
);

export type StructureContent = Extract<PageContent, { kind: 'structure' }>;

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

export interface MissionList {
  readonly connected: boolean;
  /** Oldest first. */
  readonly missions: readonly { readonly id: string; readonly state: State }[];
  readonly worlds: readonly World[];
}

export interface PlanRequest {
  readonly instance: AnyInstance;
  /** By default, the planner chooses. */
  readonly engine?: string;
  readonly timeLimit: number;
}

/** One line of the streamed response to a `PlanRequest`. */
export type PlanJobEvent =
  | { readonly type: 'started'; readonly job: string }
  | ({ readonly type: 'planning' } & Planning)
  | { readonly type: 'plan'; readonly plan: PackedPlan };

/** The body of an error response, or the last line of a streamed response that fails. */
export interface ErrorBody {
  readonly error: string;
}
