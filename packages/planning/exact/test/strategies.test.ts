import { Scoreboard } from '@mound/planning/engine';
import { plansNear } from '@mound/planning/fast';
import { tripsOfArcs } from '@mound/planning/formulation';
import { instanceOf } from '@mound/testing';
import fc from 'fast-check';
import { SatEncoding } from '../src/encoding/sat-encoding';
import { firstPlanSearch } from '../src/heuristics/first-plan';
import { lowCostSearch } from '../src/heuristics/low-cost-search';
import { largeNeighbourhoodSearch } from '../src/heuristics/lns';
import { run, STRATEGIES } from './strategies';
import { subproblemOf } from './subproblems';
import { textbookOptimum } from './textbook';
import { anySolvedProblem } from './tiny';

describe.each(['classic', 'exclusive'] as const)('under the %s rules', (rules) => {
  const samples = fc.sample(anySolvedProblem(rules), 4);

  test.each(Object.keys(STRATEGIES))('%s alone proves what exhaustive search finds', async (name) => {
    for (const { problem, optimum } of samples) {
      const short = await subproblemOf(problem, optimum.makespan - 1);
      await run(STRATEGIES[name], short.subproblem);
      expect(short.channel.state).toEqual({ horizon: optimum.makespan, leastCost: 0 });

      const { channel, subproblem } = await subproblemOf(problem, optimum.makespan);
      await run(STRATEGIES[name], subproblem);
      expect(channel.state).toMatchObject({ horizon: optimum.makespan, leastCost: optimum.cost, score: optimum });
      expect(new Scoreboard(problem).offer(channel.state.trips, name)).toBe(true);
    }
  });

  test('the search for a first plan refutes the horizon before, and finds a plan at the optimal one', async () => {
    for (const { problem, optimum } of samples) {
      const short = await subproblemOf(problem, optimum.makespan - 1);
      await run(firstPlanSearch, short.subproblem, 1000);
      expect(short.channel.state).toEqual({ horizon: optimum.makespan, leastCost: 0 });
      const { channel, subproblem } = await subproblemOf(problem, optimum.makespan);
      await run(firstPlanSearch, subproblem, 1000);
      expect(channel.state.score.makespan).toBe(optimum.makespan);
    }
  });

  test('the low-cost search and counting never bound above the optimum, and the search mostly attains it', async () => {
    let attained = 0;
    for (const { problem, optimum } of samples) {
      const { channel, subproblem } = await subproblemOf(problem, optimum.makespan);
      await run(lowCostSearch, subproblem, 100);
      expect(subproblem.counting.leastHorizon).toBeLessThanOrEqual(optimum.makespan);
      expect(subproblem.lowerBound).toBeLessThanOrEqual(optimum.cost);
      if (channel.state.score?.cost === optimum.cost) attained++;
    }
    expect(attained).toBeGreaterThan(samples.length / 2);
  });

  // The SAT solver's plans have waits, idle trips and detours that the fast planner's own never have.
  test('the breakout method makes only valid plans out of those of the SAT solver', async () => {
    let checked = 0;
    for (const { problem, optimum } of samples) {
      const { subproblem } = await subproblemOf(problem, optimum.makespan + 3);
      const { network, random } = subproblem;
      const encoding = new SatEncoding(network, problem.countEntry);
      for (let seed = 0; seed < 5; seed++) {
        encoding.solver.shuffle(random);
        encoding.solver.imitate(encoding.literals.filter(() => random() < 0.02));
        encoding.solver.followModel();
        expect(encoding.solver.solve()).toBe('satisfiable');
        const trips = tripsOfArcs(
          network.grid,
          encoding.solution.flatMap((variable) => network.arcs[variable] ?? []),
        );
        const search = plansNear(problem, trips, network.horizon, seed);
        for (let step = 0; step < 50; step++) {
          const plan = search.next().value;
          if (!plan) continue;
          const board = new Scoreboard(problem);
          expect(board.offer(plan, 'breakout')).toBe(true);
          expect(board.score.makespan).toBeLessThanOrEqual(network.horizon);
          checked++;
        }
      }
    }
    expect(checked).toBeGreaterThan(0);
  });

  test('the textbook model has the same optimum', async () => {
    for (const { problem, optimum } of samples) {
      expect((await textbookOptimum(problem, optimum.makespan)).cost).toBe(optimum.cost);
    }
  });
});

test('large-neighbourhood search lowers the cost of a wasteful plan to the optimum', async () => {
  const problem = { instance: instanceOf('00000 01110 01210 01110 00000', { maxAgents: 8 }), countEntry: false };
  const { channel, subproblem } = await subproblemOf(problem, 9);
  const encoding = new SatEncoding(subproblem.network, false);
  const waits = subproblem.network.arcs.flatMap(({ operation }, arc) =>
    operation.type === 'wait' ? encoding.literals[arc] : [],
  );
  encoding.solver.addClause(waits);
  expect(encoding.solver.solve()).toBe('satisfiable');
  subproblem.offer(encoding.solution);
  expect(subproblem.cost).toBeGreaterThan(24);
  subproblem.prove(24);
  await run(largeNeighbourhoodSearch, subproblem, 100);
  expect(channel.state.score.cost).toBe(24);
});
