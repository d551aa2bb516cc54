import { basename } from 'node:path';
import type { Command } from 'commander';
import { examples } from '../../command';
import { structureFiles } from '../../folders';
import { addInputFlags, type InputFlags } from '../../input';
import { print, printJson } from '../../output';
import { addSolvingFlags, type SolvingFlags } from '../../solving';
import { benchmark, HEADING, showRow, showSummary, summarise, type BenchRow } from './benchmark';

interface Flags extends InputFlags, SolvingFlags {
  readonly json?: boolean;
}

export function addBench(program: Command): void {
  const command = program
    .command('bench')
    .summary('plan many structures, and print gaps and times')
    .description('Plans each structure in turn with the same flags. Exits with 1 unless all were solved.')
    .argument('<paths...>', 'folders of structures, or single files')
    .option('--json', 'print the rows and their summary as one JSON object');
  addSolvingFlags(addInputFlags(command))
    .addHelpText(
      'after',
      examples(
        ['mound bench examples --engine fast --time-limit 2', 'The fast planner on a folder'],
        ['mound bench a.txt b.txt --rules classic --agents 50 --json', 'Two structures, for a script'],
      ),
    )
    .action(bench);
}

async function bench(paths: string[], flags: Flags): Promise<void> {
  const files = await structureFiles(paths);
  const width = Math.max(HEADING.length, ...files.map((file) => basename(file).length));
  if (!flags.json) print(showRow(undefined, width));
  const rows: BenchRow[] = [];
  for (const file of files) {
    rows.push(await benchmark(file, flags));
    if (!flags.json) print(showRow(rows.at(-1), width));
  }
  const summary = summarise(rows);
  if (flags.json) printJson({ ...summary, rows });
  else print(showSummary(summary));
  if (summary.solved < rows.length) process.exitCode = 1;
}
