import type { Command as Order } from '@mound/mission/protocol';
import type { Command } from 'commander';
import { examples } from '../../command';
import { addNatsFlags, type NatsFlags } from '../../nats';
import { flag } from './flags';

export interface ControlFlags extends NatsFlags {
  readonly mission?: string;
  readonly reason?: string;
}

function addControl(program: Command, verb: Exclude<Order['verb'], 'UNKNOWN'>, description: string): Command {
  const name = verb.toLowerCase();
  const command = program
    .command(name)
    .description(description)
    .addOption(flag('--mission <name>', 'which mission (default: the only one that is under way)'))
    .action(async (flags: ControlFlags) => (await import('./steer')).steer(verb, flags));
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
