import { realpath } from 'node:fs/promises';
import {
  checkSameInstance,
  costOf,
  InputError,
  InvalidPlanError,
  type AnyInstance,
  type AnyPlan,
} from '@mound/model/core';
import type { Command } from 'commander';
import { examples } from '../../command';
import { addInputFlags, loadInput, loadPlan, type InputFlags } from '../../input';
import { note, print, printJson } from '../../output';
import { addSolvingFlags, describePlan, planWithProgress, type SolvingFlags } from '../../solving';

interface Flags extends InputFlags, SolvingFlags {
  readonly startFrom?: string;
  readonly out?: string;
  readonly json?: boolean;
}

export function addPlan(program: Command): void {
  const command = program
    .command('plan')
    .summary('plan a structure, without building it')
    .description('Finds the fastest plan that it can in the time allowed. Ctrl-C keeps the best plan so far.')
    .argument('[file]', 'a height map, instance or schematic; - for standard input')
    .option('--start-from <plan>', 'a plan to improve or prove; without a file, its own instance is planned')
    .option('-o, --out <file>', 'where to save the plan')
    .option('--json', 'print the figures as one JSON object');
  addSolvingFlags(addInputFlags(command))
    .addHelpText(
      'after',
      examples(
        ['mound plan castle.txt --agents 8 --out plan.json', 'A good plan, proved optimal if time allows'],
        ['mound plan castle.txt --engine milp --rules classic --time-limit 3600', 'An hour for a proof'],
        ['mound plan castle.txt --engine fast --seed 7 --iterations 5000', 'The same plan every time'],
        ["mound plan castle.txt --engine-command 'python3 mine.py'", 'Your own planner'],
        [
          'mound plan --start-from theirs.json --out better.json',
          "Improve another planner's plan, or prove it optimal",
        ],
      ),
    )
    .action(planFile);
}

async function planFile(file: string | undefined, flags: Flags): Promise<void> {
  const { checkWritable, writePlan } = await import('@mound/model/formats');
  const { instance, start } = await loadProblem(file, flags);
  const { out } = flags;
  if (out !== undefined) {
    for (const input of [file, flags.startFrom])
      if (input !== undefined && (await isSameFile(input, out)))
        throw new InputError(`--out ${out} would overwrite the input`);
    await checkWritable(out);
  }
  const started = performance.now();
  const plan = await planWithProgress(instance, flags, start);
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
    if (start) note(`The plan given had makespan ${start.makespan} and sum of costs ${start.sumOfCosts}.`);
    note(out === undefined ? 'Add --out PLAN.json to save the plan.' : `Saved to ${out}.`);
  }
}

async function loadProblem(
  file: string | undefined,
  flags: Flags,
): Promise<{ instance: AnyInstance; start?: AnyPlan }> {
  const { startFrom } = flags;
  const path = file ?? startFrom;
  if (path === undefined) throw new InputError('name a structure to plan, or a plan with --start-from');
  try {
    const { instance, plan } = await loadInput(path, flags);
    if (startFrom === undefined) {
      if (plan)
        note(`${path} holds a plan, and its structure is planned afresh. --start-from would improve that plan.`);
      return { instance };
    }
    const start =
      (path === startFrom ? plan : undefined) ?? (await loadPlan(startFrom, { reRampRules: instance.rules }));
    checkSameInstance(start.instance, instance);
    return { instance, start };
  } catch (error) {
    if (!(error instanceof InvalidPlanError) || startFrom === undefined) throw error;
    throw new InputError(`cannot start from ${startFrom}: ${error.message}`);
  }
}

async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map((path) => realpath(path).catch(() => undefined)));
  return first !== undefined && first === second;
}
