// Implements `mound bench`: plans or scores each case, and prints the results as they come.
import { join } from 'node:path';
import { costOf, InputError, MoundError, targetBlockCount, type AnyPlan } from '@mound/model/core';
import { writePlan } from '@mound/model/formats';
import { BEST_KNOWN_REVISION, checksumOf } from '@mound/planning/experiments';
import { assess, checkOptions, plan } from '@mound/planning/portfolio';
import { openEmptyFolder } from '../../../folders';
import { note, printJson, StatusLine } from '../../../output';
import { describeProgress, solvingFlagsOf, type SolvingFlags } from '../../../solving';
import { casesOf, type BenchCase } from './cases';
import { CsvReport } from './csv';
import type { BenchFlags } from './flags';
import { summarise, summariseByPlanner, type BenchRow, type Planner, type SolvedRow } from './rows';
import { TableReport } from './table';

export async function runBenchmark(paths: string[], flags: BenchFlags): Promise<void> {
  const { seeds = 1, format = 'table', compare, engineCommand, json, out } = flags;
  checkOptions(compare ? optionsFor('command', flags) : solvingFlagsOf(flags));
  const cases = await casesOf(paths, flags);
  const hasPlans = cases.some(({ given }) => given);
  if (compare && !engineCommand && !hasPlans)
    throw new InputError('--compare needs something to compare Mound with: --engine-command, or plan files');
  if (hasPlans && !compare && !engineCommand)
    note('Plan files are scored as they are. --compare also has Mound plan their structures.');
  if (out !== undefined) await openEmptyFolder(out);

  const layout = {
    labels: cases.map(({ label }) => label),
    hasBestKnown: cases.some(({ bestKnown }) => bestKnown),
    hasPlanners: hasPlans || engineCommand !== undefined,
    hasRanges: seeds > 1 || cases.some(({ given = [] }) => given.length > 1),
  };
  const report = json ? undefined : format === 'csv' ? new CsvReport() : new TableReport(format, layout);
  const interrupted = new AbortController();
  const interrupt = (): void => interrupted.abort();
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  const runner = new Runner(flags, interrupted.signal);
  const rows: BenchRow[] = [];
  for (const one of cases) {
    for (const planner of plannersOf(one, flags)) {
      const runs = await runner.rowsOf(one, planner);
      rows.push(...runs);
      if (runs.length > 0) report?.add(one.label, runs);
    }
  }

  const summary = summarise(rows);
  const planners = summariseByPlanner(rows);
  if (report) report.end(planners);
  else printJson({ ...summary, suite: flags.suite, bestKnownRevision: BEST_KNOWN_REVISION, planners, rows });
  if (interrupted.signal.aborted) note('Interrupted: the results hold only the runs that had finished.');
  if (interrupted.signal.aborted || summary.solved < rows.length) process.exitCode = 1;
}

function plannersOf({ instance, given }: BenchCase, { engineCommand, compare }: BenchFlags): Planner[] {
  if (!instance) return [given ? 'given' : engineCommand ? 'command' : 'mound'];
  const others: Planner[] = [...(given ? ['given' as const] : []), ...(engineCommand ? ['command' as const] : [])];
  return compare || others.length === 0 ? [...others, 'mound'] : others;
}

/** With `--compare`, the flags that choose among Mound's engines are for Mound's runs alone. */
function optionsFor(planner: Planner, flags: BenchFlags): SolvingFlags {
  const others = planner === 'mound' ? { engineCommand: undefined } : { engine: undefined, iterations: undefined };
  return { ...solvingFlagsOf(flags), ...others };
}

class Runner {
  private readonly line = new StatusLine();
  private readonly savedNames = new Set<string>();

  constructor(
    private readonly flags: BenchFlags,
    private readonly signal: AbortSignal,
  ) {}

  /** A row for each seed, or for each given plan. A run that is interrupted has none. */
  async rowsOf(one: BenchCase, planner: Planner): Promise<BenchRow[]> {
    const { seed: first = 0, seeds = 1 } = this.flags;
    const { file, instance, error } = one;
    if (this.signal.aborted) return [];
    if (planner === 'given') return this.score(one);
    if (!instance) return [{ file, planner, status: 'failed', error: error! }];
    const rows: BenchRow[] = [];
    for (let seed = first; seed < first + seeds; seed++) {
      const row = await this.plan(one, planner, seed);
      if (this.signal.aborted) break;
      rows.push(row);
    }
    return rows;
  }

  private async score(one: BenchCase): Promise<BenchRow[]> {
    const rows: BenchRow[] = [];
    for (const given of one.given!) {
      const run = { file: one.file, planner: 'given', planFile: given.planFile } as const;
      if ('error' in given) rows.push({ ...run, status: 'failed', error: given.error });
      else {
        const assessed = await assess(one.instance!, given.plan, this.flags.countEntry);
        rows.push({ ...run, ...figuresOf(one, assessed), firstPlanSeconds: 0, seconds: 0 });
      }
    }
    return rows;
  }

  private async plan(one: BenchCase, planner: Planner, seed: number): Promise<BenchRow> {
    const { line, signal } = this;
    const run = { file: one.file, planner, seed };
    const started = performance.now();
    let firstPlanSeconds: number | undefined;
    const found = await plan(one.instance!, {
      ...optionsFor(planner, this.flags),
      seed,
      signal,
      onProgress(progress) {
        firstPlanSeconds ??= progress.best && progress.seconds;
        if (process.stderr.isTTY) line.update(`${one.label} ${describeProgress(progress)}`);
      },
      onWarning(message) {
        line.clear();
        note(`${one.label}: ${message}`);
      },
    }).catch((error: unknown) => {
      if (error instanceof MoundError) return error;
      throw error;
    });
    const seconds = Math.round(performance.now() - started) / 1000;
    line.clear();
    if (found instanceof MoundError) return { ...run, status: 'failed', error: found.message };
    const planFile = await this.save(found, `${one.label}-${planner}-${seed}`);
    return { ...run, ...figuresOf(one, found), firstPlanSeconds: firstPlanSeconds ?? 0, seconds, planFile };
  }

  private async save(found: AnyPlan, label: string): Promise<string | undefined> {
    if (this.flags.out === undefined) return undefined;
    let name = label.replace(/[^\p{L}\p{N}_-]+/gu, '-').replace(/^-+/, '');
    while (this.savedNames.has(name.toLowerCase())) name += '_';
    this.savedNames.add(name.toLowerCase());
    const path = join(this.flags.out, `${name}.json`);
    await writePlan(path, found);
    return path;
  }
}

function figuresOf(
  { bestKnown }: BenchCase,
  found: AnyPlan,
): Omit<SolvedRow, 'file' | 'planner' | 'firstPlanSeconds' | 'seconds'> {
  const { instance, status, makespan, countEntry, lowerBounds } = found;
  const [checksum, blocks] = [checksumOf(instance), targetBlockCount(instance)];
  return { status, checksum, blocks, makespan, cost: costOf(found), countEntry, lowerBounds: lowerBounds!, bestKnown };
}
