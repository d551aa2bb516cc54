// The settings of the viewer, render and monitor roles. All are plain data.
import type { NatsOptions } from '@mound/mission/bus';
import type { ReadOptions } from '@mound/model/formats';

/** A structure, a plan or a recording. */
export interface FileSource {
  readonly path: string;
  readonly options?: ReadOptions;
}

export interface ViewerSettings {
  /** Without it, there are no missions to follow or start. */
  readonly nats?: NatsOptions;
  /** The mission to show first. */
  readonly mission?: string;
  /** Offer only this crew's missions and worlds. */
  readonly crew?: string;
  readonly source?: FileSource;
  /** Loopback by default. */
  readonly host?: string;
  /** 0 for a free one. By default the usual port, or a free one if that is taken. */
  readonly port?: number;
  /** Further names by which browsers may ask for the page. */
  readonly allowedHosts?: readonly string[];
}

/** The viewer reports its address once it listens, and `watched` once a page follows a mission. */
export type ViewerMessage = { readonly url: string } | { readonly watched: true };

export interface RenderSettings {
  readonly source: FileSource;
  readonly out: string;
}

export interface MonitorSettings {
  readonly nats: NatsOptions;
  /** By default the newest that is under way, or else the next. */
  readonly mission?: string;
  /** Go on to further missions. */
  readonly stay?: boolean;
  readonly json?: boolean;
  /** The path of a recording to make. */
  readonly record?: string;
  readonly patienceSeconds: number;
}
