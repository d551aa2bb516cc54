import { countBlocks, PROFILES, surround } from '@mound/model/core';
import { isBetter, Random, Scoreboard } from '@mound/planning/engine';
import { anyInstance, heightsOf, instanceOf } from '@mound/testing';
import fc from 'fast-check';
import { Breakout } from '../src/breakout/breakout';
import { FlatInstance } from '../src/flat-instance';
import { INITIAL_PARAMETERS, newForest } from '../src/search/construction';
import { convoySchedule } from '../src/search/convoys';
import { pack, unpack } from '../src/routing/route';
import { FastSearch } from '../src/search/search';

/** Every plan that the search reports goes to a scoreboard, which validates it. */
function search(instance, iterations, seed = 0) {
  const board = new Scoreboard({ instance, countEntry: seed % 2 === 1 });
  const job = { problem: board.problem, seed, thread: 0, iterations, lowerBounds: { makespan: 0, cost: 0 } };
  let obstacle;
  new FastSearch(job, {
    onSchedule({ routes, makespan, cost }) {
      board.offer(unpack(pack(routes), instance.heights[0].length), 'fast');
      expect(board.score).toEqual({ makespan, cost });
    },
    onObstacle: (column) => (obstacle = column),
  }).run();
  return { score: board.score, obstacle };
}

const withBlocks = (limits) => anyInstance(limits).filter(({ heights }) => countBlocks(heights) > 0);

test('with room for ramps, every structure gets a valid plan', () => {
  fc.assert(
    fc.property(withBlocks({ side: 5, height: 5, agents: 12, margin: 1 }), fc.nat(), (instance, seed) => {
      expect(search(instance, 40, seed).score).toBeDefined();
    }),
    { numRuns: 35 },
  );
});

test('without room, the result is a valid plan or an obstacle', () => {
  fc.assert(
    fc.property(withBlocks({ side: 3, height: 2, agents: 5, longestDuration: 50 }), fc.nat(), (instance, seed) => {
      const { score, obstacle } = search(instance, 100, seed);
      expect(score ?? obstacle).toBeDefined();
    }),
    { numRuns: 40 },
  );
});

test.each([
  ['a pit', surround(heightsOf('555 505 555'), 2, 0)],
  [
    'a closed courtyard with a tower inside',
    surround(heightsOf('3333333 3000003 3000003 3006003 3000003 3000003 3333333'), 2, 0),
  ],
  ['a single tower whose ramp must wind', heightsOf('00000 00000 00900 00000 00000')],
  ['a wall against the border', heightsOf('0000000 0444440 0000000 0000000 0000000')],
  ['a ramp that has to pass over the structure', heightsOf('000000 012340 087650 000000')],
])('builds %s', (_name, heights) => {
  for (const timing of [{ rules: 'classic' }, { durations: { ...PROFILES.termes, climb: 2, perLevel: 1 } }]) {
    expect(search(instanceOf(heights, timing), 20).score).toBeDefined();
  }
});

test('plans a rugged structure, too large for the small-grid shortcuts', () => {
  const heights = Array.from({ length: 18 }, (_, y) =>
    Array.from({ length: 18 }, (_, x) => (x * x + 7 * y * x + y) % 7),
  );
  const instance = instanceOf(surround(heights, 3, 0), { maxAgents: 30, durations: PROFILES.minecraft });
  expect(search(instance, 3).score.cost).toBeGreaterThan(countBlocks(heights));
});

test('on the long ramp to a tall wall, many agents work at once', () => {
  const instance = instanceOf(surround([Array(8).fill(22)], 4, 0), { maxAgents: 40, rules: 'classic' });
  const { makespan, cost } = search(instance, 1).score;
  expect(cost / makespan).toBeGreaterThan(8);
});

test('a tower is built as fast as in the published optimum for four of them', () => {
  const instance = instanceOf('0000000 0000000 0030000 0000000 0000000 0000000 0000000', {
    maxAgents: 12,
    rules: 'classic',
  });
  expect(search(instance, 1).score.makespan).toBeGreaterThan(11);
  expect(search(instance, 1500).score.makespan).toBeLessThanOrEqual(11);
});

test('the breakout method gives valid plans within its horizon', () => {
  let found = 0;
  fc.assert(
    fc.property(withBlocks({ side: 3, height: 3, agents: 12, margin: 1 }), fc.nat(), (any, seed) => {
      const instance = { ...any, durations: { ...any.durations, perLevel: 0 } };
      const countEntry = seed % 2 === 1;
      const flat = new FlatInstance(instance, countEntry);
      const board = new Scoreboard({ instance, countEntry });
      const random = new Random(seed);
      let schedule = convoySchedule(newForest(flat, INITIAL_PARAMETERS, 10, random));
      for (const cut of [1, 0, 1, 1]) {
        const horizon = schedule.makespan - cut;
        const breakout = new Breakout(flat, schedule, horizon, random);
        for (let step = 0; step < 15; step++) {
          const better = breakout.step();
          if (!better) continue;
          board.offer(unpack(pack(better.routes), flat.width), 'fast');
          expect(better.makespan).toBeLessThanOrEqual(horizon);
          if (!isBetter(better, schedule)) continue;
          schedule = better;
          expect(board.score).toEqual({ makespan: better.makespan, cost: better.cost });
          found++;
        }
      }
    }),
    { numRuns: 20 },
  );
  expect(found).toBeGreaterThan(20);
});

test('names the column that it cannot reach', () => {
  expect(search(instanceOf('00000 01040 00000'), 10)).toEqual({ score: undefined, obstacle: 8 });
});
