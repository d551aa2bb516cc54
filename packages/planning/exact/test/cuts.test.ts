import { variablesOfTrips } from '@mound/planning/formulation';
import { instanceOf } from '@mound/testing';
import fc from 'fast-check';
import { CutPool } from '../src/bounds/cut-pool';
import { iterativeCostBounding } from '../src/search/iterative-cost-bounding';
import { LpRelaxation } from '../src/bounds/lp-relaxation';
import { completeSearchWith } from '../src/search/presolve-and-solve';
import { somePlans, subproblemOf } from './subproblems';
import { anyBuildable } from './tiny';

function solveRestrictedLp(subproblem, rows) {
  const steps = new LpRelaxation().solve(subproblem, rows, () => 0);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

const sum = (variables, values) => variables.reduce((total, variable) => total + values[variable], 0);

test('cuts and reduced costs hold for real plans, and the cuts cut the relaxation off', async () => {
  let checked = 0;
  for (const instance of fc.sample(anyBuildable({ side: 3, height: 2, agents: 5, longestDuration: 1 }, 10), 4)) {
    const plans = somePlans(instance, 30);
    const horizon = Math.min(...plans.map(({ makespan }) => makespan));
    const { subproblem } = await subproblemOf({ instance, countEntry: false }, horizon);
    const cuts = new CutPool(subproblem, []);
    for (let round = 0; round < 2; round++) {
      const relaxed = solveRestrictedLp(subproblem, cuts.rows);
      const found = cuts.separate(relaxed);
      for (const { plus } of cuts.rows.slice(cuts.rows.length - found))
        expect(sum(plus, relaxed.usage)).toBeLessThan(1);
      checked += found;
      for (const { cost, trips } of plans.filter(({ makespan }) => makespan === horizon)) {
        const used = new Set(variablesOfTrips(subproblem.network, trips));
        expect(cuts.rows.filter(({ plus }) => !plus.some((arc) => used.has(arc)))).toEqual([]);
        expect(relaxed.bound + sum([...used], relaxed.reducedCosts)).toBeLessThan(cost + 1e-3);
        const pathTotals = subproblem.pathCosts.leastThrough(relaxed.reducedCosts);
        expect(relaxed.bound + Math.max(...[...used].map((variable) => pathTotals[variable]))).toBeLessThan(
          cost + 1e-3,
        );
      }
    }
  }
  expect(checked).toBeGreaterThan(10);
});

test('cuts alone refute a horizon that the relaxation allows, but into which whole trips do not fit', async () => {
  const instance = instanceOf('00000 01210 00100 02220 00000', { maxAgents: 3, rules: 'classic' });
  const { channel, subproblem } = await subproblemOf({ instance, countEntry: false }, 15);
  expect(solveRestrictedLp(subproblem, [])).toBeDefined();
  const steps = iterativeCostBounding(
    subproblem,
    completeSearchWith(() => {
      throw new Error('it came to branching');
    }),
  );
  while (!(await steps.next()).done);
  expect(channel.state.horizon).toBe(16);
});

test('a relaxation without a solution yields nothing', async () => {
  const { subproblem } = await subproblemOf(
    { instance: instanceOf('00000 01110 00000', { maxAgents: 2 }), countEntry: false },
    5,
  );
  expect(solveRestrictedLp(subproblem, [])).toBeUndefined();
});
