// A route is a trip encoded for the search: a flat list with four numbers per action. Waits are implicit, as the time
// between one action's end and the next one's start.
import type { Action } from '@mound/model/core';
import type { Trip } from '@mound/planning/engine';

export type Route = readonly number[];

export const KIND = 0;
/** The column entered, moved to, worked on or left from. */
export const COLUMN = 1;
export const START = 2;
export const END = 3;
/** The number of entries per action. */
export const ACTION = 4;

export const ENTER_EMPTY = 0;
export const ENTER_LOADED = 1;
export const MOVE = 2;
export const LEAVE = 3;
export const DELIVER = 4;
export const PICK_UP = 5;
// The actions of a handover, which occur only in partial solutions. See handovers.ts.
export const HAND_OVER = 6;
export const TAKE_OVER = 7;
export const JUMP = 8;

/** Whether the agent has a block after a task or its part in a handover. */
export const leavesLoaded = (kind: number): boolean => kind === PICK_UP || kind === TAKE_OVER;
export const isTask = (kind: number): boolean => kind === DELIVER || kind === PICK_UP;

export const endOf = (route: Route): number => route[route.length - ACTION + END]!;

/** Concatenates routes into one array, which is cheap to transfer between threads. */
export function pack(routes: readonly Route[]): Int32Array<ArrayBuffer> {
  const packed = new Int32Array(routes.reduce((length, route) => length + route.length, 0));
  let offset = 0;
  for (const route of routes) {
    packed.set(route, offset);
    offset += route.length;
  }
  return packed;
}

export function unpack(packed: Int32Array, width: number): Trip[] {
  const trips: Action[][] = [];
  let trip: Action[] = [];
  for (let at = 0; at < packed.length; at += ACTION) {
    const kind = packed[at + KIND]!;
    const start = packed[at + START]!;
    const end = packed[at + END]!;
    const x = packed[at + COLUMN]! % width;
    const y = Math.floor(packed[at + COLUMN]! / width);
    if (kind < MOVE) {
      trips.push((trip = [{ type: 'enter', start, end, x, y, carrying: kind === ENTER_LOADED }]));
      continue;
    }
    const idle = packed[at - ACTION + END]!;
    if (idle < start) trip.push({ type: 'wait', start: idle, end: start });
    if (kind === LEAVE) trip.push({ type: 'leave', start, end });
    else trip.push({ type: kind === MOVE ? 'move' : kind === DELIVER ? 'deliver' : 'pick_up', start, end, x, y });
  }
  return trips;
}
