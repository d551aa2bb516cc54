import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InvalidPlanError, MoundError } from '@mound/model/core';
import { writeAtomically, writePlan } from '@mound/model/formats';
import { plan, type PlanOptions } from '@mound/planning/portfolio';
import type { SweepCase } from './cases';
import { chartsOf } from './charts';
import { SweepCheckpoint, keyOf } from './checkpoint';
import { measuresOf, type RunOutcome, type SweepRun } from './measures';
import { tableOf } from './table';

export interface SweepOptions extends PlanOptions {
  readonly onRun?: (run: SweepRun, resumed: boolean) => void;
}

/** Plans each case that the folder does not hold yet, and keeps its table and charts up to date. Returns the finished runs. */
export async function sweep(cases: readonly SweepCase[], folder: string, options: SweepOptions): Promise<SweepRun[]> {
  const checkpoint = await SweepCheckpoint.open(folder);
  await mkdir(join(folder, 'plans'), { recursive: true });
  const keys = cases.map(({ instance }) => keyOf(instance, options));
  const report = async (): Promise<SweepRun[]> => {
    const runs = cases.flatMap((one, at) =>
      checkpoint.get(keys[at]!) ? [{ ...checkpoint.get(keys[at]!)!, ...one }] : [],
    );
    const files = { 'results.csv': tableOf(runs), ...chartsOf(runs) };
    for (const [name, text] of Object.entries(files)) await writeAtomically(join(folder, name), text);
    return runs;
  };

  for (const [at, one] of cases.entries()) {
    const key = keys[at]!;
    const known = checkpoint.get(key);
    const outcome = known ?? (await attempt(one, folder, `plans/${key}.json`, options));
    if (!outcome) break;
    if (!known) await checkpoint.set(key, outcome).then(report);
    options.onRun?.({ ...outcome, ...one }, known !== undefined);
  }
  return report();
}

/** Returns nothing if the run was interrupted, so that its unfinished result is not recorded as final. */
async function attempt(
  { instance }: SweepCase,
  folder: string,
  file: string,
  options: PlanOptions,
): Promise<RunOutcome | undefined> {
  const started = performance.now();
  const found = await plan(instance, options).catch((error: unknown) => {
    if (error instanceof MoundError && !(error instanceof InvalidPlanError)) return error;
    throw error;
  });
  const seconds = Math.round(performance.now() - started) / 1000;
  if (options.signal?.aborted) return undefined;
  if (found instanceof MoundError) return { status: 'failed', seconds, error: found.message };
  await writePlan(join(folder, file), found);
  return { status: found.status, seconds, measures: measuresOf(found), plan: file };
}
