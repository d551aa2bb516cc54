// The `mound` command: registers the subcommands, and turns errors into messages and exit codes.
import { readFileSync } from 'node:fs';
import { packagePath } from '@mound/bundles';
import { InputError, messageOf, MoundError } from '@mound/model/core';
import { Command, CommanderError } from 'commander';
import { experiments } from './commands/experiments';
import { files } from './commands/files';
import { missions } from './commands/missions';
import { planning } from './commands/planning';
import { watching } from './commands/watching';
import { note, printJson } from './output';

const FAILED = 1;
const BAD_INPUT = 2;

const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
const program = new Command('mound')
  .description('Plans how a swarm of robots builds a block structure, and has Minecraft bots build it.')
  .version(version)
  .showHelpAfterError('Add --help for usage and examples.')
  .exitOverride();

const groups = {
  'Building:': missions,
  'Planning:': planning,
  'Files:': files,
  'Watching:': watching,
  'Experiments:': experiments,
};
for (const [heading, group] of Object.entries(groups)) {
  program.commandsGroup(heading);
  for (const add of group) add(program);
}

let wantsJson = false;
program.hook('preAction', (_program, command) => {
  wantsJson = command.opts().json === true;
});

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : FAILED));

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    return;
  }
  process.exitCode = error instanceof InputError ? BAD_INPUT : FAILED;
  const hint = error instanceof MoundError ? '' : ' (unexpected; set MOUND_DEBUG=1 for the stack)';
  note(`mound: ${messageOf(error)}${hint}`);
  if (process.env.MOUND_DEBUG) console.error(error);
  if (wantsJson) printJson({ status: 'failed', error: messageOf(error) });
});
