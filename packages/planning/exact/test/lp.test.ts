import { atLeastOne, buildNetwork, buildProgram, countingProgram, tightWindows } from '@mound/planning/formulation';
import { instanceOf } from '@mound/testing';
import fc from 'fast-check';
import { solveCountingLp } from '../src/bounds/operator-counting';
import { lagrangianBound, scaledBound } from '../src/lp/lagrangian';
import { Pdhg } from '../src/lp/pdhg';
import { hasViolatedEmptyRow, restrict } from '../src/lp/restriction';
import { linearProgram, sparseProgram, sparseRows } from '../src/lp/sparse-program';
import { highsOptimum } from './highs';

const VARIABLES = 7;
const PROGRAM = { costs: [2, 3, 4], rows: [atLeastOne([0, 1]), atLeastOne([1, 2])] };
const anyRow = fc
  .tuple(
    fc.array(fc.constantFrom(0, 1, 1, -1), { minLength: VARIABLES, maxLength: VARIABLES }),
    fc.constantFrom([0, 0], [1, 1], [1, Infinity], [-Infinity, 0], [-Infinity, 1]),
  )
  .map(([signs, [lower, upper]]) => {
    const withSign = (sign) => [...signs.keys()].filter((at) => signs[at] === sign);
    return { plus: withSign(1), minus: withSign(-1), lower, upper };
  });
const anyProgram = fc.record({
  costs: fc.array(fc.integer({ min: 1, max: 4 }), { minLength: VARIABLES, maxLength: VARIABLES }),
  rows: fc.array(anyRow, { minLength: 1, maxLength: 6 }),
});

const pdhg = new Pdhg();
function boundOf(program, { iterations = 10_000, dual = 0, most = 1, cutoff = Infinity } = {}) {
  const values = new Float64Array(program.costs.length);
  const start = { values, duals: Float64Array.from(program.rows, () => dual), violation: 1 };
  const steps = pdhg.solve(sparseProgram(program), start, { most, cutoff: () => cutoff, gap: () => 0.005, iterations });
  for (let step; ;) if ((step = steps.next()).done) return step.value.bound;
}

test.each([NaN, Infinity, 1e300, -5, 2.5])('duals of %d give a bound that holds', (dual) => {
  expect(lagrangianBound(sparseProgram(PROGRAM), [dual, dual], 1).bound).toBeLessThanOrEqual(3);
  expect(scaledBound(sparseProgram(PROGRAM), [dual, dual]).bound).toBeLessThanOrEqual(3);
});

test.each([1, Infinity])('PDHG agrees with HiGHS on random programs with variables up to %d', async (most) => {
  const seen = new Set();
  for (const program of fc.sample(anyProgram, 80)) {
    const optimum = await highsOptimum(program, false, most);
    seen.add(optimum === undefined);
    const bound = boundOf(program, { most, cutoff: 100 });
    if (optimum) expect(bound).toBeCloseTo(optimum.cost, 1);
    if (optimum) expect(bound).toBeLessThan(optimum.cost + 1e-6);
    else expect(bound).toBeGreaterThan(100);
  }
  expect(seen.size).toBe(2);
});

test('on a network, PDHG reaches the bound of HiGHS from any start, and never passes it', async () => {
  const network = buildNetwork(tightWindows(instanceOf('00000 02120 00000', { maxAgents: 8 })), 9);
  const program = buildProgram(network, false);
  const { cost } = await highsOptimum(program, false);
  for (const dual of [0, -3]) {
    expect(boundOf(program, { dual })).toBeCloseTo(cost, 1);
    for (const iterations of [1, 200, 10_000]) expect(boundOf(program, { iterations, dual })).toBeLessThan(cost + 1e-5);
  }
});

test.each([false, true])('the counting bound is that of HiGHS, where entries count: %s', async (countEntry) => {
  const windows = tightWindows(instanceOf('000000 021300 010200 000000'));
  const operations = windows.operations.map(({ operation }) => operation);
  const { cost } = await highsOptimum(countingProgram(windows.grid, operations, countEntry), false, Infinity);
  const { bound } = solveCountingLp(windows, countEntry, { shouldContinue: () => false });
  expect(bound).toBeLessThan(cost + 1e-6);
  expect(bound).toBeGreaterThan(cost - 0.1);
});

test('a restriction has the solutions of the program that agree with it, at the same costs', () => {
  const sum = (variables, values) => variables.reduce((total, at) => total + values[at], 0);
  const costOf = ({ costs, rows }, values) =>
    rows.every(({ plus, minus, lower, upper }) => {
      const activity = sum(plus, values) - sum(minus, values);
      return activity >= lower && activity <= upper;
    })
      ? costs.reduce((total, cost, at) => total + cost * values[at], 0)
      : Infinity;
  const flags = fc.array(fc.nat(1), { minLength: VARIABLES, maxLength: VARIABLES });
  fc.assert(
    fc.property(anyProgram, flags, flags, (program, values, isFixed) => {
      const signs = Int8Array.from(values, (value, at) => isFixed[at] * (2 * value - 1));
      const parts = [program.rows.slice(0, 1), program.rows.slice(1)].map(sparseRows);
      const part = restrict(Float64Array.from(program.costs), parts, signs);
      const cost =
        part.spent +
        costOf(
          linearProgram(part),
          part.free.map((variable) => values[variable]),
        );
      expect(cost).toBe(costOf(program, values));
      expect(hasViolatedEmptyRow(part) && cost < Infinity).toBe(false);
    }),
    { numRuns: 500 },
  );
});
