// The flags that say which Minecraft server to build on, and where.
import { GAME_VERSION, GAME_VERSIONS, type Address, type Position } from '@mound/minecraft/common';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { addGroup, address, flag } from './flags';

export const MINECRAFT_PORT = 25_565;
export const RCON_PORT = 25_575;

export interface GameFlags {
  readonly server?: Address;
  readonly rcon?: Address;
  readonly origin?: Position;
  readonly clear?: boolean;
  readonly playerPrefix?: string;
  readonly listen?: Address;
  readonly gameVersion?: string;
}

export function addGameFlags(command: Command): Command {
  return addGroup(
    command,
    'Minecraft:',
    flag('--server <host:port>', 'your own server, with MOUND_RCON_PASSWORD (default: start one)').argParser(
      address(MINECRAFT_PORT),
    ),
    flag('--rcon <host:port>', `its remote console (default: its host, port ${RCON_PORT})`).argParser(
      address(RCON_PORT),
    ),
    flag('--origin <x,y,z>', "the site's north-west corner, at the level of its lowest blocks").argParser(position),
    new Option('--clear', 'remove whatever stands on the site'),
    flag('--player-prefix <text>', "what the bots' names start with").argParser(playerPrefix),
    flag('--listen <host:port>', 'for the server that is started (default: loopback, and a free port)')
      .argParser(address(MINECRAFT_PORT))
      .conflicts('server'),
    flag(
      '--game-version <version>',
      `of the server that is started (default: a kept world's, or ${GAME_VERSION}, unless blocks need a later one)`,
    )
      .choices(GAME_VERSIONS.map(({ name }) => name))
      .conflicts('server'),
  );
}

function position(text: string): Position {
  if (!/^-?\d{1,8}(,-?\d{1,8}){2}$/.test(text))
    throw new InvalidArgumentError('It must be three whole numbers: X,Y,Z.');
  const [x, y, z] = text.split(',').map(Number) as [number, number, number];
  return { x, y, z };
}

function playerPrefix(text: string): string {
  if (/^\w{2,12}$/.test(text)) return text;
  throw new InvalidArgumentError('It must be 2 to 12 letters, digits or _.');
}
