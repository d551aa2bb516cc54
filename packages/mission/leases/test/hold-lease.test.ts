import { Bus, openMission, publishPlan } from '@mound/mission/bus';
import { startNatsServer } from '@mound/mission/nats-server';
import { RAMP } from '@mound/testing';
import { holdLease } from '../src';

let server, bus;
beforeAll(async () => {
  server = await startNatsServer();
  bus = await Bus.connect({ url: server.url });
});
afterAll(async () => {
  await bus.close();
  await server.stop();
});

test('no claim is awaited once the mission has ended, though a client that never answers subscribes to it', async () => {
  const mission = await openMission(bus, RAMP.instance);
  await publishPlan(mission, RAMP);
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
