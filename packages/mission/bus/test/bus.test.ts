import { published, shareTestBus } from '@mound/mission-testing';
import { encode, planMessages } from '@mound/mission/protocol';
import { lanes, RAMP } from '@mound/testing';
import {
  awaitMission,
  expireAfter,
  fetchPlan,
  fetchInstance,
  fetchInstructions,
  fetchPlanMarkers,
  follow,
} from '../src';
import { listMissions, sleep, openMission, summarize, deleteExpiredStreams } from '../src';

let server, bus;
shareTestBus((shared) => ({ server, bus } = shared));

test('a plan far above the message limit comes back whole, and an agent reads only its own queue', async () => {
  const plan = lanes(10, 6000);
  const mission = await published(bus, plan);
  expect((await bus.jetStream.streams.info(mission.stream)).state.bytes).toBeGreaterThan(2 * bus.nats.info.max_payload);
  const validated = await fetchPlan(mission);
  expect(validated.plan.sumOfCosts).toBe(plan.sumOfCosts);
  expect(await fetchInstructions(mission, await fetchPlanMarkers(mission), 7)).toEqual(validated.instructions[7]);
});

test('a planner may start again until the plan is sealed, and nothing changes it afterwards', async () => {
  await openMission(bus, lanes(3, 0).instance, { id: 'sealed' });
  expect(await summarize(bus.mission('sealed'))).toMatchObject({ state: 'PLANNING' });
  expect(await fetchInstance(bus.mission('sealed'))).toEqual(lanes(3, 0).instance);
  const mission = await published(bus, RAMP, { id: 'sealed' });
  await mission.store({ type: 'opening', attempt: 'late' });
  for (const outgoing of planMessages(lanes(3, 0))) await mission.store(outgoing);
  expect((await fetchPlan(mission)).plan).toEqual(RAMP);
  await expect(openMission(bus, RAMP.instance, { id: 'sealed' })).rejects.toThrow('there is a mission sealed already');
});

test.each(['a.b', '*', '>', 'a b', '', 'Capital', 'x'.repeat(49)])('%j names no mission', (id) => {
  expect(() => bus.mission(id)).toThrow('cannot name a mission');
});

test('a journal entry must follow the one that its writer saw, and junk or copies are not entries', async () => {
  const mission = await published(bus, RAMP);
  const first = await mission.append({ type: 'progress', epoch: 1 }, 0);
  expect(await mission.append({ type: 'progress', epoch: 2 }, 0)).toBeUndefined();
  const subject = `mound.${mission.id}.event.progress`;
  for (let i = 0; i < 100; i++)
    await bus.jetStream.jetstream().publish(subject, i % 2 ? 'junk' : encode({ type: 'progress', epoch: 9 }));
  expect(await mission.last('progress')).toMatchObject({
    stored: { seq: first, message: { epoch: 1 } },
    tail: first + 100,
  });
});

test('a message counts only on its own subject', async () => {
  const mission = bus.mission('subjects');
  const heard = [];
  const stop = mission.listen('report', ({ agent }) => heard.push(agent));
  bus.nats.publish('mound.subjects.event.action.1', encode({ type: 'report', agent: 2 }));
  bus.nats.publish('mound.subjects.event.action.1', encode({ type: 'barrier' }));
  mission.publish({ type: 'report', agent: 3 });
  await bus.nats.flush();
  stop();
  expect(heard).toEqual([3]);
});

test('a follower gets every event once and in order, across a restart of the server', async () => {
  const mission = bus.mission('followed');
  const texts = [];
  const following = (async () => {
    for await (const { message } of follow(mission))
      if (message.type === 'notice' && texts.push(message.text) === 6) return;
  })();
  await published(bus, RAMP, { id: 'followed' });
  for (const text of 'abc') await mission.store({ type: 'notice', text });
  while (texts.length < 3) await sleep(20);
  process.kill(server.pid, 'SIGKILL');
  for (const text of 'def') await mission.store({ type: 'notice', text });
  await following;
  expect(texts.join('')).toBe('abcdef');
});

test("a crew's next mission is its oldest that has a plan and has not ended", async () => {
  await (await published(bus, RAMP, { crew: 'ours' })).append({ type: 'progress', state: 'BUILT' }, 0);
  await openMission(bus, RAMP.instance, { crew: 'ours' });
  await published(bus, RAMP, { crew: 'theirs' });
  const { id } = await published(bus, RAMP, { crew: 'ours' });
  await sleep(5);
  await published(bus, RAMP, { crew: 'ours' });
  expect(await awaitMission(bus, 'ours', new AbortController().signal)).toMatchObject({
    id,
    state: 'QUEUED',
    agents: 2,
  });
});

test('a mission expires, and its stream alone is deleted', async () => {
  const [old, kept] = [await published(bus, RAMP), await published(bus, RAMP)];
  await expireAfter(old, 0.2);
  while ((await listMissions(bus)).some(({ id }) => id === old.id)) await sleep(100);
  await deleteExpiredStreams(bus);
  const streams = await bus.jetStream.streams.names().next();
  expect(streams).toContain(kept.stream);
  expect(streams).not.toContain(old.stream);
});

test('the name of a mission that has begun to expire starts afresh', async () => {
  const old = await published(bus, RAMP, { id: 'again' });
  await bus.jetStream.streams.purge(old.stream, { seq: 2 });
  expect((await fetchPlan(await published(bus, lanes(1, 0), { id: 'again' }))).plan).toEqual(lanes(1, 0));
});

test('a mission of a newer protocol is left out of the list, and refused by name', async () => {
  const mission = await openMission(bus, RAMP.instance);
  const bytes = Uint8Array.from(encode({ type: 'opening', attempt: 'new' })).with(1, 7);
  await bus.jetStream.jetstream().publish(`mound.${mission.id}.plan.opening`, bytes);
  expect((await listMissions(bus)).map(({ id }) => id)).not.toContain(mission.id);
  await expect(summarize(mission)).rejects.toThrow('protocol version 7');
});
