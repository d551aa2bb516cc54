import { ACTION_TYPES } from '@mound/model/core';
import { stringify } from 'csv-stringify/sync';
import type { SweepRun } from './measures';

const COLUMNS: readonly (readonly [name: string, value: (run: SweepRun) => string | number | undefined])[] = [
  ['structure', (run) => run.structure],
  ['durations', (run) => run.durations],
  ['rules', (run) => run.instance.rules],
  ['agent_limit', (run) => run.instance.maxAgents],
  ['timestep', (run) => run.instance.timestep ?? 1],
  ['status', (run) => run.status],
  ['makespan', (run) => run.measures?.makespan],
  ['makespan_bound', (run) => run.measures?.makespanBound],
  ['sum_of_costs', (run) => run.measures?.sumOfCosts],
  ['cost_bound', (run) => run.measures?.costBound],
  ['solve_seconds', (run) => run.seconds],
  ['agents_used', (run) => run.measures?.agentsUsed],
  ['on_grid_share', (run) => run.measures?.onGrid],
  ...ACTION_TYPES.map((type) => [`${type}_count`, (run: SweepRun) => run.measures?.counts[type]] as const),
  ...ACTION_TYPES.map((type) => [`${type}_share`, (run: SweepRun) => run.measures?.shares[type]] as const),
  ['plan', (run) => run.plan],
  ['error', (run) => run.error],
];

export function tableOf(runs: readonly SweepRun[]): string {
  const rows = runs.map((run) => COLUMNS.map(([, value]) => value(run)));
  // A structure's name must not become a formula in a spreadsheet.
  return stringify([COLUMNS.map(([name]) => name), ...rows], { escape_formulas: true });
}
