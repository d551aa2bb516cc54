// Accounts and servers with limits, as hosted NATS has them.
import { expireAfter, fetchPlan, follow, listMissions, openMission, publishPlan } from '@mound/mission/bus';
import { lanes, mound, RAMP, seeded, wander } from '@mound/testing';
import { account, expectBuilt, history, saveTempFile, startConfiguredServer } from '@mound/mission-testing';
import { testBusOn, until, wanderInCells } from '@mound/mission-testing';

const limited = async (settings, jetstream) => testBusOn(await startConfiguredServer(account(settings), jetstream));
const exits = (roles) => Promise.all(roles.map(async (role) => ((await role.exit) === 0 ? 0 : role.output)));

/** The same plan on a grid of 300 × 300. */
function widened(plan) {
  const { heights } = plan.instance;
  const wide = Array.from({ length: 300 }, (_, y) => Array.from({ length: 300 }, (_, x) => heights[y]?.[x] ?? 0));
  return { ...plan.instance, heights: wide };
}

test('a mission is built within many limits at once, and leaves no consumer or reservation behind', async () => {
  const { bus, role, publish } = await limited(
    `limits: { max_payload: 4KB }, jetstream: { max_file: 1MB, max_mem: 0, max_streams: 2, max_consumers: 1,
       max_ack_pending: 1, max_bytes_required: true, disk_max_stream_bytes: 200KB }`,
    'limits { max_request_batch: 7, max_ack_pending: 1, duplicate_window: "500ms" }',
  );
  for (const id of ['old', 'older']) {
    const mission = await openMission(bus, RAMP.instance, { id });
    await expireAfter(mission, 0.5);
  }
  await until('both to expire', async () => (await listMissions(bus)).length === 0);

  const plan = wanderInCells(3, seeded(5), 60);
  const roles = [
    role('planner', saveTempFile(plan), '--mission', 'tight'),
    role('monitor', '--mission', 'tight'),
    role('monitor', '--mission', 'tight', '--json'),
    role('coordinator'),
    role('agent', '--simulate', '--step-ms', 2, '--count', plan.agents.length),
  ];
  expect(await exits(roles)).toEqual([0, 0, 0, 0, 0]);
  expect(roles[1].stdout).toMatch(/built in .* 0 wrong blocks/);
  const reports = plan.agents.flatMap(({ actions }) => actions).filter(({ type }) => type !== 'wait');
  expect(roles[2].stdout.match(/"type":"report"/g)).toHaveLength(reports.length);
  const { config, state } = await bus.jetStream.streams.info('MOUND_tight');
  expect(state.consumer_count).toBe(0);
  expect(config.max_bytes).toBeLessThan(state.bytes + 20_000);

  await publish(RAMP);
  await expect(publish(RAMP)).rejects.toThrow(/allows this account no further stream.*max_streams/);
});

test('plans and targets are cut to the largest message, and a stream grows beyond its first reservation', async () => {
  const { bus } = await limited(
    'limits: { max_payload: 2KB }, jetstream: { max_file: 600KB, max_bytes_required: true }',
  );
  const site = await openMission(bus, widened(RAMP));
  expect((await bus.jetStream.streams.info(site.stream)).state.bytes).toBeGreaterThan(90_000);
  await bus.jetStream.streams.delete(site.stream);
  for (const plan of [lanes(2, 3000), wanderInCells(3, seeded(2), 200)]) {
    const mission = await openMission(bus, plan.instance);
    await publishPlan(mission, plan);
    expect((await fetchPlan(mission)).plan.agents).toEqual(plan.agents);
    await bus.jetStream.streams.delete(mission.stream);
  }
  await expect(openMission(bus, { ...RAMP.instance, name: 'x'.repeat(3000) })).rejects.toThrow('raise its max_payload');
  expect(await bus.jetStream.streams.names().next()).toEqual([]);
});

test('a stream that was made beforehand is used, within its own limits', async () => {
  const { bus, publish } = await limited('jetstream: { max_bytes_required: true }');
  const add = (id, subjects) =>
    bus.jetStream.streams.add({ name: `MOUND_${id}`, subjects, max_bytes: 1e6, max_msg_size: 1000 });
  await add('mine', ['mound.mine.plan.>', 'mound.mine.event.>']);
  const { mission } = await publish(lanes(1, 100), { id: 'mine' });
  expect((await fetchPlan(mission)).plan).toEqual(lanes(1, 100));
  expect((await bus.jetStream.streams.info('MOUND_mine')).config).toMatchObject({ max_bytes: 1e6, discard: 'new' });
  await add('other', ['other']);
  await expect(publish(RAMP, { id: 'other' })).rejects.toThrow('does not store mound.other.plan.>');
});

test('a build that fills its storage drops its history and goes on, and a plan that cannot fit says why', async () => {
  const { bus, role, publish } = await limited('jetstream: { max_file: 30KB }');
  const planner = role('planner', saveTempFile(lanes(2, 3000)), '--mission', 'huge');
  expect(await planner.exit).toBe(1);
  expect(planner.output).toMatch(/has no JetStream storage left[^\n]*raise the storage limit[^\n(]*\n$/);
  expect(await listMissions(bus)).toMatchObject([
    { state: 'FAILED', reason: expect.stringContaining('no JetStream storage') },
  ]);

  const record = await publish(wander(false, 3, seeded(11), 150));
  const roles = [role('coordinator'), role('agent', '--simulate', '--step-ms', 0, '--count', 3)];
  expect(await exits(roles)).toEqual([0, 0]);
  expect(roles[0].output).toMatch(/no JetStream storage left, so mission \S+ drops its history/);
  await expectBuilt(record);
  const stored = [];
  for await (const { message } of follow(record.mission, { storedOnly: true })) stored.push(message.type);
  expect(stored).toContain('planEnd');
});

test('when others have taken all storage, every role names the cause, and abort works', async () => {
  const { server, bus, role, publish } = await limited('jetstream: { max_file: 100KB }');
  await bus.jetStream.streams.add({ name: 'OTHER', subjects: ['other'] });
  const record = await publish(lanes(1, 100), { id: 'first' });
  await publish(lanes(1, 0), { id: 'queued', crew: 'others' });
  const fill = (bytes) =>
    bus.jetStream
      .jetstream()
      .publish('other', Buffer.alloc(bytes))
      .then(
        () => fill(bytes),
        () => undefined,
      );
  const roles = [role('coordinator', '--lease', 2), role('agent', '--simulate')];
  await record.waitForActions(2);
  let isFilling = true;
  const filling = (async () => {
    while (isFilling) for (const bytes of [5000, 100, 1]) await fill(bytes);
  })();
  await Promise.all(roles.map(({ says }) => says(/has no JetStream storage left \(.*; waiting for up to 120 s/)));
  const [next, monitor] = ['coordinator', 'monitor'].map((name) => role(name, '--mission', 'queued'));
  await monitor.says(/has no JetStream storage left/);
  isFilling = false;
  await filling;

  const abort = await mound(['abort', '--nats', server.url, '--mission', 'first', '--reason', 'no room']);
  expect(abort).toMatchObject({ code: 0, stdout: expect.stringContaining('aborted') });
  expect(await Promise.all(roles.map(({ exit }) => exit))).toEqual([1, 1]);
  expect(roles[1].output).toMatch(/was aborted: no room/);
  await next.says(/storage left[^]*coordinating mission queued/);
});

test.each([
  ['a full server', () => startConfiguredServer('max_connections: 1'), /takes no further connection.*max_connections/],
  [
    'a full account',
    () => startConfiguredServer(account('jetstream: enabled, limits: { max_connections: 1 }')),
    /max_connections/,
  ],
])('%s is named', async (_, startServer, cause) => {
  const { role } = await testBusOn(await startServer());
  const agent = role('agent', '--simulate', '--patience', 0.1);
  expect([await agent.exit, agent.output]).toEqual([1, expect.stringMatching(cause)]);
});

test('a name whose mission has expired is built and watched again by roles that stay', async () => {
  const { bus, role, publish } = await testBusOn(await startConfiguredServer());
  const monitor = role('monitor', '--stay');
  const coordinator = role('coordinator', '--stay');
  role('agent', '--simulate', '--stay', '--step-ms', 0);
  await monitor.says(/Waiting for a mission/);
  await publish(lanes(1, 0), { id: 'daily' });
  await Promise.all([coordinator.says(/ran through[^]*waiting for a mission/), monitor.says(/built in/)]);
  await expireAfter(bus.mission('daily'), 0.7);
  await until('the mission to expire', async () => (await listMissions(bus)).length === 0);
  await publish(lanes(1, 1), { id: 'daily' });
  await expectBuilt(history(bus.mission('daily')));
  await monitor.says(/built in[^]*built in/);
});

test('a user who may use no consumer, and read no limits, still publishes and follows', async () => {
  const user = '{ user: a, password: a, permissions { publish { deny: ["$JS.API.CONSUMER.>", "$JS.API.INFO"] } } }';
  const config = `accounts { A: { users: [${user}], jetstream: { max_file: 1MB, max_bytes_required: true } } }\nno_auth_user: a`;
  const record = await (await testBusOn(await startConfiguredServer(config))).publish(RAMP);
  await record.mission.store({ type: 'notice', text: 'heard' });
  await until('the notice', () => record.notices().includes('heard'));
  expect(record.of('planEnd')).toHaveLength(1);
});
