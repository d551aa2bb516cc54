// Roles that are started one by one, with simulated agents.
import { packagePath } from '@mound/bundles';
import { sleep, openMission } from '@mound/mission/bus';
import { planMessages } from '@mound/mission/protocol';
import { mound, CLASSIC_RAMP, lanes, RAMP, seeded } from '@mound/testing';
import { expectBuilt, history, startTestBus, saveTempFile, startProgram, wanderInCells } from '@mound/mission-testing';

const example = (name, ...args) => startProgram(process.execPath, [packagePath('examples/protocol', name), ...args]);

test('the example planner is built and the example subscriber sees it, though the planner comes last', async () => {
  const { server, role } = await startTestBus();
  const subscriber = example('subscriber.mjs', server.url);
  const agents = role('agent', '--simulate');
  const coordinator = role('coordinator');
  await Promise.all([subscriber.says(/listening/), agents.says(/waiting/), coordinator.says(/waiting/)]);
  expect(await example('planner.mjs', server.url, 'wall', 2).exit).toBe(0);

  await coordinator.says(/waiting for agent 1 to join/);
  const late = role('agent', '--simulate');
  expect(await Promise.all([subscriber, agents, late, coordinator].map(({ exit }) => exit))).toEqual([0, 0, 0, 0]);
  const lines = subscriber.stdout.replace(/agent \d /g, '').split('\n');
  expect(lines.slice(lines.indexOf('state BUILDING')).join()).toBe(
    'state BUILDING,barrier 0,ENTER,ENTER,barrier 1,DELIVER,DELIVER,barrier 2,LEAVE,LEAVE,state VERIFYING,state BUILT,',
  );
});

test('missions share a NATS server, each with its own rules and sync, and then expire', async () => {
  const { bus, role } = await startTestBus();
  const jobs = [
    ['one', RAMP, 'barriers'],
    ['two', CLASSIC_RAMP, 'dependencies'],
    ['three', wanderInCells(2, seeded(5), 15), 'barriers'],
  ];
  const roles = jobs.flatMap(([id, plan, sync]) => [
    role('planner', saveTempFile(plan), '--mission', id),
    role('coordinator', '--mission', id, '--sync', sync, '--keep', 600),
    role('agent', '--mission', id, '--simulate', '--count', plan.agents.length),
  ]);
  expect(await Promise.all(roles.map(({ exit }) => exit))).toEqual(roles.map(() => 0));
  for (const [id, plan, sync] of jobs) {
    const record = history(bus.mission(id));
    await expectBuilt(record);
    expect(record.progress().sync).toBe(sync.toUpperCase());
    expect(record.of('report')).toHaveLength(
      plan.agents.flatMap(({ actions }) => actions).filter(({ type }) => type !== 'wait').length,
    );
    expect((await bus.jetStream.streams.info(`MOUND_${id}`)).config.max_age / 1e9).toBeLessThan(800);
  }
});

test('an invalid plan is refused before any agent gets a lease, and a crew that stays builds the next', async () => {
  const { bus, role, publish } = await startTestBus();
  const mission = await openMission(bus, RAMP.instance);
  for (const outgoing of planMessages(RAMP)) {
    if (outgoing.agent === 1) outgoing.actions[0].x = 2;
    await mission.store(outgoing);
  }
  role('coordinator', '--stay');
  role('agent', '--simulate', '--stay');
  const { state, reason, agentEpochs } = await history(mission).ended();
  expect({ state, agentEpochs }).toEqual({ state: 'FAILED', agentEpochs: [] });
  expect(reason).toMatch(/^the plan was refused: agent 1, enter at 1: .*no border cell/);
  for (const rounds of [0, 1]) await expectBuilt(await publish(lanes(1, rounds)));
});

test('pause, resume and abort, the last while no coordinator runs', async () => {
  const { server, role, publish } = await startTestBus();
  const control = (...args) => mound([...args, '--nats', server.url]);
  expect(await control('pause')).toMatchObject({ code: 2, stderr: expect.stringContaining('no mission is under way') });
  const record = await publish(lanes(1, 5000));
  const coordinator = role('coordinator', '--lease', 1);
  const agent = role('agent', '--simulate');
  await record.waitForActions(2);

  expect((await control('pause')).stdout).toMatch(/paused/);
  await record.reaches('the pause', () => record.progress().state === 'PAUSED');
  const { released } = record.progress();
  await sleep(500);
  expect(record.of('report').at(-1).index).toBeLessThan(released[0]);
  expect((await control('resume')).stdout).toMatch(/building/);
  await record.waitForActions(2);

  coordinator.kill();
  expect((await control('abort', '--reason', 'lunch')).stdout).toMatch(/The command is stored/);
  const successor = role('coordinator', '--lease', 1);
  expect(await Promise.all([successor.exit, agent.exit])).toEqual([1, 1]);
  expect(agent.output).toMatch(/was aborted: lunch/);
  expect(await control('resume', '--mission', record.mission.id)).toMatchObject({ code: 1 });
});
