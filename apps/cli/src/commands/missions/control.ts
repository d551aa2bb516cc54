// Defines `mound pause`, `mound resume` and `mound abort`.
import type { Command as MissionCommand } from '@mound/mission/protocol';
import type { Command } from 'commander';
import { examples } from '../../command';
import { addNatsFlags } from '../../nats';
import type { ControlFlags } from './flag-types';
import { flag } from './flags';

function addControl(program: Command, verb: Exclude<MissionCommand['verb'], 'UNKNOWN'>, description: string): Command {
  const name = verb.toLowerCase();
  const command = program
    .command(name)
    .description(description)
    .addOption(flag('--mission <name>', 'which mission (default: the only one that is under way)'))
    .action(async (flags: ControlFlags) => (await import('./send-command')).controlMission(verb, flags));
  return addNatsFlags(command).addHelpText(
    'after',
    examples([
      `mound ${name} --nats nats://127.0.0.1:4222 --mission castle`,
      'With the address and the name that mound run printed',
    ]),
  );
}

export function addPause(program: Command): void {
  addControl(program, 'PAUSE', 'let the actions under way finish, and start no more');
}

export function addResume(program: Command): void {
  addControl(program, 'RESUME', 'go on with a paused mission');
}

export function addAbort(program: Command): void {
  addControl(program, 'ABORT', 'end a mission for good, leaving the site as it is').option(
    '--reason <text>',
    'for everyone who follows the mission',
  );
}
