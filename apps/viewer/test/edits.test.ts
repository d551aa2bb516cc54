import { checkInstance, countBlocks, gridSize } from '@mound/model/core';
import { anyInstance } from '@mound/testing';
import fc from 'fast-check';
import { voxelInstance } from '../../../packages/model/core/test/voxel-plans';
import { withCapacity, withHeight, withSize } from '../src/web/editor/edits';

const instances = anyInstance({ side: 4, height: 3, agents: 2 }).map((instance) => {
  const columns = instance.heights.map((row) =>
    row.map((height) => Array.from({ length: height }, (_, level) => level % 2)),
  );
  return { ...instance, materials: { palette: ['stone', 'bricks'], columns } };
});
const place = fc.integer({ min: -1, max: 7 });
const side = fc.integer({ min: 3, max: 9 });
const edit = fc.oneof(
  fc.tuple(place, place, fc.integer({ min: -2, max: 5 })).map((args) => (instance) => withHeight(instance, ...args)),
  fc.tuple(side, side).map((args) => (instance) => withSize(instance, ...args)),
);

test('any edits leave a valid instance, and the one before as it was', () => {
  fc.assert(
    fc.property(instances, fc.array(edit), (instance, edits) => {
      const before = JSON.stringify(instance);
      checkInstance(edits.reduce((latest, apply) => apply(latest), instance));
      expect(JSON.stringify(instance)).toBe(before);
    }),
  );
});

test('a grid that grows and shrinks again loses nothing', () => {
  fc.assert(
    fc.property(instances, fc.nat(5), fc.nat(5), (instance, wider, deeper) => {
      const { width, depth } = gridSize(instance.heights);
      const grown = withSize(instance, width + wider, depth + deeper);
      expect(countBlocks(grown.heights)).toBe(countBlocks(instance.heights));
      expect(withSize(grown, width, depth)).toEqual(instance);
    }),
  );
});

test('a capacity too small for pillars gets a second ring for stairs, once', () => {
  const tower = voxelInstance({ size: [5, 5], initial: 'S220', target: 'S220 S221 S222' });
  expect(withCapacity(tower, 6)).toEqual({ ...tower, capacity: 6 });
  const roomy = voxelInstance({ size: [7, 7], initial: 'S330', target: 'S330 S331 S332', capacity: 1 });
  expect(withCapacity(withCapacity(tower, 2), 1)).toEqual(roomy);
});
