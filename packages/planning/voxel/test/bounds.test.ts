import { PROFILES } from '@mound/model/core';
import { differenceOf, voxelBounds } from '../src';
import { planHere, voxelInstance } from './planning';

const boundsOf = (instance) => voxelBounds({ instance, countEntry: false }, differenceOf(instance));

test.each([
  ['one block', [1, 1, 1], { margin: 0 }, 3],
  ['a block far from the border', [1, 1, 1], { margin: 8 }, 15],
  ['a column, whose blocks come one after another', [1, 1, 4], { margin: 0 }, 6],
  ['a row, one block on each trip', [3, 1, 1], { margin: 0, capacity: 1, maxAgents: 1 }, 9],
  ['a row, with uneven durations', [3, 1, 1], { margin: 0, maxAgents: 1, durations: PROFILES.termes }, 15],
])('the bound is met by %s', (_name, box, settings, makespan) => {
  const instance = voxelInstance(box, () => true, settings);
  expect(boundsOf(instance).makespan).toBe(makespan);
  expect(planHere(instance, { iterations: 200 }).makespan).toBe(makespan);
});

test('a block that only has to move needs no trip of its own', () => {
  const instance = voxelInstance([4, 1, 1], (x) => x < 2, { margin: 0, capacity: 1, initial: (x) => x >= 2 });
  expect(boundsOf(instance).cost).toBe(5);
});

test.each([
  ['hangs from nothing', { target: [[2, 2, 0, 1]] }, /lantern.* needs a block up of it/],
  [
    'needs a block that needs it',
    {
      target: [
        [2, 2, 0, 1],
        [2, 2, 1, 2],
      ],
    },
    /none of them can be placed first/,
  ],
  [
    'is such a pair, and must go',
    {
      target: [],
      initial: [
        [2, 2, 0, 1],
        [2, 2, 1, 2],
      ],
    },
    /can be picked up first/,
  ],
])('no plan exists if a block %s', (_name, blocks, proof) => {
  const instance = { ...voxelInstance([1, 1, 2], () => false), ...blocks };
  instance.palette[2] = { block: 'sand', needs: 'down' };
  expect(differenceOf(instance).impossibility).toMatch(proof);
});

test('an unsupported block that stands already may stay', () => {
  const hanging = (x, y, z) => z === 2 && 1;
  const instance = voxelInstance([1, 1, 3], (...cell) => cell[2] === 0 || hanging(...cell), { initial: hanging });
  expect(planHere(instance).makespan).toBe(3);
});
