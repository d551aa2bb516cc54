import { join } from 'node:path';
import { InputError, targetBlockCount, type PlanStatus } from '@mound/model/core';
import type { Command } from 'commander';
import { examples } from '../../command';
import { openEmptyFolder } from '../../folders';
import { note, print, printJson } from '../../output';
import { alignColumns } from '../files/columns';

interface Flags {
  readonly out?: string;
  readonly json?: boolean;
}

const PROVED: Readonly<Record<PlanStatus, string>> = {
  optimal: 'both',
  'makespan-optimal': 'makespan',
  feasible: 'no',
};

export function addSuites(program: Command): void {
  program
    .command('suites')
    .summary('list the benchmark suites and their best known values')
    .description("Lists the suites, or one suite's instances with their best known values and where those are from.")
    .argument('[suite]', 'the name of a suite')
    .option('-o, --out <folder>', "where to save the suite's instances, as JSON files")
    .option('--json', 'print the list as one JSON object')
    .addHelpText(
      'after',
      examples(
        ['mound suites', 'Which suites are there?'],
        ['mound suites six --out six', 'The best known values, and the instances as files for your planner'],
      ),
    )
    .action((suite: string | undefined, flags: Flags) =>
      suite === undefined ? listSuites(flags) : showSuite(suite, flags),
    );
}

async function listSuites({ out, json }: Flags): Promise<void> {
  if (out !== undefined) throw new InputError('name the suite to save, as in "mound suites six --out FOLDER"');
  const { bestKnownFor, SUITE_NAMES, suiteInstances } = await import('@mound/planning/experiments');
  const suites = SUITE_NAMES.map((name) => {
    const instances = suiteInstances(name);
    const { rules, maxAgents } = instances[0]!;
    const optimal = instances.filter((instance) => bestKnownFor(instance)?.status === 'optimal').length;
    return { name, rules, maxAgents, blocks: instances.map(targetBlockCount), optimal };
  });
  if (json) return printJson({ suites });
  const rows = suites.map(({ name, rules, maxAgents, blocks, optimal }) => [
    name,
    rules,
    String(maxAgents),
    `${Math.min(...blocks)}–${Math.max(...blocks)}`,
    `${optimal} of ${blocks.length}`,
  ]);
  print(alignColumns([['suite', 'rules', 'agents', 'blocks', 'proved optimal'], ...rows]));
}

async function showSuite(suite: string, { out, json }: Flags): Promise<void> {
  const { BEST_KNOWN_REVISION, bestKnownFor, suiteInstances } = await import('@mound/planning/experiments');
  const instances = suiteInstances(suite);
  if (out !== undefined) {
    const { render, writeAtomically } = await import('@mound/model/formats');
    await openEmptyFolder(out);
    for (const instance of instances)
      await writeAtomically(join(out, `${instance.name}.json`), render(instance, 'json'));
    note(`Saved ${instances.length} instances to ${out}.`);
  }
  const values = instances.map((instance) => ({ ...bestKnownFor(instance)!, blocks: targetBlockCount(instance) }));
  if (json) return printJson({ suite, bestKnownRevision: BEST_KNOWN_REVISION, instances: values, out });
  const rows = values.map(({ instance, blocks, makespan, sumOfCosts, status, source }) =>
    [instance, blocks, makespan, sumOfCosts, PROVED[status], source].map(String),
  );
  print(alignColumns([['instance', 'blocks', 'makespan', 'sum of costs', 'proved', 'source'], ...rows]));
  print(`\nThese are the best known values of revision ${BEST_KNOWN_REVISION}.`);
}
