import { parse } from 'node:path';
import { InputError, isUnit, LIMITS, MoundError, PROFILES, type AnyInstance } from '@mound/model/core';
import type { SweepCase, SweepRun } from '@mound/planning/experiments';
import { checkOptions } from '@mound/planning/portfolio';
import { Command, InvalidArgumentError } from 'commander';
import { examples, wholeNumber } from '../../command';
import { structureFiles } from '../../folders';
import { addInputFlags, loadInput, type InputFlags } from '../../input';
import { note, print, printJson, StatusLine } from '../../output';
import { addSolvingFlags, describeProgress, solvingFlagsOf, type SolvingFlags } from '../../solving';

interface Flags extends Omit<InputFlags, 'agents' | 'durations'>, SolvingFlags {
  readonly agents?: number[];
  readonly durations?: string[];
  readonly longest?: boolean;
  readonly out: string;
  readonly json?: boolean;
}

export function addSweep(program: Command): void {
  const command = program
    .command('sweep')
    .summary('plan structures with several agent limits or durations, and chart the results')
    .description(
      'Plans every structure with every agent limit and every set of durations, and writes results.csv, SVG charts ' +
        'and the plans to a folder. The same command resumes an interrupted sweep. The time limit is for each run.',
    )
    .argument('<files...>', 'structures, or folders of them')
    .requiredOption('-o, --out <folder>', 'for the results')
    .option('--agents <list>', 'agent limits, such as 1,2,4 or 1..8', agentLimits)
    .option(
      '--durations <profile|list>',
      'as for plan; repeat the flag to compare several',
      (one, others: string[] = []) => [...others, one],
    )
    .option('--longest', 'also plan each set of durations with every action as long as the longest')
    .option('--json', 'print the runs as one JSON object');
  for (const option of addInputFlags(new Command()).options) {
    if (!command.options.some(({ long }) => long === option.long)) command.addOption(option);
  }
  addSolvingFlags(command)
    .addHelpText(
      'after',
      examples(
        [
          'mound sweep castle.txt tower.txt --agents 1..8 --out agents',
          'How does the makespan fall as agents are added?',
        ],
        ['mound sweep structures/ --durations termes --longest --out saving', 'What do true durations save?'],
        [
          'mound sweep castle.txt --durations unit --durations termes,perLevel=1 --out profiles',
          'Two sets of durations',
        ],
      ),
    )
    .action(sweepFiles);
}

function agentLimits(text: string, earlier: number[] = []): number[] {
  const limits = text.split(',').flatMap((item) => {
    const [first, last = first, ...more] = item.split('..').map((end) => wholeNumber(1, LIMITS.agents)(end.trim()));
    if (more.length > 0 || last! < first!) throw new InvalidArgumentError('A range goes upwards, as in 1..8.');
    return Array.from({ length: last! - first! + 1 }, (_, at) => first! + at);
  });
  return [...new Set([...earlier, ...limits])];
}

async function sweepFiles(paths: string[], flags: Flags): Promise<void> {
  const { casesOf, sweep } = await import('@mound/planning/experiments');
  checkOptions(flags);
  const cases = casesOf(await readCases(paths, flags), flags);
  const line = new StatusLine();
  const interrupted = new AbortController();
  const interrupt = (): void => interrupted.abort();
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  let done = 0;
  const runs = await sweep(cases, flags.out, {
    ...solvingFlagsOf(flags),
    signal: interrupted.signal,
    onProgress: (progress) => line.update(`${done + 1}/${cases.length} ${describeProgress(progress)}`),
    onWarning(message) {
      line.clear();
      note(message);
    },
    onRun(run, resumed) {
      line.clear();
      note(`${++done}/${cases.length} ${describeRun(run)}${resumed ? ' (from before)' : ''}`);
    },
  }).finally(() => line.clear());

  if (runs.length < cases.length) {
    throw new MoundError(
      `interrupted after ${runs.length} of ${cases.length} runs. The same command resumes the sweep`,
    );
  }
  const failed = runs.filter(({ status }) => status === 'failed').length;
  if (failed > 0) process.exitCode = 1;
  const rows = runs.map(({ instance, measures, ...run }) => ({ ...run, agents: instance.maxAgents, ...measures }));
  if (flags.json) printJson({ out: flags.out, runs: rows });
  else
    print(`${runs.length - failed} of ${runs.length} runs have a plan. The table and the charts are in ${flags.out}.`);
}

/** All are read before the first is planned, so that a bad file does not end a sweep hours later. */
async function readCases(paths: string[], flags: Flags): Promise<SweepCase[]> {
  const files = await structureFiles(paths);
  const profiles = [...new Set(flags.durations ?? [undefined])];
  if (files.includes('-') && profiles.length > 1)
    throw new InputError('standard input can be read only once: give a file');
  const { showDurations } = await import('@mound/model/formats');
  const nameOf = ({ durations }: AnyInstance): string =>
    isUnit(durations)
      ? 'unit'
      : (Object.entries(PROFILES).find(([, one]) => showDurations(one) === showDurations(durations))?.[0] ??
        showDurations(durations));
  const cases: SweepCase[] = [];
  for (const file of files) {
    const { name } = parse(file);
    const structure = files.some((other) => other !== file && parse(other).name === name) ? file : name;
    for (const durations of profiles) {
      const { instance, plan } = await loadInput(file, { ...flags, agents: undefined, durations });
      if (plan)
        note(`${file} holds a plan, and its structure is planned afresh. "mound bench" scores the plan itself.`);
      cases.push({
        structure: plan ? `${structure} (planned afresh)` : structure,
        durations: durations ?? nameOf(instance),
        instance,
      });
    }
  }
  return cases;
}

function describeRun({ structure, durations, instance, status, measures, seconds, error }: SweepRun): string {
  const result = measures ? `makespan ${measures.makespan}, sum of costs ${measures.sumOfCosts}` : error;
  return `${structure}, ${durations}, limit ${instance.maxAgents}: ${status} in ${seconds.toFixed(1)} s, ${result}`;
}
