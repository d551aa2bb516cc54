import { traceBlocks, validatePlan } from '@mound/model/core';
import { instructionsOf } from '@mound/mission/protocol';
import fc from 'fast-check';
import { anyPlan, CLASSIC_RAMP, RAMP } from '@mound/testing';
import {
  describeAction,
  NOTHING,
  packPlan,
  poseOf,
  positionAt,
  SCAFFOLDING,
  indexPlan,
  showSeconds,
  SiteState,
  unpackPlan,
} from '../src';

/** The same plan with every action so many times as long. */
const slowed = (plan, times) => ({
  ...plan,
  makespan: plan.makespan * times,
  agents: plan.agents.map(({ actions }) => ({
    actions: actions.map((action) => ({ ...action, start: action.start * times, end: action.end * times })),
  })),
});
const plans = fc.oneof(
  { arbitrary: anyPlan, weight: 8 },
  { arbitrary: fc.constantFrom(RAMP, CLASSIC_RAMP), weight: 1 },
);
const indexed = (plan) => indexPlan(packPlan(plan));

function seek(site, planIndex, time) {
  site.seek(
    planIndex,
    planIndex.tracks.map((track) => positionAt(track, time)),
  );
  return site;
}

/** The slow way: every change from the start. A block that is being taken up has left its column. */
function replay({ instance, agents }, time) {
  const heights = instance.heights.map((row) => row.map(() => 0));
  for (const { type, x, y, start, end } of agents.flatMap(({ actions }) => actions)) {
    if (end <= time && type === 'deliver') heights[y][x]++;
    if (start < time && type === 'pick_up') heights[y][x]--;
  }
  return heights.flat();
}

test('packing loses nothing, however long the actions', () => {
  fc.assert(
    fc.property(plans, fc.constantFrom(1, 7, 2 ** 30), (short, times) => {
      const plan = slowed(short, times);
      expect(unpackPlan(JSON.parse(JSON.stringify(packPlan(plan))))).toEqual(plan);
    }),
  );
});

test('jumps in any order show what a replay from the start would', () => {
  fc.assert(
    fc.property(plans, fc.array(fc.nat(40), { minLength: 5 }), (plan, times) => {
      const [planIndex, site] = [indexed(plan), new SiteState(plan.instance)];
      for (const time of times) expect([...seek(site, planIndex, time).heights]).toEqual(replay(plan, time));
      expect(seek(site, planIndex, plan.makespan)).toEqual(SiteState.finished(plan.instance));
    }),
  );
});

test('a block lasts exactly if its column is never lower again', () => {
  fc.assert(
    fc.property(plans, fc.nat(25), (plan, time) => {
      const later = Array.from({ length: plan.makespan + 1 }, (_, passed) => replay(plan, time + passed));
      const lowest = later[0].map((_, column) => Math.min(...later.map((heights) => heights[column])));
      expect([...seek(new SiteState(plan.instance), indexed(plan), time).permanent]).toEqual(lowest);
    }),
  );
});

test('agents stand and carry as their instructions say', () => {
  fc.assert(
    fc.property(plans, (plan) => {
      validatePlan(plan);
      const [instructions, { handled }] = [instructionsOf(plan), traceBlocks(plan)];
      indexed(plan).tracks.forEach(({ level, cargo }, agent) => {
        expect([...level]).toEqual(instructions[agent].map((instruction) => instruction.level));
        expect([...cargo].map((appearance) => appearance !== NOTHING)).toEqual(
          [...handled[agent]].map((block) => block >= 0),
        );
      });
    }),
  );
});

test('agents never jump, and appear and vanish only at no size', () => {
  fc.assert(
    fc.property(plans, (plan) => {
      let worst = 0;
      for (const track of indexed(plan).tracks) {
        for (let step = 0; step < 50 * track.begun; step++) {
          const [a, b] = [poseOf(track, step / 50), poseOf(track, (step + 1) / 50)];
          const quarters = a && b && Math.abs(a.heading - b.heading) % 4;
          const gap =
            a && b
              ? Math.hypot(a.x - b.x, a.y - b.y, a.level - b.level, Math.min(quarters, 4 - quarters) / 2)
              : (a ?? b).size;
          worst = Math.max(worst, gap);
        }
      }
      expect(worst).toBeLessThan(0.15);
    }),
    { numRuns: 25 },
  );
});

test('a block that is being handled is the agent’s alone', () => {
  const planIndex = indexed(RAMP);
  const site = new SiteState(RAMP.instance);
  const ramp = 1 * 5 + 1;
  const helper = (time) => poseOf(planIndex.tracks[1], positionAt(planIndex.tracks[1], time));
  expect([seek(site, planIndex, 2.99).heights[ramp], helper(2.99).cargo]).toEqual([0, SCAFFOLDING]);
  expect(helper(2.99).reach).toBeCloseTo(1);
  expect([seek(site, planIndex, 3).heights[ramp], helper(3).cargo]).toEqual([1, NOTHING]);
  expect([seek(site, planIndex, 12).heights[ramp], helper(12).cargo]).toEqual([1, NOTHING]);
  expect([seek(site, planIndex, 12.01).heights[ramp], helper(12.01).cargo]).toEqual([0, SCAFFOLDING]);
});

test('a carried block has the material of the place that it goes to', () => {
  const columns = RAMP.instance.heights.map((row) => row.map((height) => (height > 0 ? [1, 2] : [])));
  const materials = { palette: ['stone', 'bricks', 'glass'], columns };
  const [builder] = indexed({ ...RAMP, instance: { ...RAMP.instance, materials } }).tracks;
  expect([...builder.cargo]).toEqual([1, 1, NOTHING, 2, 2, 2, NOTHING, NOTHING]);
  expect(describeAction(builder, 5)).toBe('deliver a block to (2, 1)');
});

test('an unfinished action is shown where it will turn out to have been, and never as done', () => {
  const timing = (end) => ({ start: Float64Array.of(10), end: Float64Array.of(end), begun: 1 });
  expect(positionAt(timing(Infinity), 11, 12)).toBe(positionAt(timing(12), 11, 12));
  expect(positionAt(timing(Infinity), 500, 500)).toBeLessThan(0.9);
  expect(positionAt(timing(Infinity), 10, 10)).toBe(0);
});

test('seconds are shown as a clock from a minute on', () => {
  expect([4.24, 59.97, 187, 3787].map(showSeconds)).toEqual(['4.2 s', '1:00', '3:07', '1:03:07']);
});
