import { parse } from 'node:path';
import type { RenderSettings } from '@mound/viewing/recording';
import type { Command } from 'commander';
import { examples } from '../../command';
import { print, printJson } from '../../output';

export function addRender(program: Command): void {
  program
    .command('render')
    .summary('write a plan as one web page to share')
    .description(
      'Writes the viewer and a plan or a recording as one HTML file, which needs no server or network. ' +
        'An invalid plan gets a page too, which plays up to the first broken rule, but the exit code is then 1.',
    )
    .argument('<file>', 'a plan or a recording; - for a plan on standard input')
    .option('-o, --out <file>', "where to save the page (default: the file's name with .html, in this folder)")
    .option('--json', "print the page's path and size as one JSON object")
    .addHelpText(
      'after',
      examples(
        ['mound render plan.json --out plan.html', 'A plan'],
        ['mound render castle.jsonl', 'A recorded mission, with its real timing'],
      ),
    )
    .action(render);
}

async function render(path: string, flags: { out?: string; json?: boolean }): Promise<void> {
  const out = flags.out ?? `${path === '-' ? 'plan' : parse(path).name}.html`;
  const settings: RenderSettings = { source: { path }, out };
  const onMessage = ({ bytes, invalid }: { bytes: number; invalid?: string }): void => {
    if (invalid !== undefined) process.exitCode = 1;
    if (flags.json) printJson({ out, bytes, ...(invalid !== undefined && { status: 'failed', error: invalid }) });
    else print(`Saved to ${out} (${(bytes / 2 ** 20).toFixed(1)} MB).`);
  };
  await (await import('./run-role')).runRole('render', settings, { untilInterrupted: false, onMessage });
}
