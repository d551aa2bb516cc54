import { InputError, surround, validatePlan } from '@mound/model/core';
import { marginNeeded, plan } from '@mound/planning/portfolio';
import { Scoreboard, SolverCrashError } from '@mound/planning/engine';
import { anyInstance, instanceOf } from '@mound/testing';
import fc from 'fast-check';
import { runPortfolio } from '../src/portfolio';

const PYRAMID = instanceOf('00000 01110 01210 01110 00000');
const BLOCK = instanceOf(surround(Array(5).fill([3, 3, 3, 3, 3]), 3, 0), { maxAgents: 20 });
const ringOf = (side, height) => surround(Array(side - 2).fill(Array(side - 2).fill(0)), 1, height);

test('auto proves a small structure optimal', async () => {
  expect(await plan(PYRAMID, { timeLimit: 100 })).toMatchObject({ status: 'optimal', makespan: 9, sumOfCosts: 24 });
});

test('an empty map has an empty plan', async () => {
  expect(await plan(instanceOf('000 000 000'))).toMatchObject({ status: 'optimal', makespan: 0, agents: [] });
});

test('the fast planner stops by itself, at the bound or when it stalls', async () => {
  const endless = { engine: 'fast', timeLimit: 1e6 };
  expect((await plan(instanceOf('000 010 000'), endless)).status).toBe('optimal');
  expect((await plan(instanceOf('0000 0200 0000'), endless)).status).not.toBe('optimal');
});

test('a seed and an iteration budget fix the plan', async () => {
  const withSeed = (seed) => plan(BLOCK, { engine: 'fast', seed, iterations: 100 });
  const first = await withSeed(5);
  expect(await withSeed(5)).toEqual(first);
  expect((await withSeed(6)).agents).not.toEqual(first.agents);
});

test('an abort gives the best plan so far', async () => {
  const stop = new AbortController();
  const makespans = [];
  const onProgress = ({ best }) => best && makespans.push(best.makespan) && stop.abort();
  const found = await plan(BLOCK, { timeLimit: 1e6, signal: stop.signal, onProgress });
  validatePlan(found);
  expect(found).toMatchObject({ status: 'feasible', makespan: Math.min(...makespans) });
});

test('an abort before any plan says so', async () => {
  await expect(plan(BLOCK, { signal: AbortSignal.abort() })).rejects.toMatchObject({ reason: 'aborted' });
});

test('a crash of the exact engine loses no plan', async () => {
  const board = new Scoreboard({ instance: BLOCK, countEntry: false });
  const crashing = { name: 'crashing', solve: () => Promise.reject(new SolverCrashError('out of memory')) };
  const warnings = [];
  await runPortfolio(board, { iterations: 5, onWarning: (text) => warnings.push(text) }, { auto: [crashing] });
  expect(board.plan.engine).toBe('fast');
  expect(warnings).toEqual([expect.stringContaining('out of memory')]);
});

test.each([
  ['000 020 000', 'a column 2 high needs at least 2 columns'],
  ['0000 0220 0220 0000', '4 columns 2 or more high need at least 5'],
  ['00000 02220 02020 02220 00000', 'the last agent could not get down'],
  ['00000 00300 00000', 'none of the'],
])('proves %s impossible, and suggests a margin', async (heights, proof) => {
  const error = await plan(instanceOf(heights)).catch((thrown) => thrown);
  expect(error).toMatchObject({ reason: 'impossible', message: expect.stringContaining(proof) });
  expect(error.message).toContain('--margin 1');
});

test('without a proof, it names the column and claims no impossibility', async () => {
  const corridor = [[...Array(11).fill(0), 14, ...Array(11).fill(0)]];
  const error = await plan(instanceOf(surround(corridor, 1, 0)), { engine: 'fast' }).catch((thrown) => thrown);
  expect(error.reason).toBe('not-found');
  expect(error.message).toMatch(/one may exist.*column \(12, 1\).*--margin 1/);
});

test.each([
  ['a wall around a yard', ringOf(20, 6), 1],
  ['the same with a gate', ringOf(20, 6).with(0, [6, 0, ...Array(18).fill(6)]), 0],
  ['a needle', [[8]], 1],
  ['a taller needle', [[12]], 2],
  ['a row with room for too short a ramp', [[0, 0, 0, 0, 9, 0, 0, 0, 0, 0, 0, 0]], 1],
  ['stairs', [[1, 2, 3, 4]], 0],
])('the margin that %s needs', (_name, rows, margin) => {
  expect(marginNeeded(instanceOf(surround(rows, 1, 0)))).toBe(margin);
});

test('a large grid without room for ramps fails within seconds, though nothing is proved', async () => {
  // An agent can step into the notch, and get no further.
  const notched = ringOf(20, 6).with(0, [0, ...Array(19).fill(6)]);
  const error = await plan(instanceOf(surround(notched, 1, 0)), { threads: 1 }).catch((thrown) => thrown);
  expect(error).toMatchObject({ reason: 'not-found', message: expect.stringContaining('--margin auto') });
  expect(Number(/in ([\d.]+) s/.exec(error.message)[1])).toBeLessThan(20);
});

test('the margin that is needed, be it 0, is enough for the fast planner', async () => {
  await fc.assert(
    fc.asyncProperty(anyInstance({ side: 4, height: 12, agents: 3 }), async (instance) => {
      const heights = surround(instance.heights, marginNeeded(instance), 0);
      validatePlan(await plan({ ...instance, heights }, { engine: 'fast', iterations: 1, threads: 1 }));
    }),
    { numRuns: 12 },
  );
});

test('a structure whose plan would not fit in memory is refused', async () => {
  const mountain = surround(Array(400).fill(Array(400).fill(300)), 2, 0);
  await expect(plan(instanceOf(mountain))).rejects.toThrow(/million actions.*--scale/);
});

test.each([{ engine: 'gurobi' }, { timeLimit: 0 }, { seed: 0.5 }, { threads: 0 }])('refuses %j', async (options) => {
  await expect(plan(PYRAMID, options)).rejects.toThrow(InputError);
});
