// Faults of the bus and of processes, with simulated agents. The faults of the game are in bots.test.ts.
import { seeded, lanes, wander } from '@mound/testing';
import { injectNoise } from './noise';
import { expectBuilt, startTestBus, onCleanup } from '@mound/mission-testing';

test.each([
  ['barriers', false],
  ['dependencies', true],
])('under %s, a mission survives one fault after another, amid copies and junk', async (sync, classic) => {
  const { server, bus, role, publish } = await startTestBus();
  onCleanup(injectNoise(bus, 'trial'));
  const record = await publish(wander(classic, 3, seeded(11), classic ? 150 : 300), { id: 'trial' });
  const coordinator = () => role('coordinator', '--mission', 'trial', '--sync', sync, '--lease', 2);
  const agent = () => role('agent', '--simulate', '--step-ms', classic ? 30 : 10);
  const first = coordinator();
  const agents = [agent(), agent(), agent()];
  const takeovers = () => record.progress().agentEpochs.reduce((sum, epoch) => sum + epoch - 1, 0);
  await record.waitForActions(10);

  agents[0].kill();
  const spares = [agent()];
  await record.reaches('a takeover', () => takeovers() >= 1);
  await record.waitForActions(10);

  agents[1].kill('SIGSTOP');
  spares.push(agent());
  await record.reaches('another takeover', () => takeovers() >= 2);
  await record.waitForActions(10);
  agents[1].kill('SIGCONT');
  await record.waitForActions(10);

  first.kill();
  const second = coordinator();
  await record.reaches('a second coordinator', () => record.progress().epoch === 2);
  await record.waitForActions(10);

  process.kill(server.pid, 'SIGKILL');
  await second.says(/NATS is back/);
  await record.waitForActions(10);

  second.kill('SIGSTOP');
  const third = coordinator();
  await record.reaches('a third coordinator', () => record.progress().epoch === 3);
  second.kill('SIGCONT');

  await expectBuilt(record);
  expect(await Promise.all([second, third, agents[1], agents[2], ...spares].map(({ exit }) => exit))).toEqual([
    0, 0, 0, 0, 0, 0,
  ]);
  expect(agents[1].output).toMatch(/another process has taken over agent/);
});

test('with nobody to take over, a mission stops in the stated time and says why', async () => {
  const { role, publish } = await startTestBus();
  const record = await publish(lanes(1, 5000));
  const coordinator = role('coordinator', '--lease', 1, '--patience', 4);
  const agent = role('agent', '--simulate');
  await record.waitForActions(2);
  agent.kill();
  expect(await coordinator.exit).toBe(1);
  expect(coordinator.output).toMatch(/failed: nothing was confirmed for 4 s: no process has taken over agent 0/);
});

test('roles give up, and say why, when NATS loses the mission or stays away', async () => {
  const { server, bus, role, publish } = await startTestBus();
  const record = await publish(lanes(1, 5000));
  const roles = [role('coordinator'), role('agent', '--simulate')];
  const idle = role('coordinator', '--crew', 'other', '--patience', 2);
  await Promise.all([record.waitForActions(2), idle.says(/waiting/)]);
  await bus.jetStream.streams.delete(record.mission.stream);
  for (const { exit, says } of roles) expect((await says(/has lost mission/)) && (await exit)).toBe(1);
  await server.stop();
  expect(await idle.exit).toBe(1);
  expect(idle.output).toMatch(/has been unreachable for 2 s/);
});
