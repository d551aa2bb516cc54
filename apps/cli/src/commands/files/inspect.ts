import type { Command } from 'commander';
import { examples } from '../../command';
import { addInputFlags, loadInput, type InputFlags } from '../../input';
import { print, printJson } from '../../output';

export function addInspect(program: Command): void {
  const command = program
    .command('inspect')
    .summary('show what was read from a file')
    .description('Shows a structure from above, with its size, settings and materials, as planning would see it.')
    .argument('<file>', 'a height map, instance, schematic or plan; - for standard input')
    .option('--json', 'print it as one JSON object');
  addInputFlags(command)
    .addHelpText(
      'after',
      examples(
        ['mound inspect castle.csv', 'The top view of a height map'],
        ['mound inspect house.schem', 'Its bill of materials, and what cannot be built as drawn'],
        ['mound inspect house.schem --overhangs fill --scale 1/2', 'The same as a height map of half the size'],
      ),
    )
    .action(async (file: string, flags: InputFlags & { json?: boolean }) => {
      const input = await loadInput(file, flags);
      const { describe, summarise } = await import('./summary');
      const summary = summarise(input);
      if (flags.json) printJson(summary);
      else print(describe(summary));
    });
}
