import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InvalidPlanError, MoundError } from '@mound/model/core';
import { writeAtomically, writePlan } from '@mound/model/formats';
import { plan, type PlanOptions } from '@mound/planning/portfolio';
import type { Case } from './cases';
import { chartsOf } from './charts';
import { Journal, keyOf } from './journal';
import { measuresOf, type Outcome, type Run } from './measures';
import { tableOf } from './table';

export interface SweepOptions extends PlanOptions {
  readonly onRun?: (run: Run, resumed: boolean) => void;
}

/** Plans each case that the folder does not hold yet, and keeps its table and charts up to date. Returns the finished runs. */
export async function sweep(cases: readonly Case[], folder: string, options: SweepOptions): Promise<Run[]> {
  const journal = await Journal.open(folder);
  await mkdir(join(folder, 'plans'), { recursive: true });
  const keys = cases.map(({ instance }) => keyOf(instance, options));
  const report = async (): Promise<Run[]> => {
    const runs = cases.flatMap((one, at) => (journal.get(keys[at]!) ? [{ ...journal.get(keys[at]!)!, ...one }] : []));
    const files = { 'results.csv': tableOf(runs), ...chartsOf(runs) };
    for (const [name, text] of Object.entries(files)) await writeAtomically(join(folder, name), text);
    return runs;
  };

  for (const [at, one] of cases.entries()) {
    const key = keys[at]!;
    const known = journal.get(key);
    const outcome = known ?? (await attempt(one, folder, `plans/${key}.json`, options));
    if (!outcome) break;
    if (!known) await journal.set(key, outcome).then(report);
    options.onRun?.({ ...outcome, ...one }, known !== undefined);
  }
  return report();
}

/** Nothing if the run was cut short: it would pass for a result, and be worse than one. */
async function attempt(
  { instance }: Case,
  folder: string,
  file: string,
  options: PlanOptions,
): Promise<Outcome | undefined> {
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
