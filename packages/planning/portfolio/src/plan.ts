import { checkInstance, countBlocks, type Instance, type Plan } from '@mound/model/core';
import { Scoreboard } from '@mound/planning/engine';
import { quickBounds } from './bounds';
import { impossible, NoPlanError, notFound } from './errors';
import { disproveByCounting, disproveBySearch } from './impossibility';
import { checkOptions, type PlanOptions } from './options';
import { runPortfolio } from './portfolio';

/** Resolves with the best plan found, which has passed the validator. Rejects with a `NoPlanError` if there is none. */
export async function plan(instance: Instance, options: PlanOptions = {}): Promise<Plan> {
  checkInstance(instance);
  checkOptions(options);
  const { countEntry = false, onProgress } = options;
  const started = Date.now();
  const seconds = (): number => (Date.now() - started) / 1000;
  const board = new Scoreboard({ instance, countEntry });

  const proof = disproveByCounting(instance.heights) ?? disproveBySearch(instance.heights);
  if (proof) throw impossible(instance.heights, proof);
  const bounds = quickBounds(board.problem);
  board.proveMakespan(bounds.makespan);
  board.proveCost(bounds.cost);
  if (countBlocks(instance.heights) === 0) board.offer([], 'none');
  board.watch(() => {
    const { activity, score, lowerBounds, plan } = board;
    onProgress?.({ seconds: seconds(), activity, best: score, lowerBounds, plan });
  });

  await runPortfolio(board, options);
  if (board.plan) return board.plan;
  throw options.signal?.aborted
    ? new NoPlanError('aborted', 'stopped before a plan was found')
    : notFound(board, seconds());
}
