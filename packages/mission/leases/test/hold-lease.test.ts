import { onCleanup, published, shareTestBus, until } from '@mound/mission-testing';
import { RAMP } from '@mound/testing';
import { holdLease } from '../src';

let bus;
shareTestBus((shared) => ({ bus } = shared));

test('no claim is awaited once the mission has ended, though a client that never answers subscribes to it', async () => {
  const mission = await published(bus, RAMP);
  const entry = await mission.append({ type: 'progress', epoch: 1, state: 'BUILDING' }, 0);
  const heard = new Promise((resolve) => mission.listen('claim', resolve));
  const ask = jest.spyOn(mission, 'ask');
  const context = { signal: new AbortController().signal, log() {} };
  const hold = () => holdLease(mission, { role: 'AGENT', simulated: true }, context, async () => {});

  const holding = hold();
  await heard;
  await mission.append({ type: 'progress', epoch: 1, state: 'BUILT' }, entry);
  mission.publish({ type: 'stateChange', state: 'BUILT' });
  const timedOut = ask.mock.results[0].value.then(() => 'the claim timed out');
  expect(await Promise.race([holding, timedOut])).toMatchObject({ state: 'BUILT' });

  expect(await hold()).toMatchObject({ state: 'BUILT' });
  expect(ask).toHaveBeenCalledTimes(1);
});

test('a coordinator that never comes is awaited for a stated time, and longer while its crew is busy', async () => {
  const mission = await published(bus, RAMP, { crew: 'masons' });
  // Each look at the mission makes the clock jump, so that minutes pass in seconds.
  let [now, looks, crew] = [0, 0, 'masons'];
  const clock = jest.spyOn(performance, 'now').mockImplementation(() => now);
  onCleanup(() => clock.mockRestore());
  const latest = mission.latest.bind(mission);
  jest.spyOn(mission, 'latest').mockImplementation((topic) => {
    [now, looks] = [now + 10_000, looks + 1];
    bus.mission('other').publish({ type: 'pulse', crew });
    mission.publish({ type: 'stateChange', state: 'QUEUED' });
    return latest(topic);
  });
  const context = { signal: new AbortController().signal, log: jest.fn() };
  let failure;
  holdLease(mission, { role: 'AGENT', simulated: true }, context, async () => {}).catch((error) => (failure = error));
  await until('ten minutes', () => failure ?? looks > 60);
  expect(failure).toBeUndefined();
  expect(context.log.mock.calls).toEqual([[expect.stringMatching(/waiting for a coordinator .* up to \d+ s/)]]);

  crew = 'others';
  await until('the end of its patience', () => failure);
  expect(failure.message).toMatch(/^no coordinator has come for mission \S+ in \d+ s: start one/);
});
