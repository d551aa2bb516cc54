import { anyVoxelInstance } from '@mound/testing';
import fc from 'fast-check';
import { differenceOf } from '../src';
import { actionsOf, planHere, voxelInstance } from './planning';

const shell = (side) => (x, y, z) => [x, y, z].some((value) => value % (side - 1) === 0);
const scaffoldingOf = (plan) => actionsOf(plan, 'deliver').filter(({ block }) => block === undefined).length;

test('random clouds, palettes, starts, capacities and durations get valid plans', () => {
  const seen = { scaffolding: 0, repairs: 0, singleLoads: 0 };
  const instances = anyVoxelInstance({ side: 5, height: 9, blocks: 120, agents: 6 });
  fc.assert(
    fc.property(instances, fc.nat(), fc.boolean(), (instance, seed, countEntry) => {
      const { toPlace, toRemove, impossibility } = differenceOf(instance);
      expect(impossibility).toBeUndefined();
      fc.pre(toPlace.length + toRemove.length > 0);
      const plan = planHere(instance, { iterations: 3, seed, countEntry });
      expect(plan).toBeDefined();
      seen.scaffolding += Math.sign(scaffoldingOf(plan));
      seen.repairs += Math.sign(toRemove.length);
      seen.singleLoads += Number(instance.capacity === 1);
    }),
    { numRuns: 100 },
  );
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(5);
});

test('a closed room is shared among the agents, with little scaffolding', () => {
  const instance = voxelInstance([11, 11, 11], shell(11));
  const plan = planHere(instance);
  expect(plan.makespan).toBeLessThan((2.5 * instance.target.length) / instance.maxAgents);
  expect(scaffoldingOf(plan)).toBeLessThan(0.2 * instance.target.length);
});

test('more iterations shorten the plan, and a seed fixes it', () => {
  const instance = voxelInstance([7, 7, 7], shell(7));
  const improved = planHere(instance, { iterations: 30 });
  expect(improved.makespan).toBeLessThan(planHere(instance).makespan);
  expect(planHere(instance, { iterations: 30 })).toEqual(improved);
});

test.each([1, 5, 64])('a tower 120 high is built with a capacity of %i, and its stairs only once', (capacity) => {
  const plan = planHere(voxelInstance([1, 1, 120], () => true, { capacity }));
  expect(scaffoldingOf(plan)).toBeLessThan(3 * 120);
});

test.each([1, 64])('lanterns hang from a floating slab, with a capacity of %i', (capacity) => {
  const instance = voxelInstance([3, 3, 12], (x, y, z) => z === 11 || (z === 10 && (x + y) % 2 === 0 && 1), {
    capacity,
  });
  expect(actionsOf(planHere(instance), 'deliver').filter(({ block }) => block === 1)).toHaveLength(5);
});

test('a floating block with no room beside it gets a strut from below', () => {
  expect(scaffoldingOf(planHere(voxelInstance([1, 1, 4], (x, y, z) => z === 3, { margin: 0 })))).toBe(3);
});

describe('a site that is nearly right', () => {
  const centre = (x, y, z) => x === 5 && y === 5 && z === 5;

  test('loses only the blocks that are in the way of a buried fault', () => {
    const instance = voxelInstance([11, 11, 11], () => true, { initial: (...cell) => (centre(...cell) ? 2 : 0) });
    const removed = actionsOf(planHere(instance), 'pick_up').length;
    expect(removed).toBeGreaterThan(1);
    expect(removed).toBeLessThan(40);
  });

  test('is opened and closed again for old scaffolding in a closed room', () => {
    const initial = (...cell) => (centre(...cell) ? -1 : shell(11)(...cell));
    const plan = planHere(voxelInstance([11, 11, 11], shell(11), { initial }));
    expect(actionsOf(plan, 'deliver').filter(({ block }) => block === 0).length).toBeLessThan(10);
  });

  test('has a lantern taken down while the block that it hangs from is changed', () => {
    const column = (top) => (x, y, z) => [false, 1, top][z];
    const plan = planHere(voxelInstance([1, 1, 3], column(0), { initial: column(2) }));
    expect(actionsOf(plan, 'deliver').filter(({ block }) => block === 1)).toHaveLength(1);
  });
});
