// The results of `mound bench`: a row for each run, and their summary.
import type { LowerBounds, PlanStatus } from '@mound/model/core';
import type { BestKnown } from '@mound/planning/experiments';

/** Who made a plan: Mound's engines, the program of `--engine-command`, or whoever wrote a plan file. */
export type Planner = 'mound' | 'command' | 'given';

interface Run {
  readonly file: string;
  readonly planner: Planner;
  readonly seed?: number;
  /** The file that was scored, or saved. */
  readonly planFile?: string;
}

export interface SolvedRow extends Run {
  readonly status: PlanStatus;
  readonly checksum: string;
  readonly blocks: number;
  readonly makespan: number;
  readonly cost: number;
  readonly countEntry?: boolean;
  readonly lowerBounds: LowerBounds;
  readonly bestKnown?: BestKnown;
  /** Both are 0 for a plan that was given. */
  readonly firstPlanSeconds: number;
  readonly seconds: number;
}

export type BenchRow = SolvedRow | (Run & { readonly status: 'failed'; readonly error: string });

export interface BenchSummary {
  /** The number of rows. */
  readonly structures: number;
  readonly solved: number;
  readonly optimal: number;
  readonly meanMakespan: number;
  readonly meanCost: number;
  /** The geometric mean of makespan over its lower bound. */
  readonly meanRatio: number;
  /** The same over the best known makespan, for the rows that have one. */
  readonly meanRatioToBest?: number;
  /** How many rows beat the best known values. */
  readonly improved: number;
  readonly meanSeconds: number;
  readonly peakMegabytes: number;
}

export const ratio = (value: number, reference: number): number => (value === reference ? 1 : value / reference);

export const meanOf = <Row>(rows: readonly Row[], of: (row: Row) => number): number =>
  rows.reduce((sum, row) => sum + of(row), 0) / rows.length;

/** The table's costs leave `enter` out, so they say nothing of a cost that counts it. */
export const bestCostOf = ({ bestKnown, countEntry }: SolvedRow): number | undefined =>
  countEntry ? undefined : bestKnown?.sumOfCosts;

function beatsBestKnown(row: SolvedRow): boolean {
  const { makespan, cost, bestKnown } = row;
  return bestKnown !== undefined && (makespan - bestKnown.makespan || cost - (bestCostOf(row) ?? cost)) < 0;
}

export function summarise(rows: readonly BenchRow[]): BenchSummary {
  const solved = rows.filter((row) => row.status !== 'failed');
  const known = solved.filter(({ bestKnown }) => bestKnown);
  const meanRatio = (some: SolvedRow[], reference: (row: SolvedRow) => number): number =>
    Math.exp(meanOf(some, (row) => Math.log(ratio(row.makespan, reference(row)))));
  return {
    structures: rows.length,
    solved: solved.length,
    optimal: solved.filter(({ status }) => status === 'optimal').length,
    meanMakespan: meanOf(solved, ({ makespan }) => makespan),
    meanCost: meanOf(solved, ({ cost }) => cost),
    meanRatio: meanRatio(solved, ({ lowerBounds }) => lowerBounds.makespan),
    ...(known.length > 0 && { meanRatioToBest: meanRatio(known, ({ bestKnown }) => bestKnown!.makespan) }),
    improved: known.filter(beatsBestKnown).length,
    meanSeconds: meanOf(solved, ({ seconds }) => seconds),
    peakMegabytes: Math.round(process.resourceUsage().maxRSS / 1024),
  };
}

export function summariseByPlanner(rows: readonly BenchRow[]): Partial<Record<Planner, BenchSummary>> {
  const planners = [...new Set(rows.map(({ planner }) => planner))];
  return Object.fromEntries(planners.map((one) => [one, summarise(rows.filter(({ planner }) => planner === one))]));
}
