// A role is a bundle that exports `main`. It runs the same in the command line's process as in one of its own.
import { createRequire } from 'node:module';
import { bundlePath } from '@mound/bundles';
import { InputError, messageOf, MoundError } from '@mound/model/core';

/** Identifies a supervised process: `slot` stays the same across restarts, and `life` counts its starts from 1. */
export interface Slot {
  readonly slot: string;
  readonly life: number;
}

export interface RoleContext {
  /** Fires when the role is to stop. */
  readonly signal: AbortSignal;
  readonly slot?: Slot;
  /** Logs a human-readable line. */
  readonly log: (text: string) => void;
  /** Sends plain data to whoever started the role. */
  readonly notifyParent: (update: unknown) => void;
}

/** Each bundle has its own copy of the error classes, so errors cross between bundles and processes as data. */
export interface Failure {
  readonly kind: 'input' | 'expected' | 'bug';
  readonly message: string;
}

export type Main<Settings> = (settings: Settings, context: RoleContext) => Promise<Failure | undefined>;

export function role<Settings>(work: (settings: Settings, context: RoleContext) => Promise<void>): Main<Settings> {
  return async (settings, context) => {
    try {
      await work(settings, context);
      return undefined;
    } catch (error) {
      if (error instanceof MoundError) {
        return { kind: error instanceof InputError ? 'input' : 'expected', message: error.message };
      }
      if (process.env.MOUND_DEBUG) console.error(error);
      return { kind: 'bug', message: messageOf(error) };
    }
  };
}

export function errorOf({ kind, message }: Failure): Error {
  return new { input: InputError, expected: MoundError, bug: Error }[kind](message);
}

export function loadRole<Settings>(name: string): Main<Settings> {
  const path = bundlePath(name);
  return (createRequire(path)(path) as { main: Main<Settings> }).main;
}
