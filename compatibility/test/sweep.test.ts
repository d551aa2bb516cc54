// A sweep that a release left half done can be finished.
import { cpSync, readdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { pinnedReleases } from '../src/releases';
import { freshWorkspace } from './fresh-workspace';

const rowsOf = (path: string): Record<string, string>[] => parse(readFileSync(path, 'utf8'), { columns: true });

test.each(pinnedReleases())('the sweep of release %s is finished, and no run is done twice', async (_name, release) => {
  const workspace = freshWorkspace();
  cpSync(release.path('sweep'), workspace.folder, { recursive: true });
  const plans = readdirSync(workspace.path('results/plans')).map((file) => workspace.path('results/plans', file));
  for (const plan of plans) utimesSync(plan, 0, 0);
  const before = rowsOf(workspace.path('results/results.csv'));
  const { args, runs } = release.json<{ args: string[]; runs: number }>('sweep/whole.json');

  await workspace.mound(args).succeeds();

  const after = rowsOf(workspace.path('results/results.csv'));
  expect(before).toHaveLength(runs / 2);
  expect(after.map(({ status }) => status)).toEqual(Array(runs).fill('optimal'));
  expect(after.slice(0, before.length)).toMatchObject(before);
  expect(readdirSync(workspace.path('results/plans'))).toHaveLength(runs);
  expect(plans.map((plan) => statSync(plan).mtimeMs)).toEqual(before.map(() => 0));
});
