import { once } from 'node:events';
import { InputError } from '@mound/model/core';
import type { OutputFormat, RenderOptions } from '@mound/model/formats';
import { Option, type Command } from 'commander';
import { examples, wholeNumber } from '../../command';
import { addInputFlags, loadInput, type InputFlags } from '../../input';
import { note } from '../../output';

interface Flags extends InputFlags, RenderOptions {
  readonly out?: string;
  readonly to?: OutputFormat;
}

const FORMATS: Readonly<Record<OutputFormat, string>> = {
  text: 'a height map (.txt)',
  csv: 'a height map (.csv)',
  tsv: 'a height map (.tsv)',
  yaml: 'an instance file (.yaml)',
  json: 'an instance file (.json)',
  plan: 'a plan file (.json, for a plan)',
  instructions: 'what each agent does, line by line (.txt, for a plan)',
  dzn: 'MiniZinc data (.dzn)',
  reramp: "ReRamp's instance or plan (.reramp.yaml)",
  schem: 'a Sponge schematic, with block states (.schem)',
};

export function addConvert(program: Command): void {
  const formats = Object.entries(FORMATS).map(([name, what]) => `  ${name.padEnd(14)}${what}`);
  const command = program
    .command('convert')
    .summary('write a structure or a plan in another format')
    .description('Writes a structure or a plan in another format, to a file or to standard output.')
    .argument('<file>', 'a height map, instance, schematic or plan; - for standard input')
    .option('-o, --out <file>', 'where to write it (default: standard output)')
    .addOption(
      new Option('--to <format>', 'the format (default: by the ending of --out)').choices(Object.keys(FORMATS)),
    )
    .addOption(
      new Option('--directions <kind>', 'for instructions (default: absolute)').choices(['absolute', 'relative']),
    )
    .option('--horizon <makespan>', "for dzn: the makespan to ask for (default: the plan's)", wholeNumber(0));
  addInputFlags(command)
    .addHelpText('after', `\nFormats:\n${formats.join('\n')}`)
    .addHelpText(
      'after',
      examples(
        ['mound convert castle.csv --out castle.schem', 'A height map as a schematic for WorldEdit'],
        ['mound convert statue.vox --out statue.schem', 'A MagicaVoxel model in blocks'],
        ['mound convert plan.json --to instructions --directions relative', 'Forward, turn left: for other robots'],
        ['mound convert plan.json --out plan.reramp.yaml', "A plan in ReRamp's format"],
      ),
    )
    .action(convert);
}

async function convert(file: string, flags: Flags): Promise<void> {
  const { checkWritable, chunksOf, formatOf, render, writeAtomically } = await import('@mound/model/formats');
  const out = flags.out === '-' ? undefined : flags.out;
  const named = flags.to ?? (flags.directions && 'instructions');
  if (out === undefined && !named) throw new InputError('name a file with --out, or a format with --to');
  if (out !== undefined) await checkWritable(out);
  const input = await loadInput(file, flags);
  const format = named ?? formatOf(out!, input.plan !== undefined);
  if (flags.directions && format !== 'instructions') throw new InputError('--directions is only for instructions');
  if (flags.horizon !== undefined && format !== 'dzn') throw new InputError('--horizon is only for dzn');

  const horizon = flags.horizon ?? input.horizon ?? input.plan?.makespan;
  const content = render(input.plan ?? input.instance, format, { directions: flags.directions, horizon });
  if (format === 'dzn' && horizon === undefined) note('T is left open. Set it with --horizon, or convert a plan.');
  if (format === 'dzn' && input.instance.rules !== 'classic')
    note('The MiniZinc model follows the classic rules, with unit durations.');
  if (out !== undefined) {
    await writeAtomically(out, content);
    return note(`Saved to ${out} as ${format}.`);
  }
  if (format === 'schem' && process.stdout.isTTY) throw new InputError('a schematic is binary: name a file with --out');
  for (const chunk of chunksOf(content)) if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
}
