// What a parent and its child say over their IPC channel. Settings go this way so that no secret is in a command line.
import type { Failure, Slot } from './role';

export type ToChild = { readonly settings: unknown; readonly slot: Slot } | 'stop';
export type ToParent = { readonly log: string } | { readonly update: unknown } | { readonly failure: Failure };
