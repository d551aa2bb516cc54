import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openMission } from '@mound/mission/bus';
import { mound, RAMP } from '@mound/testing';
import { folder, startTestBus } from '@mound/mission-testing';
import { VOXEL_PLANS } from '../../../packages/viewing/playback/test/voxel-plans';

const parse = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test('it waits for a mission, follows it to the end, and records it then or later', async () => {
  const { publish, role } = await startTestBus();
  const [during, after] = [join(folder, 'during.jsonl'), join(folder, 'after.jsonl')];
  const [plain, json] = [role('monitor', '--record', during), role('monitor', '--json')];
  await Promise.all([plain, json].map((monitor) => monitor.says(/Waiting for a mission/)));
  await publish(RAMP, { id: 'ramp' });
  role('coordinator');
  role('agent', '--simulate', '--count', 2, '--step-ms', 20);
  expect(await Promise.all([plain.exit, json.exit])).toEqual([0, 0]);

  expect(plain.stdout).toMatch(
    /mission ramp\n[^]*plan: feasible, makespan 14[^]*building\n[^]*built in .* 0 wrong blocks\n$/,
  );
  const events = parse(json.stdout);
  expect(events[0]).toMatchObject({ mission: 'ramp', type: 'opening', seq: 1, width: 5 });
  expect(events.filter(({ type }) => type === 'report')).toHaveLength(14);
  expect(events.findLast(({ type }) => type === 'progress')).toMatchObject({ state: 'BUILT' });

  expect(await role('monitor', '--mission', 'ramp', '--record', after).exit).toBe(0);
  const [first, second] = [during, after].map((path) => parse(readFileSync(path, 'utf8')));
  expect(first[0]).toEqual({ format: 'mound-recording', version: 1, mission: 'ramp' });
  expect(first.find(({ type }) => type === 'plan').plan).toEqual(RAMP);
  const stored = (lines) => lines.filter(({ type }) => type !== 'pulse' && type !== 'stateChange');
  expect(stored(second)).toEqual(stored(first));

  await publish(VOXEL_PLANS[0], { id: 'cells' });
  role('coordinator');
  role('agent', '--simulate', '--count', 3, '--step-ms', 5);
  const voxel = role('monitor', '--mission', 'cells', '--record', after);
  expect([await voxel.exit, voxel.stdout]).toEqual([0, expect.stringMatching(/built in .* 0 wrong blocks\n$/)]);
  const lines = parse(readFileSync(after, 'utf8'));
  expect([lines[0].version, lines.find(({ type }) => type === 'plan').plan]).toEqual([2, VOXEL_PLANS[0]]);
});

test('a failed mission gives 1, and Ctrl-C gives 0', async () => {
  const { bus, publish, role } = await startTestBus();
  const mission = await openMission(bus, RAMP.instance, { id: 'doomed' });
  await mission.store({ type: 'planEnd', failure: 'no room' });
  await publish(RAMP, { id: 'idle' });
  const [failed, idle] = [role('monitor', '--mission', 'doomed'), role('monitor')];
  await idle.says(/mission idle[^]*plan: /);
  idle.kill('SIGINT');
  expect(await Promise.all([failed.exit, idle.exit])).toEqual([1, 0]);
  expect(failed.stdout).toMatch(/failed: no room\n$/);
});

test.each([
  [['--record', join(folder, 'no', 'such.jsonl')], /folder does not exist/],
  [['--mission', 'a.b'], /cannot name a mission/],
  [['--stay', '--record', 'x'], /cannot be used with/],
])('%j is refused', async (args, message) => {
  const { server } = await startTestBus();
  expect(await mound(['monitor', '--nats', server.url, ...args])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});
