// What operators use: metrics, logs of JSON lines, and following a repair.
import { spawnSync } from 'node:child_process';
import { openMission, publishPlan } from '@mound/mission/bus';
import { lanes, RAMP } from '@mound/testing';
import { startTestBus, until } from '@mound/mission-testing';

test('metrics pass promtool and tell of a fault, and roles log JSON lines', async () => {
  const { publish, role } = await startTestBus();
  const monitor = role('monitor', '--stay', '--metrics', 0);
  const [, url] = await monitor.says(/Metrics: (http:\/\/127\.0\.0\.1:\d+\/metrics)/);
  const scrape = async () => (await fetch(url)).text();
  const value = (text, name) =>
    Number(
      text
        .split('\n')
        .find((line) => line.startsWith(`mound_${name} `))
        ?.split(' ')[1],
    );
  const shows = (name) => until(name, async () => value(await scrape(), name) > 0);
  const record = await publish(lanes(3, 25), { id: 'lanes' });
  await monitor.says(/ plan: /);
  const coordinator = role('coordinator', '--log-format', 'json');
  const team = role('agent', '--simulate', '--step-ms', 15, '--count', 2, '--log-format', 'json');
  const slow = role('agent', '--simulate', '--step-ms', 15);
  await record.waitForActions(6);
  slow.kill('SIGSTOP');
  await shows('stragglers_total');
  expect(value(await scrape(), 'mission_state{mission="lanes",state="building"}')).toBe(1);
  for (const signal of ['SIGTERM', 'SIGCONT']) slow.kill(signal);
  await shows('faults_total');
  role('agent', '--simulate', '--step-ms', 0);
  await shows('mission_state{mission="lanes",state="built"}');

  const text = await scrape();
  const check = spawnSync('promtool', ['check', 'metrics'], { input: text, encoding: 'utf8' });
  expect([check.error?.message, check.status, check.stderr]).toEqual([undefined, 0, '']);
  const actions = lanes(3, 25).agents.flatMap((agent) => agent.actions).length;
  expect(['done', 'planned'].map((name) => value(text, `actions_${name}{mission="lanes"}`))).toEqual([
    actions,
    actions,
  ]);
  expect(value(text, 'recoveries_total')).toBeGreaterThan(0);
  expect(value(text, 'barrier_wait_seconds_sum')).toBeGreaterThan(1);
  expect((await fetch(url.replace('metrics', 'other'))).status).toBe(404);
  const second = role('monitor', '--metrics', new URL(url).host);
  expect([await second.exit, second.output]).toEqual([1, expect.stringContaining('cannot serve metrics on 127.0.0.1')]);

  const linesOf = async ({ exit }, output) => (
    await exit,
    output()
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line))
  );
  for (const [name, running] of Object.entries({ coordinator, agent: team })) {
    const lines = await linesOf(running, () => running.output);
    expect(lines.filter(({ role, time }) => role !== name || !(Date.parse(time) > 0))).toEqual([]);
    expect(lines.at(-1)).toMatchObject({
      level: 'info',
      mission: 'lanes',
      message: expect.stringContaining('ran through'),
    });
  }
  const twice = role('coordinator', '--nats-domain', 'nowhere', '--patience', 0.1, '--log-format', 'json');
  expect(await linesOf(twice, () => twice.output)).toMatchObject([{ level: 'error', mission: null }]);
  expect(await twice.exit).toBe(1);
});

test('it goes on from a damaged mission to its repair', async () => {
  const { bus, publish, role } = await startTestBus();
  const { mission } = await publish(RAMP, { id: 'hut' });
  const monitor = role('monitor', '--mission', 'hut');
  await monitor.says(/plan: /);
  await mission.append({ type: 'progress', epoch: 1, state: 'FAILED', reason: 'a stray block', damaged: true }, 0);
  mission.publish({ type: 'stateChange', state: 'FAILED' });
  await monitor.says(/failed: a stray block/);
  await publishPlan(await openMission(bus, lanes(1, 0).instance, { id: 'mend', repairs: 'hut' }), lanes(1, 0));
  role('coordinator');
  role('agent', '--simulate');
  expect(await monitor.exit).toBe(0);
  expect(monitor.stdout).toMatch(/mission mend.*, a repair of hut\n[^]* repairing\n[^]*built in/);
});
