import { realpath } from 'node:fs/promises';
import { costOf, InputError } from '@mound/model/core';
import type { Command } from 'commander';
import { examples } from '../../command';
import { addInputFlags, loadInput, type InputFlags } from '../../input';
import { note, print, printJson } from '../../output';
import { addSolvingFlags, describePlan, planWithProgress, type SolvingFlags } from '../../solving';

interface Flags extends InputFlags, SolvingFlags {
  readonly out?: string;
  readonly json?: boolean;
}

export function addPlan(program: Command): void {
  const command = program
    .command('plan')
    .summary('plan a structure, without building it')
    .description('Finds the fastest plan that it can in the time allowed. Ctrl-C keeps the best plan so far.')
    .argument('<file>', 'a height map, instance or schematic; - for standard input')
    .option('-o, --out <file>', 'where to save the plan')
    .option('--json', 'print the figures as one JSON object');
  addSolvingFlags(addInputFlags(command))
    .addHelpText(
      'after',
      examples(
        ['mound plan castle.txt --agents 8 --out plan.json', 'A good plan, proved optimal if time allows'],
        ['mound plan castle.txt --engine milp --rules classic --time-limit 3600', 'An hour for a proof'],
        ['mound plan castle.txt --engine fast --seed 7 --iterations 5000', 'The same plan every time'],
      ),
    )
    .action(planFile);
}

async function planFile(file: string, flags: Flags): Promise<void> {
  const { checkWritable, writePlan } = await import('@mound/model/formats');
  const { instance } = await loadInput(file, flags);
  const { out } = flags;
  if (out !== undefined) {
    if (await isSameFile(file, out)) throw new InputError(`--out ${out} would overwrite the input`);
    await checkWritable(out);
  }
  const started = performance.now();
  const plan = await planWithProgress(instance, flags);
  const seconds = Math.round(performance.now() - started) / 1000;
  if (out !== undefined) await writePlan(out, plan);

  if (flags.json) {
    const { status, makespan, sumOfCosts, lowerBounds, engine } = plan;
    printJson({
      status,
      makespan,
      sumOfCosts,
      cost: costOf(plan),
      lowerBounds,
      agents: plan.agents.length,
      engine,
      seconds,
      out,
    });
  } else {
    print(describePlan(plan));
    note(out === undefined ? 'Add --out PLAN.json to save the plan.' : `Saved to ${out}.`);
  }
}

async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map((path) => realpath(path).catch(() => undefined)));
  return first !== undefined && first === second;
}
