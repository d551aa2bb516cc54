import { checkInstance, type AnyInstance, type AnyPlan, type PlanFor } from '@mound/model/core';
import { Scoreboard } from '@mound/planning/engine';
import { NoPlanError, notFound, rampObstacle } from './errors';
import { boundHeightMap, planHeightMap } from './height-map';
import { checkOptions, type PlanOptions } from './options';
import { boundVoxels, planVoxels, voxelObstacle } from './voxel';

/** The parts of planning that depend on the kind of instance. */
interface Method<I extends AnyInstance> {
  /** Enters the bounds that need no search. Throws a `NoPlanError` if the instance is impossible. */
  readonly bound: (board: Scoreboard<I>) => void;
  readonly search: (board: Scoreboard<I>, options: PlanOptions) => Promise<void>;
  /** Why the search found no plan, if it knows. */
  readonly obstacle: (board: Scoreboard<I>) => string | undefined;
}

function methodFor<I extends AnyInstance>({ rules }: I): Method<I> {
  return (rules === 'voxel'
    ? { bound: boundVoxels, search: planVoxels, obstacle: voxelObstacle }
    : { bound: boundHeightMap, search: planHeightMap, obstacle: rampObstacle }) as unknown as Method<I>;
}

/** Resolves with the best plan found, which has passed the validator. Rejects with a `NoPlanError` if there is none. */
export async function plan<I extends AnyInstance>(instance: I, options: PlanOptions = {}): Promise<PlanFor<I>> {
  checkInstance(instance);
  checkOptions(options);
  const started = Date.now();
  const seconds = (): number => (Date.now() - started) / 1000;
  const board = await openScoreboard(instance, options);
  board.watch(() => {
    const { activity, score, lowerBounds, plan } = board;
    if (activity) options.onProgress?.({ seconds: seconds(), activity, best: score, lowerBounds, plan });
  });
  const { search, obstacle } = methodFor(instance);
  if (options.customEngine ?? options.engineCommand)
    await (await import('./outside/run')).runOutsideEngine(board, options);
  else await search(board, options);
  if (board.plan) return board.plan;
  throw options.signal?.aborted
    ? new NoPlanError('aborted', 'stopped before a plan was found')
    : notFound(seconds(), obstacle(board));
}

/** Someone's plan for an instance, with the status and the bounds that Mound can vouch for without any search. */
export async function assess(instance: AnyInstance, given: AnyPlan, countEntry = false): Promise<AnyPlan> {
  return (await openScoreboard(instance, { countEntry, startFrom: given })).plan!;
}

async function openScoreboard<I extends AnyInstance>(
  instance: I,
  { countEntry = false, startFrom }: PlanOptions,
): Promise<Scoreboard<I>> {
  const board = new Scoreboard({ instance, countEntry });
  methodFor(instance).bound(board);
  if (startFrom !== undefined) (await import('./outside/plans')).offerPlan(board, startFrom);
  return board;
}
