// Durations as users give them, and their scaling to whole timesteps.
import { BASE_DURATIONS, EXTRA_DURATIONS, InputError, LIMITS, PROFILES, type Durations } from '@mound/model/core';
import { toRatio } from './numbers';
import { normaliseName, showValue, unknownName } from './messages';

/** Durations in the user's unit, which need not be whole. */
export type DurationValues = Durations;
type Key = keyof Durations;

export interface ScaledDurations {
  readonly durations: Durations;
  /** Absent if the durations were taken as they stand. */
  readonly timestep?: number;
}

export const DURATION_KEYS: readonly Key[] = [...BASE_DURATIONS, ...EXTRA_DURATIONS];

/** Covers the rounding of floating point, and of thirds written with 15 digits. */
const TOLERANCE = 1e-11;

/** A length of time: `3`, `0.4`, `1/2`, `0.4s` or `400ms`. */
export function toTime(what: string, given: unknown, mayBeZero = false): number {
  const unit = typeof given === 'string' ? /m?s$/i.exec(given.trim())?.[0] : undefined;
  const time = unit
    ? toRatio((given as string).trim().slice(0, -unit.length)) / (unit.length > 1 ? 1000 : 1)
    : toRatio(given);
  if (Number.isFinite(time) && (time > 0 || (mayBeZero && time === 0))) return time;
  const least = mayBeZero ? '0 or more' : 'above 0';
  throw new InputError(`${what} must be a number ${least}, such as 3, 1/2 or 0.4, not ${showValue(given)}`);
}

export function durationOf(key: Key, given: unknown): number {
  return toTime(`the duration ${key}`, given, key === 'climb' || key === 'perLevel');
}

/** From a profile's name, a list `enter=3,…` that may start with a profile, or a map. */
export function parseDurations(given: unknown): DurationValues {
  if (typeof given === 'object' && given !== null && !Array.isArray(given)) return combine({}, Object.entries(given));
  if (typeof given !== 'string') throw new InputError(`durations must be a profile or a map, not ${showValue(given)}`);
  const items = given.split(/[,;]/, 100).filter((item) => item.trim());
  const base = items[0]?.includes('=') ? {} : profile(items.shift() ?? '');
  const pairs = items.map((item): [string, string] => {
    const [key, value, ...rest] = item.split('=', 3);
    if (value === undefined || rest.length > 0)
      throw new InputError(`the duration ${showValue(item)} is not NAME=TIME`);
    return [key!, value];
  });
  return combine(base, pairs);
}

function profile(name: string): Durations {
  const found = Object.entries(PROFILES).find(([key]) => key === normaliseName(name));
  if (!found) throw new InputError(unknownName('duration profile', name, Object.keys(PROFILES)));
  return found[1];
}

function combine(base: Partial<Durations>, pairs: readonly [string, unknown][]): DurationValues {
  const changes: { [key in Key]?: number } = {};
  for (const [name, value] of pairs) {
    const key = DURATION_KEYS.find((known) => normaliseName(known) === normaliseName(name));
    if (!key) throw new InputError(unknownName('duration', name, DURATION_KEYS));
    if (key in changes) throw new InputError(`the duration ${key} is given twice`);
    if (value !== undefined) changes[key] = durationOf(key, value);
  }
  const values = { ...base, ...changes };
  const missing = BASE_DURATIONS.filter((key) => values[key] === undefined);
  if (missing.length > 0) {
    throw new InputError(
      `the durations lack ${missing.join(', ')}: give all six, or start from a profile, as in "unit,deliver=3"`,
    );
  }
  return mapDurations(values as DurationValues, (value) => value);
}

export function mapDurations(values: DurationValues, change: (value: number) => number): DurationValues {
  const given = DURATION_KEYS.filter((key) => values[key] !== undefined);
  return Object.fromEntries(given.map((key) => [key, change(values[key]!)])) as unknown as DurationValues;
}

/**
 * Whole numbers stay as they are. Others are divided by the longest timestep that divides them all. With a resolution,
 * each is rounded up, so that a robot always has the time that it needs.
 */
export function toTimesteps(values: DurationValues, resolution?: number): ScaledDurations {
  const times = DURATION_KEYS.map((key) => values[key] ?? 0).filter((time) => time > 0);
  if (resolution === undefined && times.every(Number.isInteger)) return { durations: values };
  const longest = Math.max(...times);
  const timestep = resolution ?? commonTimestep(times);
  if (timestep === undefined || longest / timestep > LIMITS.duration) {
    throw new InputError(
      `these durations need more than the limit of ${LIMITS.duration} timesteps for one action. ` +
        `Round them with a longer timestep, such as --resolution ${Number((longest / 4).toPrecision(1))}`,
    );
  }
  const durations = mapDurations(values, (time) =>
    time ? Math.max(1, Math.ceil((time / timestep) * (1 - TOLERANCE))) : 0,
  );
  return { durations, timestep };
}

function commonTimestep(times: readonly number[]): number | undefined {
  const shortest = Math.min(...times);
  const isWhole = (steps: number): boolean => Math.abs(steps - Math.round(steps)) <= steps * TOLERANCE * 0.5;
  for (let parts = 1; parts <= LIMITS.duration; parts++) {
    if (times.every((time) => isWhole((time * parts) / shortest))) return Number((shortest / parts).toPrecision(15));
  }
  return undefined;
}

/** The form that `parseDurations` reads. */
export function showDurations(values: DurationValues): string {
  return DURATION_KEYS.filter((key) => values[key])
    .map((key) => `${key}=${values[key]}`)
    .join(',');
}
