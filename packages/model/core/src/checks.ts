// Run-time checks that instances of all rule sets share. Instances come from files and from untyped programs.
import { BASE_DURATIONS, EXTRA_DURATIONS, type Durations } from './durations';
import { InputError } from './errors';
import { LIMITS } from './limits';

/** The fields that every instance has, whatever its rules. */
export interface InstanceSettings {
  readonly maxAgents: number;
  readonly durations: Durations;
  readonly name?: string;
  /** The length of a timestep in the unit of the user's durations, where those were scaled to whole numbers. */
  readonly timestep?: number;
}

export function checkSettings({ maxAgents, durations, name, timestep }: InstanceSettings): void {
  checkWhole('the number of agents', maxAgents, 1, LIMITS.agents);
  if (typeof durations !== 'object' || durations === null) throw new InputError('the durations are missing');
  for (const key of BASE_DURATIONS) checkWhole(`the duration ${key}`, durations[key], 1, LIMITS.duration);
  for (const key of EXTRA_DURATIONS) checkWhole(`the duration ${key}`, durations[key] ?? 0, 0, LIMITS.duration);
  if (name !== undefined && typeof name !== 'string') throw new InputError(`the name must be text, not ${show(name)}`);
  if (timestep !== undefined && !(Number.isFinite(timestep) && timestep > 0)) {
    throw new InputError(`the timestep must be a positive number, not ${show(timestep)}`);
  }
}

export function checkWhole(what: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new InputError(`${what} must be a whole number from ${least} to ${most}, not ${show(value)}`);
  }
}

/** Unlike `Array.isArray`, it leaves the declared type of its argument alone. */
export const isList = (value: unknown): boolean => Array.isArray(value);

export const show = (value: unknown): string =>
  typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing').slice(0, 60);
