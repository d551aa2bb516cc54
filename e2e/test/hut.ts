// A voxel plan in which one agent shuts itself in, pillars up to lay the roof, comes down and digs its way out.
import { voxelPlanOf } from '@mound/mission-testing';

const palette = [
  { block: 'oak_log[axis=x]' },
  { block: 'oak_door[facing=south,hinge=right]', fixture: true, needs: 'down', spans: 'up' },
  { block: 'stone_stairs[facing=east,half=top]', fixture: true },
  { block: 'wall_torch[facing=west]', fixture: true, needs: 'east' },
];
const [LOG, DOOR, STAIRS, TORCH] = palette.keys();

const deliver = (x, y, z, block, against = 'down') => ({ type: 'deliver', x, y, z, block, against });
const pickUp = (x, y, z) => ({ type: 'pick_up', x, y, z });
const move = (y) => ({ type: 'move', x: 2, y, z: 0 });

const initial = [1, 3].flatMap((x) => [0, 1].map((z) => [x, 2, z, LOG]));
const actions = [
  { type: 'enter', x: 2, y: 0, carrying: 9 },
  move(1),
  move(2),
  deliver(2, 1, 0, DOOR),
  deliver(2, 3, 0, STAIRS),
  deliver(2, 3, 1, LOG),
  deliver(2, 2, 0, undefined),
  deliver(3, 2, 2, LOG),
  deliver(3, 2, 3, LOG),
  deliver(2, 2, 3, STAIRS, 'east'),
  pickUp(2, 2, 0),
  deliver(2, 2, 2, TORCH, 'east'),
  pickUp(2, 1, 0),
  move(1),
  move(0),
  deliver(2, 1, 0, DOOR),
  { type: 'leave' },
];
const delivered = actions.flatMap(({ x, y, z, block }, index) => (block >= 0 && index !== 3 ? [[x, y, z, block]] : []));

export const HUT = voxelPlanOf({ size: [5, 5], palette, initial, target: [...initial, ...delivered] }, [actions]);
/** The indices of the actions on the pillar. */
export const PILLAR = { up: 6, down: 10 };
