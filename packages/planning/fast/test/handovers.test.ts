import { countBlocks, PROFILES, surround } from '@mound/model/core';
import { Random, Scoreboard } from '@mound/planning/engine';
import { anyInstance, instanceOf } from '@mound/testing';
import fc from 'fast-check';
import { FlatInstance } from '../src/flat-instance';
import { DELIVER, KIND, pack, unpack } from '../src/routing/route';
import { INITIAL_PARAMETERS, newForest } from '../src/search/construction';
import { constructCandidate } from '../src/search/local-search';
import { Scheduler } from '../src/search/scheduler';

/** List-schedules a forest and validates the plan. Counts the handovers of blocks on their way in and out. */
function schedule(instance, seed) {
  const flat = new FlatInstance(instance);
  const random = new Random(seed);
  const forest = newForest(flat, INITIAL_PARAMETERS, 10, random);
  const { schedule, sequence } = constructCandidate(new Scheduler(flat), forest, INITIAL_PARAMETERS, random, Infinity);
  const board = new Scoreboard({ instance, countEntry: false });
  board.offer(unpack(pack(schedule.routes), flat.width), 'fast');
  expect(board.score).toEqual({ makespan: schedule.makespan, cost: schedule.cost });
  const counts = { inward: 0, outward: 0 };
  for (const { insertion } of sequence)
    counts[insertion.route[insertion.task + KIND] === DELIVER ? 'inward' : 'outward'] += insertion.handovers.length;
  return { ...counts, cost: schedule.cost };
}

test('plans with handovers are valid, under any rules and durations', () => {
  const total = { classic: 0, exclusive: 0, outward: 0 };
  const instances = anyInstance({ side: 6, height: 5, agents: 25, margin: 4, longestDuration: 3 });
  fc.assert(
    fc.property(instances, fc.nat(), (instance, seed) => {
      fc.pre(countBlocks(instance.heights) > 0);
      const { inward, outward } = schedule(instance, seed);
      total[instance.rules] += inward;
      total.outward += outward;
    }),
    { numRuns: 200 },
  );
  for (const count of Object.values(total)) expect(count).toBeGreaterThan(20);
});

test.each([{ rules: 'classic' }, { durations: PROFILES.minecraft }])(
  'a floor far from the border costs less than carrying each block there (%j)',
  (timing) => {
    const heights = surround(Array(8).fill(Array(8).fill(1)), 10, 0);
    const distance = (x, y) => Math.min(x, y, heights.length - 1 - x, heights.length - 1 - y);
    // In to a neighbouring column, the delivery, back out, and leaving.
    const carried = heights.flatMap((row, y) => row.map((height, x) => height * 2 * distance(x, y)));
    const { cost } = schedule(instanceOf(heights, { maxAgents: 12, ...timing }), 0);
    expect(cost).toBeLessThan(carried.reduce((sum, each) => sum + each));
  },
);
