// The planner for the voxel rules as an `Engine`. docs/voxel-planning.md outlines it, and search/search.ts is its main loop.
import { extentOf, type VoxelInstance } from '@mound/model/core';
import { runSearchThreads, sizeRefusal, type Engine } from '@mound/planning/engine';
import { ACTION_LENGTH, unpack } from './packing';
import { paddedCellCount } from './site/grid';

/** Each thread keeps about 70 bytes for every cell that agents come near. */
const MOST_CELLS = 40_000_000;

export const voxelEngine: Engine<VoxelInstance> = {
  name: 'voxel',
  refusal({ problem: { instance }, lowerBounds }) {
    const extent = extentOf(instance);
    if (paddedCellCount(extent) > MOST_CELLS) {
      const size = `${extent.width} × ${extent.depth} × ${extent.height}`;
      return `the site has ${size} cells, and the planner takes about ${MOST_CELLS / 1e6} million. Shrink it with --scale`;
    }
    const longest = Math.max(
      ...Object.values<number | undefined>({ ...instance.durations }).map((steps) => steps ?? 0),
    );
    return sizeRefusal((2 * lowerBounds.cost) / longest);
  },
  solve(board, budget) {
    board.report('planning trips and scaffolding');
    return runSearchThreads(board, budget, 'voxel-worker', {
      engine: 'voxel',
      actionCount: (packed: Float64Array) => packed.length / ACTION_LENGTH,
      unpack,
    });
  },
};
