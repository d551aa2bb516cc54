import { InputError } from '@mound/model/core';
import type { ViewerMessage, ViewerSettings } from '@mound/viewing/recording';
import type { Command } from 'commander';
import { examples, wholeNumber } from '../../command';
import { addInputFlags, type InputFlags } from '../../input';
import { addNatsFlags, natsOptionsOf, type NatsFlags } from '../../nats';
import { note, print, printJson } from '../../output';

interface Flags extends InputFlags, NatsFlags {
  readonly mission?: string;
  readonly host?: string;
  readonly port?: number;
  readonly allowHost?: readonly string[];
  readonly json?: boolean;
}

export function addViewer(program: Command): void {
  const command = program
    .command('viewer')
    .summary('watch plans and missions in 3D, and draw structures')
    .description('Serves a page that plays plans and recordings, follows missions, and edits and plans structures.')
    .argument('[file]', 'a plan or a recording to play, or a structure to edit; - for standard input')
    .option('--mission <name>', 'the mission to follow (default: the newest)')
    .option('--port <port>', '0 picks a free one (default: 7180, if it is free)', wholeNumber(0, 65_535))
    .option('--host <address>', 'where to listen (default: 127.0.0.1)')
    .option(
      '--allow-host <name>',
      'a further name by which browsers reach the viewer; may be repeated',
      (name, names: string[] = []) => [...names, name],
    )
    .option('--json', 'print the address as one JSON object');
  addNatsFlags(addInputFlags(command.optionsGroup('Reading:')), 'none')
    .addHelpText(
      'after',
      examples(
        ['mound viewer', 'Draw a structure, plan it and play the plan'],
        ['mound viewer plan.json --port 0', 'Play a plan, on a free port'],
        ['mound viewer --nats nats://hub:4222', 'Follow the missions on a NATS server'],
      ),
    )
    .action(view);
}

async function view(file: string | undefined, flags: Flags): Promise<void> {
  const { mission, port, allowHost, json } = flags;
  if (flags.host === '') throw new InputError('--host needs an address');
  if (mission !== undefined) (await import('@mound/mission/bus')).checkName('mission', mission);
  const settings: ViewerSettings = {
    nats: flags.nats === undefined && mission === undefined ? undefined : natsOptionsOf(flags),
    source: file === undefined ? undefined : { path: file, options: flags },
    mission,
    host: flags.host,
    port,
    allowedHosts: allowHost,
  };
  const onMessage = (message: ViewerMessage): void => {
    if (!('url' in message)) return;
    if (json) printJson(message);
    else print(`Viewer: ${message.url}`);
    note('Ctrl-C ends it.');
  };
  await (await import('./run-role')).runRole('viewer', settings, { untilInterrupted: true, onMessage });
}
