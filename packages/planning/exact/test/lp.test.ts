import { atLeastOne, buildNetwork, buildProgram, tightWindows } from '@mound/planning/formulation';
import { instanceOf } from '@mound/testing';
import { solveByPdhg } from '../src/bounds/pdhg';
import { loadHighs, solveLp } from '../src/backends/highs/solver';

const PROGRAM = { costs: [2, 3, 4], rows: [atLeastOne([0, 1]), atLeastOne([1, 2])] };

/** HiGHS, with some methods of its models replaced. */
async function faultyHighs(faultsOf) {
  const highs = await loadHighs();
  const withModel = (data, use) =>
    highs.withModel(data, (model) => {
      const faults = faultsOf(model, highs.constants.modelStatus);
      const get = (_, key) => faults[key] ?? (typeof model[key] === 'function' ? model[key].bind(model) : model[key]);
      return use(new Proxy({}, { get }));
    });
  return { constants: highs.constants, withModel };
}

test.each(['infeasible', 'unboundedOrInfeasible', 'unknown'])('a false verdict of %s refutes nothing', async (name) => {
  const failing = (times) =>
    faultyHighs((model, statuses) => ({ run: () => (times-- > 0 ? { modelStatus: statuses[name] } : model.run()) }));
  expect(solveLp(await failing(1), PROGRAM, 'count').bound).toBeCloseTo(3);
  const broken = await failing(Infinity);
  expect(() => solveLp(broken, PROGRAM, 'count')).toThrow('HiGHS failed');
});

test.each([NaN, Infinity, 1e300, -5, 2.5])('duals of %d give a bound that holds', async (dual) => {
  const highs = await faultyHighs((model) => ({
    getSolution: () => ({ ...model.getSolution(), rowDual: Float64Array.of(dual, dual) }),
  }));
  expect(solveLp(highs, PROGRAM, 'count').bound).toBeLessThanOrEqual(3);
});

test('a program without a solution gets a very high bound', async () => {
  const rows = [...PROGRAM.rows, { plus: [0, 1], minus: [], lower: 0, upper: 0 }];
  expect(solveLp(await loadHighs(), { ...PROGRAM, rows }, 'count').bound).toBeGreaterThan(1e4);
});

test('PDHG reaches the bound of HiGHS from any start, and never passes it', async () => {
  const network = buildNetwork(tightWindows(instanceOf('00000 02120 00000', { maxAgents: 8 })), 9);
  const program = buildProgram(network, false);
  const optimum = solveLp(await loadHighs(), program, 'fraction').bound;
  const boundAfter = (iterations, dual) => {
    const start = {
      values: new Float64Array(program.costs.length),
      duals: Float64Array.from(program.rows, () => dual),
    };
    const steps = solveByPdhg(program, start, { cutoff: () => Infinity, gap: () => 0.01, iterations });
    for (let step; ;) if ((step = steps.next()).done) return step.value.bound;
  };
  for (const dual of [0, -3]) {
    expect(boundAfter(10_000, dual)).toBeCloseTo(optimum, 1);
    for (const iterations of [1, 200, 10_000]) expect(boundAfter(iterations, dual)).toBeLessThan(optimum + 1e-5);
  }
});
