import { Option, type Command } from 'commander';
import { examples, wholeNumber } from '../../command';
import { addInputFlags } from '../../input';
import { addSolvingFlags } from '../../solving';
import type { BenchFlags } from './benchmark/flags';

const MOST_SEEDS = 1000;

export function addBench(program: Command): void {
  const command = program
    .command('bench')
    .summary('plan or score many structures, and print gaps and times')
    .description(
      'Plans each structure in turn with the same flags, and scores each plan file as it is. Gaps are to the best ' +
        'known values where there are any, and else to lower bounds. Exits with 1 unless all were solved.',
    )
    .argument('[paths...]', 'structures or plans, or folders of them; with --suite, plans for its instances')
    .option('--suite <name>', 'a benchmark suite; "mound suites" lists them')
    .option('--seeds <n>', 'plan each structure with n seeds, counting up from --seed', wholeNumber(1, MOST_SEEDS))
    .option('--compare', "beside your planner or your plans, also plan with Mound's own engines")
    .option('-o, --out <folder>', 'where to save the plans that are made')
    .addOption(
      new Option('--format <format>', 'of the results (default: table)')
        .choices(['table', 'csv', 'markdown'])
        .conflicts('json'),
    )
    .option('--json', 'print the rows and their summary as one JSON object');
  addSolvingFlags(addInputFlags(command))
    .addHelpText(
      'after',
      examples(
        ['mound bench --suite six --time-limit 5 --seeds 3', 'Gaps to the known optima'],
        ["mound bench --suite six --engine-command 'python3 mine.py' --compare", 'Your planner beside Mound'],
        ['mound bench --suite six my-plans/ --format markdown', 'Score plans that you have'],
        ['mound bench a.txt b.txt --rules classic --agents 50 --json', 'Two structures, for a script'],
      ),
    )
    .action(async (paths: string[], flags: BenchFlags) => (await import('./benchmark/run')).runBenchmark(paths, flags));
}
