import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '@mound/bundles';
import { heightsOf, instanceOf, mound, scratchFolder } from '@mound/testing';

const cwd = scratchFolder();
const actions = [
  { type: 'enter', start: 0, end: 1, x: 0, y: 1, carrying: true },
  { type: 'deliver', start: 1, end: 2, x: 1, y: 1 },
  { type: 'leave', start: 2, end: 3 },
];
const PLAN = JSON.stringify({
  version: 1,
  instance: instanceOf('000 010 000'),
  makespan: 3,
  sumOfCosts: 2,
  agents: [{ actions }],
});

describe('check', () => {
  test('accepts a valid plan', async () => {
    const { code, stdout } = await mound(['check', '-', '--json'], { stdin: PLAN });
    expect([code, JSON.parse(stdout)]).toMatchObject([0, { valid: true, makespan: 3, sumOfCosts: 2, agents: 1 }]);
  });

  test('names the first broken rule, and exits with 1', async () => {
    const { code, stdout, stderr } = await mound(['check', '-', '--json'], { stdin: PLAN.replace('true', 'false') });
    expect([code, JSON.parse(stdout)]).toMatchObject([1, { valid: false, rule: 'load', agent: 0, action: 1 }]);
    expect(stderr).toMatch(/invalid plan: agent 0, deliver at 1: it holds no block/);
  });

  test.each([
    ['-', /holds a structure, not a plan/],
    ['missing.json', /^mound: missing.json: cannot read it: no such file or folder\n$/],
  ])('exits with 2 if %s is no plan', async (file, message) => {
    expect(await mound(['check', file], { cwd, stdin: file === '-' ? '1' : undefined })).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

describe('inspect', () => {
  test('gives a voxel structure its rules, its bill of materials and a note on its agents', async () => {
    const { stdout, stderr } = await mound([
      'inspect',
      packagePath('examples', 'house.schem'),
      '--capacity',
      '9',
      '--json',
    ]);
    expect(JSON.parse(stdout)).toMatchObject({
      rules: 'voxel',
      capacity: 9,
      blocks: 442,
      materials: { spruce_door: 1 },
    });
    expect(stderr).toMatch(/Chose \d agents/);
  });

  test('gives the heights with their border, and applies the flags', async () => {
    const flags = ['--agents', '3', '--durations', 'unit,deliver=0.7', '--resolution', '1/2', '--scale', '50%'];
    const { stdout } = await mound(['inspect', '-', '--json', ...flags], { stdin: '2,2,4,4' });
    expect(JSON.parse(stdout)).toMatchObject({
      heights: heightsOf('0000 0120 0000'),
      blocks: 3,
      maxAgents: 3,
      timestep: 0.5,
      marginNeeded: 0,
    });
  });

  test('shows a top view, the materials, and the margin that is needed', async () => {
    const { stdout } = await mound(['inspect', '-'], { stdin: 'heights: [[5]]\nmaterials: [stone, sand]' });
    expect(stdout).toMatch(/\. 5 \.\n[^]*sandstone +4\n +stone +1\n[^]*sand +→ sandstone +4 +unstable[^]*--margin 1/);
  });

  test('refuses what does not fit under a memory cap, and does not crash', async () => {
    writeFileSync(join(cwd, 'many.json'), `{"heights": [${'[],'.repeat(5_000_000)}[]]}`);
    const outcome = await mound(['inspect', 'many.json'], { cwd, env: { NODE_OPTIONS: '--max-old-space-size=64' } });
    expect(outcome).toMatchObject({ code: 2, stderr: expect.stringMatching(/memory limit/) });
  });
});

describe('convert', () => {
  test('takes the format from the name', async () => {
    await mound(['convert', packagePath('examples', 'castle.yaml'), '--out', 'castle.schem'], { cwd });
    const { stdout } = await mound(['inspect', 'castle.schem', '--json'], { cwd });
    expect(JSON.parse(stdout)).toMatchObject({ format: 'schem', blocks: 159, materials: { red_terracotta: 4 } });
  });

  test("writes a plan's makespan + 1 as T", async () => {
    await mound(['convert', '-', '--out', 'one.dzn'], { cwd, stdin: PLAN });
    expect(readFileSync(join(cwd, 'one.dzn'), 'utf8')).toMatch(/^A = 4;\nT = 4;\nX = 3;\nY = 3;\nZ = 2;/);
  });

  test('prints instructions', async () => {
    const { stdout } = await mound(['convert', '-', '--directions', 'relative'], { stdin: PLAN });
    expect(stdout).toMatch(/facing east with sandstone\n.*deliver ahead/);
  });

  test('writes nothing when it refuses', async () => {
    const { code, stderr } = await mound(['convert', '-', '--to', 'instructions', '--out', 'no.txt'], {
      cwd,
      stdin: '1',
    });
    expect([code, stderr, existsSync(join(cwd, 'no.txt'))]).toEqual([2, expect.stringMatching(/needs a plan/), false]);
  });
});

test('an all-zero map gives an empty plan', async () => {
  await mound(['plan', '-', '--out', 'empty.json'], { cwd, stdin: '0,0\n0,0' });
  const { stdout } = await mound(['check', 'empty.json', '--json'], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({ valid: true, makespan: 0, agents: 0 });
});
