import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { packagePath } from '@mound/bundles';
import { startNatsServer } from '@mound/mission/nats-server';
import { instanceOf, mound, MOUND_BIN, scratchFolder } from '@mound/testing';
import { parse } from 'csv-parse/sync';

const cwd = scratchFolder();
const run = (line, ...more) => mound([...line.split(' '), ...more], { cwd });
const json = async (line, ...more) => JSON.parse((await run(`${line} --json`, ...more)).stdout);
const EXAMPLE = ['--engine-command', `python3 '${packagePath('examples', 'planner.py')}'`];
const QUICK = '--engine fast --iterations 1 --threads 1';
writeFileSync(join(cwd, 'step.txt'), '1 2\n');

const started = (...args) => spawn(process.execPath, [MOUND_BIN, ...args], { cwd });
const firstLine = async (stream, pattern) => {
  for await (const line of createInterface(stream)) if (pattern.test(line)) return pattern.exec(line)[0];
};

test("the example's plan is checked against its instance, and Mound proves what can be gained", async () => {
  const flags = '--agents 1 --durations termes,climb=1,perLevel=1';
  const theirs = await json(`plan step.txt ${flags} --out theirs.json`, ...EXAMPLE);
  expect(theirs.engine).toBe('command');
  const better = await json('plan --start-from theirs.json --out better.json --threads 1');
  expect([better.status, better.makespan <= theirs.makespan]).toEqual(['optimal', true]);

  expect(await run(`check theirs.json better.json --instance step.txt ${flags}`)).toMatchObject({ code: 0 });
  expect(await json('check theirs.json step.txt --instance step.txt')).toMatchObject({
    status: 'failed',
    plans: [
      { rule: 'instance', error: expect.stringContaining('the duration enter is 3, not 1') },
      { status: 'failed' },
    ],
  });
  const other = await run('plan step.txt --start-from theirs.json');
  expect([other.code, other.stderr]).toEqual([2, expect.stringContaining('for another instance')]);
});

test('the example says what to do with an instance under voxel rules', async () => {
  const { code, stderr } = await run('plan step.txt --rules voxel', ...EXAMPLE);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/mound: .*only height maps.*--overhangs fill/)]);
});

test("run builds a program's plan, which it asks for in the planner's process", async () => {
  const nats = await startNatsServer();
  try {
    const line = `run step.txt --simulate --step-ms 1 --no-viewer --agents 1 --nats ${nats.url} --engine-command`;
    const { code, stderr } = await run(line, `echo Thinking >&2; ${EXAMPLE[1]}`);
    expect([code, stderr]).toEqual([0, expect.stringContaining('engine: Thinking')]);
  } finally {
    await nats.stop();
  }
});

test('a sweep tells planners apart, and says that it plans a plan afresh', async () => {
  await run(`plan step.txt ${QUICK} --out mine.json`);
  const sweep = (line) => run('sweep mine.json --out swept --engine-command', line);
  const { stderr } = await sweep(`tr -d '\\n' <mine.json`);
  expect(stderr).toMatch(/holds a plan.*afresh[^]*mine \(planned afresh\).*makespan/);
  expect(await sweep('exit 4')).toMatchObject({ code: 1, stderr: expect.stringContaining('exited with code 4') });
});

test('bench scores a folder of plans against a suite, and plans nothing', async () => {
  await run('bench --suite classic-small --seeds 2 --out made', ...QUICK.split(' '));
  mkdirSync(join(cwd, 'own'));
  const made = JSON.parse(readFileSync(join(cwd, 'made', 'classic-small-town-mound-1.json'), 'utf8'));
  const delay = ({ start, end, ...action }) => ({ ...action, start: start + 100, end: end + 100 });
  const agents = made.agents.map(({ actions }) => ({ actions: actions.map(delay) }));
  const save = (name, plan) => writeFileSync(join(cwd, 'own', name), JSON.stringify(plan));
  save('late.json', { ...made, status: 'optimal', makespan: made.makespan + 100, agents });
  save('=a|b.json', { instance: instanceOf('000 000 000'), agents: [] });

  const { code, stdout } = await run('bench --suite classic-small own --format csv');
  const rows = parse(stdout, { columns: true });
  const town = rows.find(({ structure }) => structure === 'classic-small/town');
  expect([code, rows.filter(({ status }) => status === 'failed').length]).toEqual([1, 5]);
  expect(town).toMatchObject({ planner: 'given', status: 'feasible', makespan: `${made.makespan + 100}` });
  expect(Number(town.makespan_gap_percent)).toBeCloseTo(100 * (town.makespan / town.makespan_best - 1), 1);
  expect(rows.at(-1).error).toContain('the rule set is exclusive, not classic');

  const inOwn = (line) => mound(line.split(' '), { cwd: join(cwd, 'own') });
  expect((await inOwn('bench . --format csv')).stdout).toContain("\n'=a|b.json,given");
  const compared = (await inOwn(`bench . --format markdown --compare ${QUICK}`)).stdout;
  expect(compared).toContain('| =a\\|b.json | given |');
  expect(compared).toMatch(/late.json \| given \| 8 \| 1\d\d \| \d+\\\* .*\n.*late.json \| mound \| 8 \| \d\d? \|/);
});

test.each([
  ['bench', 'name files'],
  ['bench --suite seven', 'use one of six'],
  ['bench --suite six --agents 3', '--agents cannot go with --suite'],
  ['bench --suite six --compare', '--compare needs'],
  ['bench --suite six --engine fast --engine-command true', "is for Mound's own engines"],
  ['suites six --out .', 'not empty'],
])('%s is bad usage', async (line, cause) => {
  expect(await run(line)).toMatchObject({ code: 2, stderr: expect.stringContaining(cause) });
});

test.each(['SIGINT', 'SIGKILL'])('the program does not outlive Mound after %s', async (signal) => {
  // The program holds a connection, which closes only when it ends.
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const program = `'${process.execPath}' -e 'net.connect(${server.address().port}, "127.0.0.1")'; true`;
  const child = started('plan', 'step.txt', '--time-limit', '1000', '--engine-command', program);
  const [socket] = await once(server, 'connection');
  child.kill(signal);
  const [[code]] = await Promise.all([once(child, 'exit'), once(socket.resume(), 'close')]);
  server.close();
  expect(code).toBe(signal === 'SIGINT' ? 1 : null);
});

test("the viewer's route for planning runs no command", async () => {
  const viewer = started('viewer', '--port', '0');
  try {
    const url = await firstLine(viewer.stdout, /http:\S+/);
    const line = `touch '${join(cwd, 'marker')}'`;
    const post = async (fields) => {
      const body = JSON.stringify({ instance: instanceOf('000 010 000'), timeLimit: 100, ...fields });
      const headers = { 'content-type': 'application/json' };
      return (await fetch(new URL('/api/plan', url), { method: 'POST', headers, body })).text();
    };
    expect(await post({ engine: 'fast', engineCommand: { line, key: '' } })).toContain('"type":"plan"');
    expect(await post({ engine: line })).toContain('the engine must be one of');
    expect(existsSync(join(cwd, 'marker'))).toBe(false);
  } finally {
    viewer.kill();
  }
});
