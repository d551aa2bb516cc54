import { cellsOf, inventoryBefore, SCAFFOLDING, stepsOf, structureOf, validatePlan } from '@mound/model/core';
import fc from 'fast-check';
import { anyPlan, CLASSIC_RAMP, RAMP } from '@mound/testing';
import {
  blockOf,
  describeAction,
  NOTHING,
  packPlan,
  poseOf,
  positionAt,
  indexPlan,
  showSeconds,
  SiteState,
  unpackPlan,
} from '../src';
import { anyVoxelPlan, VOXEL_PLANS } from './voxel-plans';

/** The same plan with every action so many times as long. */
const slowed = (plan, times) => ({
  ...plan,
  makespan: plan.makespan * times,
  agents: plan.agents.map(({ actions }) => ({
    actions: actions.map((action) => ({ ...action, start: action.start * times, end: action.end * times })),
  })),
});
const heightMapPlans = fc.oneof(
  { arbitrary: anyPlan, weight: 8 },
  { arbitrary: fc.constantFrom(RAMP, CLASSIC_RAMP), weight: 1 },
);
const plans = fc.oneof(heightMapPlans, anyVoxelPlan);
const indexed = (plan) => indexPlan(packPlan(plan));

function seek(site, planIndex, time) {
  return site.seek(
    planIndex,
    planIndex.tracks.map((track) => positionAt(track, time)),
  );
}

/** Each cell's block, by `x,y,z`. */
function blocksIn(grid) {
  const blocks = {};
  grid.forEach((x, y, z, content) => (blocks[String([x, y, z])] = blockOf(content)));
  return blocks;
}

/** The slow way: every change from the start. A block that is being taken up has left its cell. */
function replay({ instance, agents }, time) {
  const { palette, initial } = structureOf(instance);
  const heights = instance.heights?.map((row) => row.map(() => 0));
  const blocks = new Map(initial.map(([x, y, z, block]) => [String([x, y, z]), [{ x, y, z }, block]]));
  for (const action of agents.flatMap(({ actions }) => actions).sort((a, b) => a.end - b.end)) {
    const { type, x, y, start, end, block } = action;
    if (end <= time && type === 'deliver') {
      const z = action.z ?? heights[y][x]++;
      blocks.set(String([x, y, z]), [{ x, y, z }, block]);
    }
    if (start < time && type === 'pick_up') blocks.delete(String([x, y, action.z ?? --heights[y][x]]));
  }
  const cells = [...blocks.values()].flatMap(([cell, block]) => cellsOf(palette, cell, block));
  return cells.map(({ x, y, z }) => String([x, y, z])).sort();
}

test('packing loses nothing, however long the actions', () => {
  fc.assert(
    fc.property(plans, fc.constantFrom(1, 7, 2 ** 30), (short, times) => {
      const plan = slowed(short, times);
      expect(unpackPlan(JSON.parse(JSON.stringify(packPlan(plan))))).toEqual(plan);
    }),
  );
});

test('the random voxel plans pillar, dig, and handle blocks that span two cells', () => {
  const texts = VOXEL_PLANS.flatMap((plan) =>
    indexed(plan).tracks.flatMap((track) => Array.from(track.kind, (_, index) => describeAction(track, index))),
  );
  for (const pattern of [
    /^enter at \(0, 2, 0\) with 6 blocks$/,
    /^pillar up to \(\d, \d, 1\) on scaffolding$/,
    /^dig down to \(\d, \d, 0\)$/,
    /^deliver red bed to /,
    /^pick up oak door from /,
  ]) {
    expect(texts).toContainEqual(expect.stringMatching(pattern));
  }
});

test('jumps in any order show what a replay from the start would, and end at the target that the validator found', () => {
  fc.assert(
    fc.property(plans, fc.array(fc.nat(80), { minLength: 5 }), (plan, halves) => {
      validatePlan(plan);
      const planIndex = indexed(plan);
      const { structure } = planIndex;
      const site = new SiteState(structure);
      for (const time of halves.map((half) => half / 2)) {
        const before = blocksIn(site.cells);
        const changed = seek(site, planIndex, time).map(({ x, y, z }) => String([x, y, z]));
        const after = blocksIn(site.cells);
        expect(Object.keys(after).sort()).toEqual(replay(plan, time));
        const differing = Object.keys({ ...before, ...after }).filter((cell) => before[cell] !== after[cell]);
        expect(changed).toEqual(expect.arrayContaining(differing));
      }
      seek(site, planIndex, plan.makespan);
      expect(blocksIn(site.cells)).toEqual(blocksIn(new SiteState(structure, structure.target).cells));
      expect(site.counts).toEqual({ built: structure.target.length, scaffolding: 0, wrong: 0 });
    }),
  );
});

test('on a height map, a block is scaffolding exactly if its cell is ever empty again', () => {
  fc.assert(
    fc.property(heightMapPlans, fc.nat(25), (plan, time) => {
      const later = Array.from({ length: plan.makespan + 1 }, (_, passed) => replay(plan, time + passed));
      const planIndex = indexed(plan);
      const site = new SiteState(planIndex.structure);
      seek(site, planIndex, time);
      for (const [cell, block] of Object.entries(blocksIn(site.cells))) {
        expect(block === SCAFFOLDING).toBe(later.some((cells) => !cells.includes(cell)));
      }
    }),
  );
});

test('agents stand and carry as their steps say', () => {
  fc.assert(
    fc.property(plans, (plan) => {
      const { tracks } = indexed(plan);
      stepsOf(plan).forEach((steps, agent) =>
        steps.forEach(({ type, from }, index) => {
          if (type === 'enter') return;
          const pose = poseOf(tracks[agent], index);
          const load = [...inventoryBefore(steps, index).values()].reduce((sum, count) => sum + count, 0);
          expect(Math.hypot(pose.x - from.x, pose.y - from.y, pose.z - from.z)).toBeLessThan(1e-9);
          expect(pose.load).toBe(load);
        }),
      );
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
            a && b ? Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z, Math.min(quarters, 4 - quarters) / 2) : (a ?? b).size;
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
  const site = new SiteState(planIndex.structure);
  const helper = (time) => poseOf(planIndex.tracks[1], positionAt(planIndex.tracks[1], time));
  const rampAndCargo = (time) => (seek(site, planIndex, time), [blockOf(site.cells.get(1, 1, 0)), helper(time).cargo]);
  expect(rampAndCargo(2.99)).toEqual([NOTHING, SCAFFOLDING]);
  expect(helper(2.99).reach).toBeCloseTo(1);
  expect(rampAndCargo(3)).toEqual([SCAFFOLDING, NOTHING]);
  expect(rampAndCargo(12)).toEqual([SCAFFOLDING, NOTHING]);
  expect(rampAndCargo(12.01)).toEqual([NOTHING, SCAFFOLDING]);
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
