// `mound server`: the embedded Minecraft server alone.
import { InputError } from '@mound/model/core';
import { GAME_VERSION, GAME_VERSIONS, showAddress, type Address } from '@mound/minecraft/common';
import { Option, type Command } from 'commander';
import { examples, wholeNumber } from '../../command';
import { note, print, printJson } from '../../output';
import { address, flag } from './flags';
import { MINECRAFT_PORT, RCON_PORT } from './game-flags';
import { interruption, whenAborted } from './interrupt';

interface ServerFlags {
  readonly state?: string;
  readonly listen?: Address;
  readonly rconListen?: Address;
  readonly gameVersion?: string;
  readonly maxPlayers?: number;
  readonly json?: boolean;
}

export function addServer(program: Command): void {
  program
    .command('server')
    .summary('start the embedded Minecraft server alone')
    .description(
      'Starts the embedded Minecraft server, to rehearse --server on. Its RCON password is MOUND_RCON_PASSWORD.',
    )
    .addOption(new Option('--state <dir>', 'keep the world in this folder (default: in memory)'))
    .addOption(
      flag('--listen <host:port>', 'for players (default: loopback, and a free port)').argParser(
        address(MINECRAFT_PORT),
      ),
    )
    .addOption(
      flag('--rcon-listen <host:port>', 'for RCON (default: loopback, and a free port)').argParser(address(RCON_PORT)),
    )
    .addOption(
      flag('--game-version <version>', `(default: that of the kept world, or ${GAME_VERSION})`).choices(
        GAME_VERSIONS.map(({ name }) => name),
      ),
    )
    .addOption(
      flag('--max-players <n>', 'how many may be on it at once (default: 1000)').argParser(wholeNumber(1, 10_000)),
    )
    .option('--json', 'print both addresses as one JSON object, once it is ready')
    .addHelpText(
      'after',
      examples(
        ['MOUND_RCON_PASSWORD=… mound server --state world', 'A world that is kept'],
        ['MOUND_RCON_PASSWORD=… mound server --listen localhost --rcon-listen localhost', "On the game's usual ports"],
      ),
    )
    .action(serve);
}

async function serve({ state, listen, rconListen, gameVersion, maxPlayers, json }: ServerFlags): Promise<void> {
  const password = process.env.MOUND_RCON_PASSWORD;
  if (!password) throw new InputError('set MOUND_RCON_PASSWORD to the password that RCON is to ask for');
  const interrupted = whenAborted(interruption());
  const { startServer } = await import('@mound/minecraft/operator');
  const started = await startServer({ ...listen, rcon: rconListen, password, state, version: gameVersion, maxPlayers });
  const [server, rcon] = [showAddress(started.game), showAddress(started.rcon)];
  if (json) printJson({ server, rcon });
  else print(`Minecraft ${started.version} is at ${server}, and its RCON at ${rcon}`);
  note(
    `Build on it with the same MOUND_RCON_PASSWORD: mound run FILE --server ${server} --rcon ${rcon} --origin 0,-59,0`,
  );
  try {
    await Promise.race([interrupted, started.ended]);
  } finally {
    await started.stop();
  }
}
