// Text for states, counts, times and actions, shared by the viewer and the monitor.
import type { State } from '@mound/mission/protocol';
import { DX, DY } from './packing';
import { ActionKind, NOTHING, SCAFFOLDING, type Track } from './plan-index';

export const STATE_NAMES: Record<State, string> = {
  PLANNING: 'Planning',
  QUEUED: 'Queued',
  PREPARING: 'Preparing the site',
  GATHERING: 'Agents are joining',
  BUILDING: 'Building',
  PAUSED: 'Paused',
  VERIFYING: 'Verifying',
  BUILT: 'Built',
  FAILED: 'Failed',
  ABORTED: 'Aborted',
};

const numbers = new Intl.NumberFormat('en');

/** `1,234`, or with a noun, `1,234 blocks`. */
export function showCount(count: number, noun?: string): string {
  return noun ? `${numbers.format(count)} ${noun}${count === 1 ? '' : 's'}` : numbers.format(count);
}

/** `4.2 s`, `3:07` or `1:03:07`. */
export function showSeconds(seconds: number): string {
  if (seconds < 59.95) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const two = (part: number): string => String(part).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}

export function describeAction({ kind, x, y, facing, cargo }: Track, index: number): string {
  const here = `(${x[index]}, ${y[index]})`;
  const ahead = `(${x[index]! + DX[facing[index]!]!}, ${y[index]! + DY[facing[index]!]!})`;
  const block = cargo[index] === SCAFFOLDING ? 'scaffolding' : 'a block';
  const load = cargo[index] === NOTHING ? '' : ` with ${block}`;
  switch (kind[index]) {
    case ActionKind.enter:
      return `enter at ${here}${load}`;
    case ActionKind.move:
      return `move to ${here}${load}`;
    case ActionKind.deliver:
      return `deliver ${block} to ${ahead}`;
    case ActionKind.pickUp:
      return `pick up from ${ahead}`;
    case ActionKind.wait:
      return `wait at ${here}`;
    default:
      return `leave from ${here}${load}`;
  }
}
