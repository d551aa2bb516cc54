// The table of `mound bench`, for a terminal or as Markdown: a row for each structure and planner, with means over its runs.
import { PLAN_STATUSES } from '@mound/model/core';
import { BEST_KNOWN_REVISION } from '@mound/planning/experiments';
import stringWidth from 'string-width';
import { print, printable } from '../../../output';
import { bestCostOf, meanOf, ratio, type BenchRow, type BenchSummary, type SolvedRow } from './rows';

/** What is known of the table before its first row. */
export interface Layout {
  readonly labels: readonly string[];
  readonly hasBestKnown: boolean;
  readonly hasPlanners: boolean;
  readonly hasRanges: boolean;
}

/** A cell is made from the solved runs of one structure and planner, of which there is at least one. */
type Column = readonly [heading: string, cell: (runs: readonly SolvedRow[]) => string];

const WIDTH = 8;
const RANGE_WIDTH = 11;

const mean = (runs: readonly SolvedRow[], of: (row: SolvedRow) => number): string =>
  String(Number(meanOf(runs, of).toFixed(1)));

/** The value, what it is measured against, and the gap between them. */
function objectiveColumns(objective: 'makespan' | 'cost', { hasBestKnown, hasRanges }: Layout): Column[] {
  const best = (row: SolvedRow): number | undefined =>
    objective === 'cost' ? bestCostOf(row) : row.bestKnown?.makespan;
  const reference = (row: SolvedRow): number => best(row) ?? row.lowerBounds[objective];
  const showReference: Column[1] = (runs) => {
    const { status } = runs[0]!.bestKnown ?? {};
    if (best(runs[0]!) === undefined) return (hasBestKnown ? '≥' : '') + mean(runs, reference);
    const isProved = status === 'optimal' || (status === 'makespan-optimal' && objective === 'makespan');
    return mean(runs, reference) + (isProved ? '*' : '');
  };
  // A plan of another makespan may well cost less than the best one.
  const isComparable = (row: SolvedRow): boolean =>
    objective === 'makespan' || best(row) === undefined || row.makespan === row.bestKnown!.makespan;
  const showGap: Column[1] = (runs) => {
    const percent = meanOf(runs, (row) => 100 * (ratio(row[objective], reference(row)) - 1));
    // A gap that is small must not read as none.
    const digits = Math.abs(percent) < 1 ? Number(percent.toPrecision(1)) : Math.round(percent);
    return runs.every(isComparable) ? `${digits}%` : '–';
  };
  const showRange: Column[1] = (runs) => {
    const values = runs.map((row) => row[objective]);
    return `${Math.min(...values)}–${Math.max(...values)}`;
  };
  return [
    [objective, (runs) => mean(runs, (row) => row[objective])],
    ...(hasRanges && objective === 'makespan' ? [['range', showRange] as const] : []),
    [hasBestKnown ? 'best' : 'bound', showReference],
    ['gap', showGap],
  ];
}

const timeColumn = (heading: string, of: (row: SolvedRow) => number): Column => [
  heading,
  (runs) => (runs[0]!.planner === 'given' ? '–' : meanOf(runs, of).toFixed(2)),
];

/** The least that was proved in any run, and the first failure. */
function statusOf(runs: readonly BenchRow[]): string {
  const failed = runs.filter((run) => run.status === 'failed');
  if (failed.length === 0) return PLAN_STATUSES.findLast((status) => runs.some((run) => run.status === status))!;
  return `${failed.length < runs.length ? `${failed.length} of ${runs.length} ` : ''}failed: ${failed[0]!.error}`;
}

const oneLine = (text: string): string => printable(text).replace(/\s/g, ' ');

const escapeMarkdown = (text: string): string => oneLine(text).replace(/[\\`*_[\]<>|~&$]/g, '\\$&');

export class TableReport {
  private readonly columns: readonly Column[];
  private readonly labelWidth: number;

  constructor(
    private readonly format: 'table' | 'markdown',
    private readonly layout: Layout,
  ) {
    this.columns = [
      ['blocks', (runs) => String(runs[0]!.blocks)],
      ...objectiveColumns('makespan', layout),
      ...objectiveColumns('cost', layout),
      timeColumn('first s', (row) => row.firstPlanSeconds),
      timeColumn('total s', (row) => row.seconds),
    ];
    this.labelWidth = Math.max(...['structure', ...layout.labels].map((label) => stringWidth(oneLine(label))));
    const headings = this.columns.map(([heading]) => heading);
    this.printRow('structure', 'planner', headings, 'status');
    if (format === 'markdown') this.printRow('---', '---', headings.fill('--:'), '---');
  }

  add(label: string, runs: readonly BenchRow[]): void {
    const solved = runs.filter((run) => run.status !== 'failed');
    const cells = solved.length > 0 ? this.columns.map(([, cell]) => cell(solved)) : [];
    this.printRow(label, runs[0]!.planner, cells, statusOf(runs));
  }

  end(planners: Readonly<Record<string, BenchSummary>>): void {
    const { hasBestKnown, hasPlanners } = this.layout;
    const lines = Object.entries(planners).map(([name, summary]) =>
      hasPlanners ? `${name}: ${describe(summary)}` : `${describe(summary)} Peak memory ${summary.peakMegabytes} MB.`,
    );
    if (hasBestKnown) {
      lines.push(
        `Best known values are those of revision ${BEST_KNOWN_REVISION}, with * where proved. Costs compare only at the same makespan.`,
      );
    }
    print(`\n${lines.join(this.format === 'markdown' ? '\n\n' : '\n')}`);
  }

  private printRow(label: string, planner: string, cells: readonly string[], status: string): void {
    const planners = this.layout.hasPlanners ? [planner] : [];
    if (this.format === 'markdown') {
      const row = [label, ...planners, ...this.columns.map((_, index) => cells[index] ?? ''), status];
      return print(`| ${row.map(escapeMarkdown).join(' | ')} |`);
    }
    const name = oneLine(label) + ' '.repeat(this.labelWidth - stringWidth(oneLine(label)));
    const padded = cells.map((cell, index) => cell.padStart(this.columns[index]![0] === 'range' ? RANGE_WIDTH : WIDTH));
    print([name, ...planners.map((one) => ` ${one.padEnd('planner'.length)}`), ...padded, ` ${status}`].join(' '));
  }
}

function describe(summary: BenchSummary): string {
  const { structures, solved, optimal, improved, meanMakespan, meanRatio, meanRatioToBest, meanCost, meanSeconds } =
    summary;
  const better = improved > 0 ? `, ${improved} better than the best known` : '';
  const count = `${solved} of ${structures} solved, ${optimal} proved optimal${better}.`;
  if (solved === 0) return count;
  const factor = meanRatioToBest
    ? `${meanRatioToBest.toFixed(2)} × the best known`
    : `${meanRatio.toFixed(2)} × its bound`;
  const time = meanSeconds > 0 ? `, ${meanSeconds.toFixed(2)} s` : '';
  return `${count} Means: makespan ${meanMakespan.toFixed(2)} (${factor}), cost ${meanCost.toFixed(1)}${time}.`;
}
