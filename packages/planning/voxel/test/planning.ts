import { PROFILES, validatePlan, voxelMargin } from '@mound/model/core';
import { Scoreboard } from '@mound/planning/engine';
import { differenceOf, voxelBounds } from '../src';
import { pack, unpack } from '../src/packing';
import { search } from '../src/search/search';

/** Plans on this thread. Every plan found is validated, against its stated score and the lower bounds too. */
export function planHere(instance, { iterations = 1, seed = 0, countEntry = false } = {}) {
  const board = new Scoreboard({ instance, countEntry });
  const lowerBounds = voxelBounds(board.problem, differenceOf(instance));
  board.proveMakespan(lowerBounds.makespan);
  board.proveCost(lowerBounds.cost);
  search(
    { problem: board.problem, seed, thread: 0, iterations, lowerBounds },
    {
      onPlan(score, trips) {
        expect(board.offer(unpack(pack(trips)), 'voxel')).toBe(true);
        expect(board.score).toEqual(score);
        validatePlan(board.plan);
      },
      onObstacle() {},
    },
  );
  return board.plan;
}

/** The blocks of a box for which `blockAt` gives an index, or true for index 0. */
export function blocksOf([width, depth, height], blockAt, edge) {
  const blocks = [];
  for (let cell = 0; cell < width * depth * height; cell++) {
    const [x, y, z] = [cell % width, Math.floor(cell / width) % depth, Math.floor(cell / width / depth)];
    const block = blockAt(x, y, z);
    if (block !== false) blocks.push([x + edge, y + edge, z, block === true ? 0 : block]);
  }
  return blocks;
}

export function voxelInstance(box, blockAt, { initial, margin, capacity = 64, ...settings } = {}) {
  const edge = 1 + (margin ?? voxelMargin(box[2], capacity));
  return {
    rules: 'voxel',
    maxAgents: 8,
    capacity,
    durations: PROFILES.unit,
    size: [box[0] + 2 * edge, box[1] + 2 * edge],
    palette: [{ block: 'stone' }, { block: 'lantern[hanging=true]', fixture: true, needs: 'up' }, { block: 'dirt' }],
    target: blocksOf(box, blockAt, edge),
    ...(initial && { initial: blocksOf(box, initial, edge) }),
    ...settings,
  };
}

export const actionsOf = (plan, type) =>
  plan.agents.flatMap(({ actions }) => actions.filter((action) => action.type === type));
