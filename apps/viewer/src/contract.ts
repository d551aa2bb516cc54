// What passes between the server and the page.
import type { Instance } from '@mound/model/core';
import type { CompactSighting, PackedPlan } from '@mound/viewing/playback';
import type { Planning, State, World } from '@mound/mission/protocol';

export const UPLOAD_LIMIT_MB = 64;

/** A file, as the page shows it. */
export type Show = { readonly title: string; readonly notes: readonly string[] } & (
  | { readonly kind: 'structure'; readonly instance: Instance }
  | { readonly kind: 'plan'; readonly plan: PackedPlan }
  | { readonly kind: 'recording'; readonly mission: string; readonly sightings: readonly CompactSighting[] }
);

/** What a page starts with. It is part of the page's text. */
export interface Boot {
  readonly show?: Show;
  /** Absent in a rendered page. */
  readonly server?: {
    readonly hasBus: boolean;
    readonly mission?: string;
    readonly examples: readonly string[];
    readonly engines: readonly string[];
  };
}

export interface Lobby {
  readonly connected: boolean;
  /** Oldest first. */
  readonly missions: readonly { readonly id: string; readonly state: State }[];
  readonly worlds: readonly World[];
}

export interface PlanRequest {
  readonly instance: Instance;
  readonly engine: string;
  readonly timeLimit: number;
}

/** The lines of the answer to a `PlanRequest`. */
export type PlanNews =
  | { readonly type: 'started'; readonly job: string }
  | ({ readonly type: 'planning' } & Planning)
  | { readonly type: 'plan'; readonly plan: PackedPlan };

/** The body of a refusal, and the last line of an answer that breaks off. */
export interface Trouble {
  readonly error: string;
}
