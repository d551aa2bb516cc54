// Text for states, counts, times and actions, shared by the viewer and the monitor.
import type { State } from '@mound/mission/protocol';
import { parseBlockState, SCAFFOLDING } from '@mound/model/core';
import { ActionKind, type Track } from './plan-index';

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

/** `oak stairs`, for `oak_stairs[facing=east]`. */
export function showBlock(state: string): string {
  return parseBlockState(state).name.replaceAll('_', ' ');
}

/** On a height map a column says where an action happens, and an agent holds at most one block. */
export function describeAction(track: Track, index: number): string {
  const { instance, kind, x, y, z, cellX, cellY, cellZ, cargo, load } = track;
  const palette = instance.rules === 'voxel' ? instance.palette : undefined;
  const place = (...axes: Uint16Array[]): string =>
    `(${axes
      .slice(0, palette ? 3 : 2)
      .map((axis) => axis[index])
      .join(', ')})`;
  const [here, there] = [place(x, y, z), place(cellX, cellY, cellZ)];
  const entry = palette?.[cargo[index]!];
  const block = cargo[index] === SCAFFOLDING ? 'scaffolding' : entry ? showBlock(entry.block) : 'a block';
  const holding = load[index] === 0 ? '' : ` with ${palette ? showCount(load[index]!, 'block') : block}`;
  switch (kind[index]) {
    case ActionKind.enter:
      return `enter at ${here}${holding}`;
    case ActionKind.move:
      return `move to ${here}${holding}`;
    case ActionKind.deliver:
      return z[index]! > z[index - 1]! ? `pillar up to ${here} on ${block}` : `deliver ${block} to ${there}`;
    case ActionKind.pickUp:
      return z[index]! < z[index - 1]! ? `dig down to ${here}` : `pick up ${palette ? `${block} ` : ''}from ${there}`;
    case ActionKind.wait:
      return `wait at ${here}`;
    default:
      return `leave from ${here}${holding}`;
  }
}
