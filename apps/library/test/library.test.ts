import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '@mound/bundles';
import { scratchFolder } from '@mound/testing';
import * as library from '../src';

const { read, plan, validate, write, InputError, InvalidPlanError, NoPlanError } = library;
const folder = scratchFolder();

/** Inside the package, its own name resolves through `exports`, as it does for a user. */
const node = (...args: string[]) =>
  JSON.parse(execFileSync(process.execPath, args, { cwd: packagePath(), encoding: 'utf8' }));

test('reads, plans with progress, validates and writes', async () => {
  const { instance } = await read([[1, 1]], { agents: 1 });
  const progress = [];
  const result = await plan(instance, { onProgress: (event) => progress.push(event) });
  expect(validate(result)).toEqual({ makespan: 6, sumOfCosts: 4 });
  expect(progress.at(-1).best).toEqual({ makespan: 6, cost: 4 });
  const path = join(folder, 'plan.json');
  await write(path, result);
  expect((await read(path)).plan).toEqual(result);
  expect(() => validate({ ...result, agents: [] })).toThrow(InvalidPlanError);
  await expect(write(path, { ...result, agents: [] })).rejects.toThrow(InvalidPlanError);
});

test('the margin auto adds the room that the ramps need, and says so', async () => {
  const [tower, slab] = await Promise.all([8, 1].map((height) => read([[height]], { margin: 'auto' })));
  expect([tower.instance.heights.length, tower.notes]).toEqual([5, [expect.stringContaining('Added a margin of 1')]]);
  expect([slab.instance.heights.length, slab.notes]).toEqual([3, []]);
  const widest = await read([Array(1022).fill(8)], { margin: 'auto' });
  expect([widest.instance.heights[0].length, widest.notes]).toEqual([1024, []]);
});

test('a file with overhangs gives a voxel instance with heights, which no file holds', async () => {
  const { instance } = await read(packagePath('examples', 'house.schem'));
  expect([instance.rules, Math.max(...instance.heights.flat())]).toEqual(['voxel', 10]);
  const small = (await read([[2]], { rules: 'voxel', capacity: 3, margin: 0 })).instance;
  const result = await plan(small, { iterations: 1, threads: 1 });
  expect([result.version, result.instance.heights[1], validate(result).makespan]).toEqual([
    2,
    [0, 2, 0],
    result.makespan,
  ]);
  const path = join(folder, 'voxel-plan.json');
  await write(path, result);
  expect(readFileSync(path, 'utf8')).not.toContain('heights');
  expect((await read(path)).plan).toEqual(result);
});

test('a signal ends planning with the best plan so far, or with none', async () => {
  const { instance } = await read(packagePath('examples', 'castle.yaml'));
  await expect(plan(instance, { signal: AbortSignal.abort() })).rejects.toThrow(NoPlanError);
  const stop = new AbortController();
  const onProgress = ({ best }) => best && stop.abort();
  expect((await plan(instance, { signal: stop.signal, onProgress, timeLimit: 1000 })).status).toBe('feasible');
});

test.each([[[[1, NaN]]], [[[1], [1, 2]]], [42]])('%j is an InputError', (source) =>
  expect(read(source as never)).rejects.toThrow(InputError),
);

test('require gives what the types declare, and loads neither mineflayer nor NATS', () => {
  const script = `const mound = require('mound');
    mound.read('examples/cottage.schem').then(() => console.log(JSON.stringify([Object.keys(mound), Object.keys(require.cache)])))`;
  const [names, loaded] = node('-e', script);
  const declared = readFileSync(packagePath('dist', 'library.d.ts'), 'utf8').match(/(?<=export declare \w+ )\w+/g)!;
  expect(names.sort()).toEqual([...new Set(declared)].sort());
  expect(loaded.filter((path) => /node_modules.(mineflayer|@nats-io)/.test(path))).toEqual([]);
  expect(readFileSync(packagePath('dist', 'library.js'), 'utf8')).not.toMatch(/["'](mineflayer|@nats-io)/);
});

test('import gives names, and can plan', () => {
  const script = `import { read, plan } from 'mound';
    console.log(String((await plan((await read([[1]])).instance)).makespan))`;
  expect(node('--input-type=module', '-e', script)).toBe(3);
});

test('the types stand alone, and catch a mistake', () => {
  copyFileSync(packagePath('dist', 'library.d.ts'), join(folder, 'mound.d.ts'));
  writeFileSync(
    join(folder, 'user.ts'),
    `import { plan, read, type Instance, type Plan } from './mound';
     export const version: Promise<2> = read('a.vox', { capacity: 8 }).then(async ({ instance }) => (await plan(instance)).version);
     export const untyped: Promise<Plan> = plan(JSON.parse('{}'));
     export const first = (instance: Parameters<typeof plan>[0]): Instance => instance;
     export const makespan: Promise<number> = read('a.txt').then(async ({ instance }) => (await plan(instance)).makespan);
     // @ts-expect-error
     read('a.txt', { rules: 'strict' });`,
  );
  const tsc = [
    require.resolve('typescript/bin/tsc'),
    '--noEmit',
    '--strict',
    '--skipDefaultLibCheck',
    '--lib',
    'es2020,webworker',
    'user.ts',
  ];
  expect(execFileSync(process.execPath, tsc, { cwd: folder, encoding: 'utf8' })).toBe('');
});
