// Planning under the voxel rules, for which there is one engine.
import { InputError, MoundError, showCell, type VoxelInstance } from '@mound/model/core';
import type { Scoreboard } from '@mound/planning/engine';
import { differenceOf, voxelBounds, voxelEngine } from '@mound/planning/voxel';
import { NoPlanError } from './errors';
import { DEFAULT_TIME_LIMITS, type PlanOptions } from './options';
import { runEngine } from './run-engine';

export function boundVoxels(board: Scoreboard<VoxelInstance>): void {
  const difference = differenceOf(board.problem.instance);
  if (difference.impossibility) {
    throw new NoPlanError('impossible', `this structure cannot be built: ${difference.impossibility}.`);
  }
  const bounds = voxelBounds(board.problem, difference);
  board.proveMakespan(bounds.makespan);
  board.proveCost(bounds.cost);
  if (bounds.makespan === 0) board.offer([], 'none');
}

export async function planVoxels(board: Scoreboard<VoxelInstance>, options: PlanOptions): Promise<void> {
  const { engine, timeLimit, iterations } = options;
  if (engine === 'milp' || engine === 'cp-sat') {
    throw new InputError(`the ${engine} engine plans only height maps. Under voxel rules, use auto or fast`);
  }
  const started = Date.now();
  const refusal = voxelEngine.refusal?.(board);
  if (refusal) throw new MoundError(refusal);

  // Where the user gave no limit, a large structure may take longer than the default for its first plan.
  const isDefault = timeLimit === undefined && iterations === undefined;
  const deadline = started + 1000 * (timeLimit ?? (isDefault ? DEFAULT_TIME_LIMITS.exact : Infinity));
  const isEnough = (): boolean =>
    isDefault && !!board.score && Date.now() >= started + 1000 * DEFAULT_TIME_LIMITS.quick;
  await runEngine(voxelEngine, board, options, deadline, isEnough);
}

/** Why the engine found no plan, and what may help. */
export function voxelObstacle({ obstacle }: Scoreboard<VoxelInstance>): string | undefined {
  return (
    obstacle &&
    `no way was found to the block at ${showCell({ z: 0, ...obstacle })}. A wider --margin or a larger --capacity gives more room for scaffolding.`
  );
}
