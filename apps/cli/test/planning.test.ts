import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mound, MOUND_BIN, scratchFolder } from '@mound/testing';

const cwd = scratchFolder();
const run = (line) => mound(line.split(' '), { cwd });
writeFileSync(join(cwd, 'step.txt'), '1 2\n');
writeFileSync(join(cwd, 'needle.txt'), '5\n');
writeFileSync(join(cwd, 'block.txt'), '4 4 4 4 4 4\n'.repeat(6));

test('plan saves a plan that check accepts, and prints one JSON object', async () => {
  const { code, stdout } = await run('plan step.txt --agents 1 --durations termes --out step.json --json');
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ status: 'optimal', makespan: 32, lowerBounds: { makespan: 32 } });
  expect((await run('check step.json')).code).toBe(0);
});

test('an impossible structure fails with advice that works', async () => {
  const { code, stderr } = await run('plan needle.txt');
  expect(code).toBe(1);
  const [advice] = /--margin \d+/.exec(stderr);
  expect((await run(`plan needle.txt ${advice} --engine fast --iterations 10`)).code).toBe(0);
});

test('--margin auto adds what the ramps need, and says so', async () => {
  const { code, stderr } = await run('plan needle.txt --margin auto --engine fast --iterations 1 --threads 1');
  expect([code, stderr]).toEqual([0, expect.stringContaining('Added a margin of 1')]);
});

test('the time limit ends a search that would go on', async () => {
  const { stdout } = await run('plan block.txt --margin 2 --agents 20 --time-limit 5 --json');
  expect(JSON.parse(stdout).status).toBe('feasible');
});

test('Ctrl-C saves the best plan so far', async () => {
  const args = 'plan block.txt --margin 2 --time-limit 1000 --out early.json'.split(' ');
  const child = spawn(process.execPath, [MOUND_BIN, ...args], { cwd });
  child.stderr.on('data', (text) => /makespan \d/.test(text) && !child.killed && child.kill('SIGINT'));
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect((await run('check early.json')).code).toBe(0);
});

test.each([
  ['--out nowhere/plan.json', 'cannot write'],
  ['--out ./step.txt', 'would overwrite the input'],
  ['--time-limit soon', 'above 0'],
  ['--engine gurobi', 'fast'],
])('plan %s is bad usage', async (flags, message) => {
  expect(await run(`plan step.txt ${flags}`)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect(readFileSync(join(cwd, 'step.txt'), 'utf8')).toBe('1 2\n');
});

test('bench reports every structure of a folder, failures included', async () => {
  mkdirSync(join(cwd, 'set'));
  const set = { '10.txt': '1 1', '2.txt': '1', 'needle.txt': '5', 'README.md': 'Three structures.' };
  for (const [name, text] of Object.entries(set)) writeFileSync(join(cwd, 'set', name), text);
  const { code, stdout } = await run('bench set --engine fast --agents 1 --json');
  const { rows, ...summary } = JSON.parse(stdout);
  expect(code).toBe(1);
  expect(rows.map(({ makespan, status }) => makespan ?? status)).toEqual([3, 6, 'failed']);
  expect(summary).toMatchObject({ structures: 3, solved: 2, meanMakespan: 4.5, meanRatio: 1 });
  expect((await run('bench set/2.txt')).stdout).toMatch(/2\.txt +1 +3 +3 +0% +2 +2 +0%.*optimal/);
});
