// In an engine the strategies race, so the fastest would hide the others' mistakes. Here each one runs alone.
import { buildNetwork, buildProgram, openWindows } from '@mound/planning/formulation';
import { Scoreboard } from '@mound/planning/engine';
import { instanceOf } from '@mound/testing';
import fc from 'fast-check';
import { cores } from '../src/cores';
import { deepen } from '../src/deepen';
import { Formula } from '../src/formula';
import { loadHighs, solveInteger } from '../src/lp';
import { pack } from '../src/pack';
import { polish } from '../src/polish';
import { finishBy, settle } from '../src/settle';
import { tree } from '../src/tree';
import { stageOf } from './stages';
import { anySolvedProblem } from './tiny';

const byHighs = finishBy(async (program, search) => solveInteger(await loadHighs(), program, search));
const STRATEGIES = {
  cores,
  'settle with the tree': (stage) => settle(stage, tree),
  'settle with an integer solver': (stage) => settle(stage, byHighs),
  'deepen with the tree': (stage) => deepen(stage, tree),
  'deepen with an integer solver': (stage) => deepen(stage, byHighs),
};

async function run(strategy, stage, turns = Infinity) {
  const steps = strategy(stage);
  while (turns-- > 0 && stage.cheapest < stage.cost && !(await steps.next()).done);
}

describe.each(['classic', 'exclusive'] as const)('under the %s rules', (rules) => {
  const samples = fc.sample(anySolvedProblem(rules), 10);

  test.each(Object.keys(STRATEGIES))('%s alone proves what exhaustive search finds', async (name) => {
    for (const { problem, optimum } of samples) {
      const short = await stageOf(problem, optimum.makespan - 1);
      await run(STRATEGIES[name], short.stage);
      expect(short.link.standing).toEqual({ horizon: optimum.makespan, leastCost: 0 });

      const { link, stage } = await stageOf(problem, optimum.makespan);
      await run(STRATEGIES[name], stage);
      expect(link.standing).toMatchObject({ horizon: optimum.makespan, leastCost: optimum.cost, score: optimum });
      expect(new Scoreboard(problem).offer(link.standing.trips, name)).toBe(true);
    }
  });

  test('packing and counting never bound above the optimum, and packing mostly attains it', async () => {
    let attained = 0;
    for (const { problem, optimum } of samples) {
      const { link, stage } = await stageOf(problem, optimum.makespan);
      await run(pack, stage, 100);
      expect(stage.workload.leastHorizon).toBeLessThanOrEqual(optimum.makespan);
      expect(stage.cheapest).toBeLessThanOrEqual(optimum.cost);
      if (link.standing.score?.cost === optimum.cost) attained++;
    }
    expect(attained).toBeGreaterThan(samples.length / 2);
  });

  test('the textbook model has the same optimum', async () => {
    for (const { problem, optimum } of samples) {
      const { costs, rows } = buildProgram(
        buildNetwork(openWindows(problem.instance), optimum.makespan),
        problem.countEntry,
      );
      let cost;
      const onSolution = (solution) => (cost = solution.reduce((sum, variable) => sum + costs[variable], 0));
      solveInteger(await loadHighs(), { costs, rows }, { below: () => Infinity, onSolution });
      expect(cost).toBe(optimum.cost);
    }
  });
});

test('polishing lowers the cost of a wasteful plan to the optimum', async () => {
  const problem = { instance: instanceOf('00000 01110 01210 01110 00000', { maxAgents: 8 }), countEntry: false };
  const { link, stage } = await stageOf(problem, 9);
  const formula = new Formula(stage.network, false);
  const waits = stage.network.arcs.flatMap(({ operation }, arc) =>
    operation.type === 'wait' ? formula.literals[arc] : [],
  );
  formula.solver.addClause(waits);
  expect(formula.solver.solve()).toBe('satisfiable');
  stage.offer(formula.solution);
  expect(stage.cost).toBeGreaterThan(24);
  stage.prove(24);
  await run(polish, stage, 30);
  expect(link.standing.score.cost).toBe(24);
});
