// `mound bench --format csv`: a row for each run.
import { BEST_KNOWN_REVISION } from '@mound/planning/experiments';
import { stringify } from 'csv-stringify/sync';
import { printable } from '../../../output';
import { bestCostOf, ratio, type BenchRow, type SolvedRow } from './rows';

type Column = readonly [name: string, value: (row: BenchRow) => string | number | undefined];

const solved = (name: string, value: (row: SolvedRow) => string | number | undefined): Column => [
  name,
  (row) => (row.status === 'failed' ? undefined : value(row)),
];

const gap = (value: number, best: number | undefined): number | undefined =>
  best === undefined ? undefined : Number((100 * (ratio(value, best) - 1)).toFixed(2));

const COLUMNS: readonly Column[] = [
  ['structure', (row) => row.file],
  ['planner', (row) => row.planner],
  ['seed', (row) => row.seed],
  ['status', (row) => row.status],
  solved('blocks', (row) => row.blocks),
  solved('makespan', (row) => row.makespan),
  solved('makespan_bound', (row) => row.lowerBounds.makespan),
  solved('makespan_best', (row) => row.bestKnown?.makespan),
  solved('makespan_gap_percent', (row) => gap(row.makespan, row.bestKnown?.makespan)),
  solved('cost', (row) => row.cost),
  solved('cost_bound', (row) => row.lowerBounds.cost),
  solved('cost_best', bestCostOf),
  solved('cost_gap_percent', (row) =>
    gap(row.cost, row.makespan === row.bestKnown?.makespan ? bestCostOf(row) : undefined),
  ),
  solved('best_status', (row) => row.bestKnown?.status),
  solved('best_revision', (row) => row.bestKnown && BEST_KNOWN_REVISION),
  solved('first_plan_seconds', (row) => (row.planner === 'given' ? undefined : row.firstPlanSeconds)),
  solved('seconds', (row) => (row.planner === 'given' ? undefined : row.seconds)),
  ['plan', (row) => row.planFile],
  ['error', (row) => (row.status === 'failed' ? row.error : undefined)],
];

export class CsvReport {
  constructor() {
    process.stdout.write(stringify([COLUMNS.map(([name]) => name)]));
  }

  add(_label: string, runs: readonly BenchRow[]): void {
    // A file's name must not become a formula in a spreadsheet, and a negative gap must stay a number.
    const string = (text: string): string => printable(text).replace(/^(?=\s*[-=+@＝＋－＠])/, "'");
    const records = runs.map((run) => COLUMNS.map(([, value]) => value(run)));
    process.stdout.write(stringify(records, { cast: { string } }));
  }

  end(): void {
    // A summary would be no row of the table.
  }
}
