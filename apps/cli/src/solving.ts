// The flags that steer planning and the lines that report it, for every command that plans.
import { costOf, type AnyInstance, type AnyPlan, type PlanFor } from '@mound/model/core';
import { DEFAULT_TIME_LIMITS, ENGINE_NAMES, permitCommand, plan } from '@mound/planning/portfolio';
import type { PlanOptions, Progress } from '@mound/planning/portfolio';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { positiveNumber, wholeNumber } from './command';
import { note, StatusLine } from './output';

export type SolvingFlags = Pick<
  PlanOptions,
  'engine' | 'engineCommand' | 'timeLimit' | 'seed' | 'iterations' | 'threads' | 'countEntry'
>;

export function addSolvingFlags(command: Command): Command {
  const { quick, exact } = DEFAULT_TIME_LIMITS;
  return command
    .addOption(
      new Option('--engine <name>', 'the planner (default: auto, which is fast, then exact)').choices(ENGINE_NAMES),
    )
    .option(
      '--engine-command <command>',
      'your own planner: it reads the instance as a line of JSON, and prints a plan on each line',
      commandLine,
    )
    .option('--time-limit <seconds>', `for planning (default: ${quick}; ${exact} with milp or cp-sat)`, positiveNumber)
    .option('--count-entry', 'count entering in the second objective')
    .option('--seed <n>', 'for random choices (default: 0)', wholeNumber(0))
    .option(
      '--iterations <n>',
      'stop the fast planner after n schedules a thread, so that its result repeats',
      wholeNumber(1),
    )
    .option('--threads <n>', 'searches to run side by side (default: 2)', wholeNumber(1, 64));
}

function commandLine(text: string): SolvingFlags['engineCommand'] {
  if (text.trim() === '') throw new InvalidArgumentError("It must name a program, as in 'python3 mine.py'.");
  return permitCommand(text);
}

/** Just the solving flags, out of all of a command's. */
export function solvingFlagsOf({
  engine,
  engineCommand,
  timeLimit,
  seed,
  iterations,
  threads,
  countEntry,
}: SolvingFlags): SolvingFlags {
  return { engine, engineCommand, timeLimit, seed, iterations, threads, countEntry };
}

export function describeProgress({ seconds, activity, best, lowerBounds }: Omit<Progress, 'plan'>): string {
  const figures = best
    ? `makespan ${best.makespan} (≥ ${lowerBounds.makespan}), cost ${best.cost} (≥ ${lowerBounds.cost})`
    : `no plan yet, makespan ≥ ${lowerBounds.makespan}`;
  return `${seconds.toFixed(0).padStart(3)} s  ${figures}  ${activity}`.trimEnd();
}

export function describePlan(found: AnyPlan): string {
  const { makespan, sumOfCosts, lowerBounds, countEntry, agents, status } = found;
  const bound = (value: number | undefined): string => (value === undefined ? '' : ` (lower bound ${value})`);
  const cost = countEntry ? `${sumOfCosts}, with entries ${costOf(found)}` : sumOfCosts;
  const team = `${agents.length} ${agents.length === 1 ? 'agent' : 'agents'}`;
  return `${status}: makespan ${makespan}${bound(lowerBounds?.makespan)}, sum of costs ${cost}${bound(lowerBounds?.cost)}, ${team}`;
}

/** Plans with progress on stderr. Ctrl-C ends the search, and gives the best plan so far. */
export async function planWithProgress<I extends AnyInstance>(
  instance: I,
  flags: SolvingFlags,
  startFrom?: AnyPlan,
): Promise<PlanFor<I>> {
  const line = new StatusLine();
  const interrupted = new AbortController();
  const interrupt = (): void => interrupted.abort();
  const started = performance.now();
  let latest: Progress | undefined;
  const show = (): void => {
    if (latest) line.update(describeProgress({ ...latest, seconds: (performance.now() - started) / 1000 }));
  };
  const ticker = setInterval(show, process.stderr.isTTY ? 100 : 2000);
  // `on`, not `once`: npm and npx pass a terminal's Ctrl-C on, so one key press may arrive twice.
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  try {
    return await plan(instance, {
      ...solvingFlagsOf(flags),
      startFrom,
      signal: interrupted.signal,
      onProgress(progress) {
        latest = progress;
        show();
      },
      onWarning(message) {
        line.clear();
        note(message);
      },
    });
  } finally {
    clearInterval(ticker);
    line.clear();
    // After an interrupt the handlers stay, so that a duplicate signal cannot end the process while the plan is saved.
    if (!interrupted.signal.aborted) process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}
