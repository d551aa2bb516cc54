// The measurements of `mound bench`, and their table.
import { basename } from 'node:path';
import { costOf, MoundError, targetBlockCount, type LowerBounds, type PlanStatus } from '@mound/model/core';
import { plan } from '@mound/planning/portfolio';
import { loadInput, type InputFlags } from '../../input';
import { note } from '../../output';
import { solvingFlagsOf, type SolvingFlags } from '../../solving';

interface SolvedRow {
  readonly file: string;
  readonly status: PlanStatus;
  readonly blocks: number;
  readonly makespan: number;
  readonly cost: number;
  readonly lowerBounds: LowerBounds;
  readonly firstPlanSeconds: number;
  readonly seconds: number;
}

export type BenchRow = SolvedRow | { readonly file: string; readonly status: 'failed'; readonly error: string };

export interface BenchSummary {
  readonly structures: number;
  readonly solved: number;
  readonly optimal: number;
  readonly meanMakespan: number;
  readonly meanCost: number;
  /** The geometric mean of makespan over its lower bound. */
  readonly meanRatio: number;
  readonly meanSeconds: number;
  readonly peakMegabytes: number;
}

export async function benchmark(file: string, flags: InputFlags & SolvingFlags): Promise<BenchRow> {
  try {
    const { instance } = await loadInput(file, flags);
    const started = performance.now();
    let firstPlanSeconds: number | undefined;
    const found = await plan(instance, {
      ...solvingFlagsOf(flags),
      onProgress: ({ best, seconds }) => void (firstPlanSeconds ??= best && seconds),
      onWarning: note,
    });
    return {
      file,
      status: found.status,
      blocks: targetBlockCount(instance),
      makespan: found.makespan,
      cost: costOf(found),
      lowerBounds: found.lowerBounds!,
      firstPlanSeconds: firstPlanSeconds ?? 0,
      seconds: Math.round(performance.now() - started) / 1000,
    };
  } catch (error) {
    if (error instanceof MoundError) return { file, status: 'failed', error: error.message };
    throw error;
  }
}

const ratio = (value: number, bound: number): number => (value === bound ? 1 : value / bound);

export function summarise(rows: readonly BenchRow[]): BenchSummary {
  const solved = rows.filter((row) => row.status !== 'failed');
  const mean = (of: (row: SolvedRow) => number): number =>
    solved.reduce((sum, row) => sum + of(row), 0) / solved.length;
  return {
    structures: rows.length,
    solved: solved.length,
    optimal: solved.filter(({ status }) => status === 'optimal').length,
    meanMakespan: mean(({ makespan }) => makespan),
    meanCost: mean(({ cost }) => cost),
    meanRatio: Math.exp(mean(({ makespan, lowerBounds }) => Math.log(ratio(makespan, lowerBounds.makespan)))),
    meanSeconds: mean(({ seconds }) => seconds),
    peakMegabytes: Math.round(process.resourceUsage().maxRSS / 1024),
  };
}

export const HEADING = 'structure';

const gap = (value: number, bound: number): string => `${Math.round(100 * (ratio(value, bound) - 1))}%`;

const COLUMNS: readonly (readonly [heading: string, cell: (row: SolvedRow) => string | number])[] = [
  ['blocks', (row) => row.blocks],
  ['makespan', (row) => row.makespan],
  ['bound', (row) => row.lowerBounds.makespan],
  ['gap', (row) => gap(row.makespan, row.lowerBounds.makespan)],
  ['cost', (row) => row.cost],
  ['bound', (row) => row.lowerBounds.cost],
  ['gap', (row) => gap(row.cost, row.lowerBounds.cost)],
  ['first s', (row) => row.firstPlanSeconds.toFixed(2)],
  ['total s', (row) => row.seconds.toFixed(2)],
];

/** Without a row, the headings. */
export function showRow(row: BenchRow | undefined, nameWidth: number): string {
  const name = (row ? basename(row.file) : HEADING).padEnd(nameWidth);
  if (row?.status === 'failed') return `${name}  failed: ${row.error}`;
  const cells = COLUMNS.map(([heading, cell]) => String(row ? cell(row) : heading).padStart(8));
  return `${name} ${cells.join(' ')}  ${row?.status ?? 'status'}`;
}

export function showSummary(summary: BenchSummary): string {
  const { structures, solved, optimal, meanMakespan, meanCost, meanRatio, meanSeconds, peakMegabytes } = summary;
  const count = `\n${solved} of ${structures} solved, ${optimal} proved optimal.`;
  if (solved === 0) return count;
  const means = `makespan ${meanMakespan.toFixed(2)} (${meanRatio.toFixed(2)} × its bound), cost ${meanCost.toFixed(1)}`;
  return `${count} Means: ${means}, ${meanSeconds.toFixed(2)} s. Peak memory ${peakMegabytes} MB.`;
}
