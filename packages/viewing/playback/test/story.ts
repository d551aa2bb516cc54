// Sightings of a mission that never ran, for the tests of what shows one.
import { decode, encode } from '@mound/mission/protocol';
import { Chronicle, compact } from '../src';

export const T0 = 1_700_000_000_000;

/** A message with all its fields, `seconds` into the story. */
export const at = (seconds, draft) => ({ ...decode(encode(draft)), time: T0 + 1000 * seconds });

export const link = (seconds, connected = true) => ({ type: 'link', time: T0 + 1000 * seconds, connected });

export const opening = (plan, name = 'Wall') => [
  at(-3, { type: 'opening', name }),
  at(-2, { type: 'planEnd' }),
  { type: 'plan', time: T0 - 2000, plan },
];

export const barrier = (seconds, timestep, released, confirmed, more = {}) =>
  at(seconds, { type: 'progress', state: 'BUILDING', barrier: { timestep }, released, confirmed, ...more });

export const report = (seconds, agent, index, milliseconds) =>
  at(seconds, { type: 'report', agent, index, milliseconds });

export function chronicleOf(...sightings) {
  const chronicle = new Chronicle('wall-1');
  for (const sighting of sightings.flat()) chronicle.add(compact(sighting));
  return chronicle;
}
