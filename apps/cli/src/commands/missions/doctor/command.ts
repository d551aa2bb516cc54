// `mound doctor`: tries what a build needs, and prints a checklist that can go into a bug report.
import { setMaxListeners } from 'node:events';
import { readFileSync } from 'node:fs';
import { packagePath } from '@mound/bundles';
import { LIMITS } from '@mound/model/core';
import { Command } from 'commander';
import { examples, wholeNumber } from '../../../command';
import { print, printJson } from '../../../output';
import { addGameFlags, type GameFlags } from '../game-flags';
import { interruption } from '../interrupt';
import { Checklist, showFinding } from './checklist';

interface Flags extends GameFlags {
  readonly agents?: number;
  readonly json?: boolean;
}

/** With the clean-up after it, that stays under a minute. */
const TIME_LIMIT_MS = 45_000;
const GAME_FLAGS = ['--server', '--rcon', '--origin', '--player-prefix'];

export function addDoctor(program: Command): void {
  const command = program
    .command('doctor')
    .summary('check this machine, or a Minecraft server, for all that a build needs')
    .description(
      'With --server, has one bot walk, jump, place and dig in the air above the origin, and leaves the place as it was. ' +
        'Without it, checks Node, nats-server and memory. Exits with 1 if a check fails.',
    )
    .option('--agents <n>', 'how many agents there must be room for (default: 1)', wholeNumber(1, LIMITS.agents))
    .option('--json', 'print the checklist as one JSON object');
  for (const option of addGameFlags(new Command()).options)
    if (GAME_FLAGS.includes(option.long!)) command.addOption(option);
  command
    .addHelpText(
      'after',
      examples(
        ['mound doctor', 'This machine'],
        ['MOUND_RCON_PASSWORD=… mound doctor --server localhost --origin 100,64,100 --agents 8', 'Your server'],
      ),
    )
    .action(examine);
}

async function examine(flags: Flags): Promise<void> {
  const { checkGameFlags, ownServerOf } = await import('../game');
  checkGameFlags(flags);
  const { server, agents = 1, json } = flags;
  const manifest = readFileSync(packagePath('package.json'), 'utf8');
  const { version, engines } = JSON.parse(manifest) as { version: string; engines: { node: string } };
  const system = `Mound ${version}, Node ${process.versions.node}, ${process.platform} ${process.arch}`;
  const signal = AbortSignal.any([interruption(), AbortSignal.timeout(TIME_LIMIT_MS)]);
  // Each check listens to it, and Node warns of more than ten listeners.
  setMaxListeners(0, signal);
  const list = new Checklist((finding) => json || print(showFinding(finding)));
  if (!json) print(`${system}\n`);
  if (server) {
    const { checkGameServer } = await import('./game-server');
    const { rcon, origin, playerPrefix } = ownServerOf(server, flags);
    // A name that a whitelist for this site holds already.
    await checkGameServer(list, { server, rcon, origin, player: `${playerPrefix}0`, agents }, signal);
  } else {
    const { checkMachine } = await import('./machine');
    await checkMachine(list, engines.node, agents, signal);
  }
  const passed = list.findings.every(({ result }) => result === 'passed');
  if (json) printJson({ status: passed ? 'passed' : 'failed', system, checks: list.findings });
  if (!passed) process.exitCode = 1;
}
