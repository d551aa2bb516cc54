import { readFile, stat } from 'node:fs/promises';
import { extname } from 'node:path';
import { InputError, messageOf } from '@mound/model/core';
import { Option, type Command } from 'commander';
import { examples, wholeNumber } from '../../command';
import { addInputFlags, type InputFlags } from '../../input';
import { note, print, printJson } from '../../output';
import { describePlan } from '../../solving';
import { loadHeightMap } from './height-map';

const FORMATS = ['lp', 'mps'] as const;
const LARGEST_SOLUTION_MB = 400;

interface SharedFlags extends InputFlags {
  readonly countEntry?: boolean;
  readonly json?: boolean;
}

interface ExportFlags extends SharedFlags {
  readonly out: string;
  readonly horizon?: number;
  readonly format?: (typeof FORMATS)[number];
  readonly textbook?: boolean;
}

const ROUND_TRIP = examples(
  ['mound export-model castle.txt --agents 8 --horizon 15 --out castle.lp', 'The plans that end by timestep 15'],
  ['gurobi_cl ResultFile=castle.sol castle.lp', 'Solve it elsewhere'],
  ['mound import-solution castle.txt castle.sol --agents 8 --out plan.json', 'The same file and flags again'],
);

export function addExportModel(program: Command): void {
  const command = program
    .command('export-model')
    .summary("write a horizon's model as LP or MPS, for Gurobi or CPLEX")
    .description(
      'Writes the 0-1 program whose solutions are the plans that end by the horizon, and whose objective is their cost.',
    )
    .argument('<file>', 'a height map, instance, schematic or plan; - for standard input')
    .requiredOption('-o, --out <file>', 'where to save the model: NAME.lp or NAME.mps')
    .option(
      '--horizon <timesteps>',
      "the longest makespan allowed (default: a plan's makespan, or a .dzn file's)",
      wholeNumber(1),
    )
    .addOption(new Option('--format <format>', "the file's format (default: by its name)").choices(FORMATS))
    .option('--textbook', 'keep the variables that earliest and latest times rule out')
    .option('--count-entry', 'count entering in the objective')
    .option('--json', 'print the size as one JSON object');
  addInputFlags(command).addHelpText('after', ROUND_TRIP).action(exportFile);
}

export function addImportSolution(program: Command): void {
  const command = program
    .command('import-solution')
    .summary("turn another solver's solution into a plan")
    .description(
      'Reads a solution of a model from export-model, as Gurobi, CPLEX, HiGHS or CBC wrote it, and validates it.',
    )
    .argument('<file>', 'the structure that the model was made from')
    .argument('<solution>', "the solver's file")
    .option('-o, --out <file>', 'where to save the plan')
    .option('--count-entry', 'count entering in the second objective')
    .option('--json', 'print the figures as one JSON object');
  addInputFlags(command).addHelpText('after', ROUND_TRIP).action(importFile);
}

async function exportFile(file: string, flags: ExportFlags): Promise<void> {
  const { checkWritable, writeAtomically } = await import('@mound/model/formats');
  const { exportModel } = await import('@mound/planning/experiments');
  const { out, textbook, countEntry = false } = flags;
  const format = flags.format ?? FORMATS.find((name) => extname(out).toLowerCase() === `.${name}`);
  if (!format) throw new InputError(`${out} ends in neither .lp nor .mps, so give --format`);
  const input = await loadHeightMap(file, flags);
  const horizon = flags.horizon ?? input.horizon ?? input.plan?.makespan;
  if (horizon === undefined) throw new InputError('give --horizon. `mound plan` prints a makespan and its lower bound');
  await checkWritable(out);
  const { text, ...size } = exportModel({ instance: input.instance, countEntry }, { horizon, format, textbook });
  await writeAtomically(out, text);
  if (flags.json) printJson({ horizon, ...size, out });
  else note(`Saved ${size.variables} variables and ${size.constraints} constraints for horizon ${horizon} to ${out}.`);
}

async function importFile(file: string, solution: string, flags: SharedFlags & { out?: string }): Promise<void> {
  const { checkWritable, writePlan } = await import('@mound/model/formats');
  const { importSolution } = await import('@mound/planning/experiments');
  const { out, countEntry = false } = flags;
  const { instance } = await loadHeightMap(file, flags);
  if (out !== undefined) await checkWritable(out);
  const plan = await readSolution(solution)
    .then((text) => importSolution({ instance, countEntry }, text))
    .catch((error: unknown) => {
      throw error instanceof InputError ? new InputError(`${solution}: ${error.message}`) : error;
    });
  if (out !== undefined) await writePlan(out, plan);
  const { status, makespan, sumOfCosts, lowerBounds, agents } = plan;
  if (flags.json) return printJson({ status, makespan, sumOfCosts, lowerBounds, agents: agents.length, out });
  print(describePlan(plan));
  note(out === undefined ? 'Add --out PLAN.json to save the plan.' : `Saved to ${out}.`);
}

async function readSolution(path: string): Promise<string> {
  try {
    if ((await stat(path)).size > LARGEST_SOLUTION_MB * 2 ** 20)
      throw new Error(`it is larger than ${LARGEST_SOLUTION_MB} MB`);
    return await readFile(path, 'utf8');
  } catch (error) {
    const missing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new InputError(`cannot read it: ${missing ? 'there is no such file' : messageOf(error)}`);
  }
}
