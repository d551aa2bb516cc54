import { checkInstance, type AnyInstance, type AnyPlan, type PlanFor } from '@mound/model/core';
import { Scoreboard } from '@mound/planning/engine';
import { NoPlanError, notFound, rampObstacle } from './errors';
import { planHeightMap } from './height-map';
import { checkOptions, type PlanOptions } from './options';
import { planVoxels, voxelObstacle } from './voxel';

/** Resolves with the best plan found, which has passed the validator. Rejects with a `NoPlanError` if there is none. */
export async function plan<I extends AnyInstance>(instance: I, options: PlanOptions = {}): Promise<PlanFor<I>> {
  checkInstance(instance);
  checkOptions(options);
  const given: AnyInstance = instance;
  const found: AnyPlan = await (given.rules === 'voxel'
    ? solve(given, options, planVoxels, voxelObstacle)
    : solve(given, options, planHeightMap, rampObstacle));
  return found as PlanFor<I>;
}

async function solve<I extends AnyInstance>(
  instance: I,
  options: PlanOptions,
  run: (board: Scoreboard<I>, options: PlanOptions) => Promise<void>,
  obstacleOf: (board: Scoreboard<I>) => string | undefined,
): Promise<PlanFor<I>> {
  const { countEntry = false, onProgress } = options;
  const started = Date.now();
  const seconds = (): number => (Date.now() - started) / 1000;
  const board = new Scoreboard({ instance, countEntry });
  board.watch(() => {
    const { activity, score, lowerBounds, plan } = board;
    // The first bounds are set before any engine has said what it does.
    if (activity) onProgress?.({ seconds: seconds(), activity, best: score, lowerBounds, plan });
  });
  await run(board, options);
  if (board.plan) return board.plan;
  throw options.signal?.aborted
    ? new NoPlanError('aborted', 'stopped before a plan was found')
    : notFound(seconds(), obstacleOf(board));
}
