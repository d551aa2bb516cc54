// A run that is stopped, in whatever way, and the run that goes on from it.
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { allGone, descendants, expectBuilt, folder, run, saveTempFile, start } from '@mound/mission-testing';
import { startTestBus, until } from '@mound/mission-testing';
import { openMission, summarize } from '@mound/mission/bus';
import { lanes, mound, RAMP } from '@mound/testing';
import { HUT, PILLAR } from './hut';

const DRY = ['--simulate', '--no-viewer', '--json'];
/** So long that a run which waited for an earlier one's leases would never finish. */
const LEASE = ['--lease', '3600'];
const newFolder = () => mkdtempSync(join(folder, 'state-'));
const argumentsOf = (line) => line.split(' ').slice(1);

function killAll(processes) {
  for (const signal of ['SIGSTOP', 'SIGKILL']) for (const { pid } of processes) process.kill(pid, signal);
}

test('the same command goes on after kill -9, also if nats-server is left behind, and keeps no secret', async () => {
  const [state, env] = [newFolder(), { MOUND_NATS_TOKEN: 'a-secret-token', TMPDIR: newFolder() }];
  const args = [saveTempFile(lanes(2, 150)), ...DRY, ...LEASE, '--state', state];
  const first = await run([...args, '--step-ms', 500], env);
  await first.waitForActions(2);
  const [, percent, done, total] = await first.says(/\[[#-]{20}\] (\d+)%, \d+ \w+ left; .* (\d+) of (\d+) actions/);
  expect(Number(percent)).toBe(Math.floor(100 * (done / total)));
  expect(await mound(['run', ...args])).toMatchObject({ code: 2, stderr: expect.stringMatching(/another mound run/) });
  const [, pause] = await first.says(/Pause it: +(.*)/);
  expect((await mound(argumentsOf(pause), { env })).code).toBe(0);
  const processTree = descendants(first);
  first.kill();
  await allGone(processTree);

  const second = await run([...args, '--step-ms', 500], env);
  await second.says(/paused: /);
  await mound(['resume', '--nats', second.url], { env });
  await second.says(/agent 0 is taken over/);
  await second.waitForActions(2);
  const orphans = second.child(/nats-server --config/);
  killAll([second, ...second.child(/role\.js/)]);

  const third = await run([...args, '--step-ms', 1], env);
  await allGone(orphans);
  await third.says(/"status":"built"/);
  expect(await third.exit).toBe(0);
  expect(JSON.parse(third.stdout)).toMatchObject({ mission: first.mission.id, resumed: true, mismatches: 0 });
  const files = readdirSync(state, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const holdsSecret = ({ parentPath, name }) => readFileSync(join(parentPath, name)).includes(env.MOUND_NATS_TOKEN);
  expect(files.filter(holdsSecret)).toEqual([]);

  const refusalOf = async (...others) => (await mound(['run', ...others, '--state', state])).stderr;
  expect(await refusalOf(saveTempFile(RAMP), ...DRY)).toMatch('holds a build of another structure');
  expect(await refusalOf(args[0])).toMatch('that began with --simulate');
  const record = JSON.parse(readFileSync(join(state, 'run.json'), 'utf8'));
  writeFileSync(join(state, 'run.json'), JSON.stringify({ ...record, version: record.version + 1 }));
  expect(await refusalOf(args[0], ...DRY)).toMatch('is of version 2');
  writeFileSync(join(state, 'run.json'), `\ufeff${JSON.stringify({ ...record, temporary: 'false' })}`);
  expect(await refusalOf(args[0], ...DRY)).toMatch('its "temporary" is missing or wrong');
  writeFileSync(join(state, 'run.json'), '{"format"');
  expect(await refusalOf(args[0], ...DRY)).toMatch('run.json is damaged');
});

test('without --state, Ctrl-C prints the command that goes on, and that leaves nothing', async () => {
  const env = { TMPDIR: newFolder() };
  const first = await run([saveTempFile(lanes(1, 100)), ...DRY, '--step-ms', 500], env);
  await first.waitForActions(2);
  const processTree = descendants(first);
  first.kill('SIGINT');
  expect(await first.exit).toBe(1);
  expect(first.output).toMatch(/interrupted, with at least \d+ of 203 actions done/);
  await allGone(processTree);

  const [, command] = await first.says(/To go on: (.*)/);
  const { code, stdout } = await mound([...argumentsOf(command), '--step-ms', '1'], { env });
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { status: 'built', resumed: true }]);
  expect(readdirSync(env.TMPDIR)).toEqual([]);
});

test('Ctrl-C while the run starts and plans is no fault of a child, and leaves nothing', async () => {
  const env = { TMPDIR: newFolder() };
  const running = start(['run', saveTempFile('3 3 3\n3 0 3\n', 'txt'), '--margin', 3, '--threads', 1, ...DRY], env);
  await until('a child', () => descendants(running).length > 0);
  const processTree = descendants(running);
  running.kill('SIGINT');
  expect(await running.exit).toBe(1);
  expect(running.output).toMatch('interrupted before building began');
  expect(running.output).not.toMatch(/died|To go on/);
  await allGone(processTree);
  await until('its files to go', () => readdirSync(env.TMPDIR).length === 0, 20);
});

test('Ctrl-C while the command still loads gets the same message', async () => {
  const preload = saveTempFile(
    `const { Module } = require('node:module');
    const load = Module.prototype.require;
    Module.prototype.require = function (name) {
      if (name.endsWith('cli.js')) process.kill(process.pid, 'SIGINT');
      return load.call(this, name);
    };`,
    'cjs',
  );
  const env = { TMPDIR: newFolder(), NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };
  const { code, stdout, stderr } = await mound(['run', saveTempFile(RAMP), ...DRY], { env });
  expect([code, stderr]).toEqual([1, 'mound: interrupted before building began\n']);
  expect(JSON.parse(stdout)).toEqual({ status: 'failed', error: 'interrupted' });
  expect(readdirSync(env.TMPDIR)).toEqual([]);
});

test("on the user's own NATS the mission's name is enough, and a mission under way is not taken", async () => {
  const { server } = await startTestBus();
  const flags = [...DRY, ...LEASE, '--nats', server.url, '--mission', 'tower'];
  const file = saveTempFile(lanes(1, 100));
  const first = await run([file, ...flags, '--step-ms', 500]);
  await first.waitForActions(2);
  expect((await mound(['run', file, ...flags])).stderr).toMatch('it is under way');
  first.kill('SIGINT');
  await first.exit;
  expect((await mound(['run', saveTempFile(RAMP), ...flags])).stderr).toMatch('of another structure');

  const second = await run([file, ...flags, '--step-ms', 1]);
  await expectBuilt(second);
  expect([await second.exit, JSON.parse(second.stdout).resumed]).toEqual([0, true]);
  expect(second.of('opening')).toHaveLength(1);
  expect(await mound(['run', file, ...flags])).toMatchObject({ code: 2, stderr: expect.stringMatching(/already/) });
});

test("a mission that never began is deleted from the user's own NATS: at Ctrl-C, or else by the next run", async () => {
  const { server, bus } = await startTestBus();
  const flags = [...DRY, '--nats', server.url, '--mission', 'idea'];
  const planning = start(['run', saveTempFile('6\n', 'txt'), '--margin', 4, '--threads', 1, ...flags]);
  await until('the mission', () => summarize(bus.mission('idea')));
  planning.kill('SIGINT');
  expect([await planning.exit, planning.output]).toEqual([1, expect.stringContaining('before building began')]);
  expect(await bus.jetStream.streams.names().next()).toEqual([]);

  await openMission(bus, RAMP.instance, { id: 'idea' });
  const { code, stdout } = await mound(['run', saveTempFile(lanes(1, 0)), ...flags]);
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { status: 'built', mission: 'idea', resumed: false }]);
});

test('after a power cut, bots go on in the embedded world, which is still there when all is built', async () => {
  const state = join(newFolder(), 'new folder');
  const args = [saveTempFile(HUT), '--state', state, '--no-viewer', '--json'];
  const env = { TMPDIR: newFolder() };
  const first = await run([...args, '--game-version', '1.21.4'], env);
  await first.waitForActions(PILLAR.up);
  killAll([first, ...descendants(first)]);

  const second = await run(args, env);
  await second.says(/Watch in Minecraft 1\.21\.4[^]*"status":/);
  expect(await second.exit).toBe(0);
  expect(JSON.parse(second.stdout)).toMatchObject({ status: 'built', resumed: true, mismatches: 0 });
  expect(second.output).not.toMatch('fallen silent');

  const third = await mound(['run', ...args], { env });
  expect([third.code, third.stderr]).toEqual([0, expect.stringContaining('An earlier run has finished')]);
});
