import { countBlocks } from '@mound/model/core';
import { plan, quickBounds } from '@mound/planning/portfolio';
import { Scoreboard } from '@mound/planning/engine';
import { milpEngine } from '@mound/planning/exact';
import { anyInstance, instanceOf } from '@mound/testing';
import fc from 'fast-check';
import { disproveByCounting, disproveBySearch } from '../src/impossibility';

/** On an empty scoreboard, so that the optimum owes nothing to the bounds under test. */
async function optimum(problem) {
  const board = new Scoreboard(problem);
  await milpEngine.solve(board, { signal: new AbortController().signal, deadline: Infinity, seed: 0, threads: 1 });
  expect(board.status).toBe('optimal');
  return board.score;
}

test('no bound exceeds the exact optimum', async () => {
  const tiny = fc
    .oneof(
      anyInstance({ side: 2, height: 2, agents: 3, longestDuration: 2 }),
      anyInstance({ side: 1, height: 2, agents: 4, margin: 1, longestDuration: 2 }),
    )
    .filter(({ heights }) => countBlocks(heights) > 0 && countBlocks(heights) <= 4 && !disproveBySearch(heights));
  await fc.assert(
    fc.asyncProperty(tiny, fc.boolean(), async (instance, countEntry) => {
      const bounds = quickBounds({ instance, countEntry });
      const best = await optimum({ instance, countEntry });
      expect(bounds.makespan).toBeLessThanOrEqual(best.makespan);
      expect(bounds.cost).toBeLessThanOrEqual(best.cost);
    }),
    { numRuns: 15 },
  );
});

test('no bound exceeds a plan for a larger structure', async () => {
  await fc.assert(
    fc.asyncProperty(anyInstance({ side: 3, height: 4, agents: 40, margin: 2 }), async (instance) => {
      const bounds = quickBounds({ instance, countEntry: false });
      const found = await plan(instance, { engine: 'fast', iterations: 200, threads: 1 });
      expect(bounds.makespan).toBeLessThanOrEqual(found.makespan);
      expect(bounds.cost).toBeLessThanOrEqual(found.sumOfCosts);
    }),
    { numRuns: 15 },
  );
});

test('no bound exceeds a plan that hands blocks on across wide, level ground', async () => {
  const wide = anyInstance({ side: 5, height: 2, agents: 20, margin: 5, longestDuration: 4 });
  await fc.assert(
    fc.asyncProperty(wide, async (instance) => {
      const bounds = quickBounds({ instance, countEntry: false });
      const found = await plan(instance, { engine: 'fast', iterations: 3, threads: 1 });
      expect(bounds.makespan).toBeLessThanOrEqual(found.makespan);
      expect(bounds.cost).toBeLessThanOrEqual(found.sumOfCosts);
    }),
    { numRuns: 12 },
  );
});

test.each([
  ['the work of one agent', instanceOf('00000 01110 00000', { maxAgents: 1 }), { makespan: 9, cost: 6 }],
  ['the way to a far block', instanceOf('00000 00000 00100 00000 00000'), { makespan: 5, cost: 4 }],
  [
    'a step that no handover covers',
    instanceOf('000000 000000 001100 001100 000000 000000', { maxAgents: 1 }),
    { makespan: 18, cost: 14 },
  ],
  ['a block of scaffolding', instanceOf('0000 0200 0000', { maxAgents: 1 }), { makespan: 10, cost: 8 }],
])('the bounds count %s', (_what, instance, bounds) => {
  expect(quickBounds({ instance, countEntry: false })).toEqual(bounds);
});

test('what counting disproves, the exhaustive search disproves too', () => {
  fc.assert(
    fc.property(anyInstance({ side: 2, height: 5, agents: 1 }), ({ heights }) => {
      fc.pre(disproveByCounting(heights) !== undefined);
      expect(disproveBySearch(heights)).toBeDefined();
    }),
  );
});
