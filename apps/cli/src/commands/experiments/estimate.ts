import { PROFILES, type Instance } from '@mound/model/core';
import type { Command } from 'commander';
import { examples } from '../../command';
import { addInputFlags, type InputFlags } from '../../input';
import { note, print, printJson } from '../../output';
import { addSolvingFlags, describePlan, planWithProgress, type SolvingFlags } from '../../solving';
import { loadHeightMap } from './height-map';

interface Flags extends InputFlags, SolvingFlags {
  readonly out?: string;
  readonly json?: boolean;
}

export function addEstimate(program: Command): void {
  const command = program
    .command('estimate')
    .summary('bound and estimate the makespan under other durations')
    .description(
      'From a plan with unit durations, gives a lower bound, an upper bound and an estimate of the makespan under ' +
        '--durations, without solving for them. A structure is first planned with unit durations.',
    )
    .argument('<file>', 'a plan with unit durations, or a structure; - for standard input')
    .option('-o, --out <file>', 'where to save the re-timed plan, which attains the upper bound')
    .option('--json', 'print the figures as one JSON object');
  addSolvingFlags(addInputFlags(command))
    .addHelpText(
      'after',
      examples(
        [
          'mound estimate unit-plan.json --durations termes --out retimed.json',
          'Is the solve with TERMES durations worth it?',
        ],
        [
          'mound estimate castle.txt --agents 8 --durations unit,moveBlock=1.5,deliver=2',
          'Plan with unit durations first',
        ],
      ),
    )
    .action(estimateFile);
  command.options.find((option) => option.long === '--durations')!.makeOptionMandatory();
}

async function estimateFile(file: string, { durations, resolution, ...flags }: Flags): Promise<void> {
  const { checkWritable, readInput, writePlan } = await import('@mound/model/formats');
  const { estimate } = await import('@mound/planning/experiments');
  const { out } = flags;
  // The reader scales durations to timesteps, and that does not depend on the structure.
  const timed = await readInput(Buffer.from('1'), { durations, resolution });
  const input = await loadHeightMap(file, flags);
  if (out !== undefined) await checkWritable(out);
  const unitInstance: Instance = {
    ...input.instance,
    rules: 'exclusive',
    durations: PROFILES.unit,
    timestep: undefined,
  };
  const unit = input.plan ?? (await planWithProgress(unitInstance, flags));
  const { plan, ...figures } = estimate(unit, timed.instance);
  if (out !== undefined) await writePlan(out, plan);

  const { timestep } = timed.instance;
  if (flags.json) return printJson({ ...figures, timestep, unitMakespan: unit.makespan, unitStatus: unit.status, out });
  const { lowerBound, upperBound } = figures;
  const gain = (makespan: number): string => `${(100 - (100 * makespan) / upperBound).toFixed(0)}%`;
  print(`With unit durations, ${describePlan(unit)}`);
  print(`Makespan with these durations${timestep === undefined ? '' : `, in timesteps of ${timestep}`}:`);
  print(`  lower bound  ${lowerBound}\n  estimate     ${figures.estimate}\n  upper bound  ${upperBound}`);
  print(
    lowerBound === upperBound
      ? 'The re-timed plan has the least makespan, so solving cannot shorten it.'
      : `Solving would shorten the re-timed plan by about ${gain(figures.estimate)}, and by ${gain(lowerBound)} at most.`,
  );
  note(out === undefined ? 'Add --out PLAN.json to save the re-timed plan.' : `Saved the re-timed plan to ${out}.`);
}
