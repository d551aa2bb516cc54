// Branch and bound against the textbook model, on instances where it is shown to branch, cut and fix variables.
import { PROFILES } from '@mound/model/core';
import { Scoreboard } from '@mound/planning/engine';
import { variablesOfTrips } from '@mound/planning/formulation';
import { instanceOf } from '@mound/testing';
import { CutPool } from '../src/bounds/cut-pool';
import { SatSearch } from '../src/search/sat-search';
import { noCounts, PlainTree } from './plain-tree';
import { run } from './strategies';
import { subproblemOf } from './subproblems';
import { textbookOptimum } from './textbook';

const UNEVEN = { ...PROFILES.unit, leave: 2 };

describe.each([
  ['the classic rules', '00000 00200 00000', { rules: 'classic', maxAgents: 2 }, false, 9],
  ['the exclusive rules and uneven durations', '00000 00200 00000', { durations: UNEVEN, maxAgents: 2 }, false, 11],
])('under %s', (_, heights, changes, countEntry, makespan) => {
  const problem = { instance: instanceOf(heights, changes), countEntry };
  let optimum;
  beforeAll(async () => {
    optimum = await textbookOptimum(problem, makespan);
  });

  async function treeFor(horizon, costCap, counts) {
    const { channel, subproblem: whole } = await subproblemOf(problem, horizon);
    const subproblem = whole.withCostCap(costCap);
    const sat = new SatSearch(subproblem);
    return { channel, subproblem, sat, tree: new PlainTree(subproblem, sat, new CutPool(subproblem, []), counts) };
  }

  test('the whole tree proves the optimum, and leaves no node that could beat it', async () => {
    const counts = noCounts();
    const { channel, subproblem, tree } = await treeFor(makespan, Infinity, counts);
    await run(() => tree.search(), subproblem, 20_000);
    const score = { makespan, cost: optimum.cost };
    expect(channel.state).toMatchObject({ horizon: makespan, leastCost: optimum.cost, score });
    expect(new Scoreboard(problem).offer(channel.state.trips, 'tree')).toBe(true);
    expect([...tree.waiting].filter(({ bound }) => bound <= optimum.cost - 1)).toEqual([]);
    expect(Object.keys(counts).filter((key) => counts[key] === 0)).toEqual([]);
  });

  test('the horizon before is refuted', async () => {
    expect(await textbookOptimum(problem, makespan - 1)).toBeUndefined();
    const { channel, subproblem, tree } = await treeFor(makespan - 1, Infinity, noCounts());
    await run(() => tree.search(), subproblem, 20_000);
    expect(channel.state).toEqual({ horizon: makespan, leastCost: 0 });
  });

  // There are many optimal plans, so a tree that loses some would still find another. This follows a single one.
  test('no bound, cut, fixing or branch loses the optimal plan of the textbook model', async () => {
    const counts = noCounts();
    const { channel, subproblem, sat, tree } = await treeFor(makespan, optimum.cost, counts);
    const plan = variablesOfTrips(subproblem.network, optimum.trips).filter((arc) => subproblem.network.arcs[arc]);
    const imagesOf = (arcs, symmetries) => [arcs, ...symmetries.map((map) => arcs.map((arc) => map.arcs[arc]))];
    const holds = ({ assumptions }, arcs) =>
      sat.solver.consequences([...assumptions, ...arcs.map((arc) => sat.literals[arc])]) !== undefined;
    const sides = new Set();
    for (let node = tree.root, held = plan; ;) {
      expect(imagesOf(held, node.symmetries).every((image) => holds(node, image))).toBe(true);
      expect(node.bound).toBeLessThan(optimum.cost + 1e-6);
      const steps = tree.expand(node);
      let step = steps.next();
      while (!step.done) step = steps.next();
      expect(tree.pool.rows.filter(({ plus }) => !plus.some((arc) => held.includes(arc)))).toEqual([]);
      if (subproblem.cost < Infinity) break;
      const images = imagesOf(held, node.symmetries);
      node = step.value.find((child) => (held = images.find((image) => holds(child, image))));
      expect(node).toBeDefined();
      sides.add(step.value.indexOf(node));
    }
    expect(channel.state.score).toEqual({ makespan, cost: optimum.cost });
    expect(sides).toEqual(new Set([0, 1]));
    expect(counts.fixings).toBeGreaterThan(0);
  });
});
