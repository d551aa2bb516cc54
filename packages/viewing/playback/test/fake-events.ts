// Builds the events of a made-up mission, for the tests of the history, the monitor and recordings.
import { decode, encode } from '@mound/mission/protocol';
import { MissionHistory, compact } from '../src';

export const T0 = 1_700_000_000_000;

/** A message with all its fields, `seconds` after `T0`. */
export const at = (seconds, message) => ({ ...decode(encode(message)), time: T0 + 1000 * seconds });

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

export function historyOf(...events) {
  const history = new MissionHistory('wall-1');
  for (const event of events.flat()) history.add(compact(event));
  return history;
}
