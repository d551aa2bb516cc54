// The Minecraft server of `mound run` and `mound world`: the user's own, or one that is started for them.
import { createHash, randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { InputError, parseBlockState, structureOf, type AnyInstance } from '@mound/model/core';
import { oldestVersionWith } from '@mound/minecraft/blocks';
import { DEFAULT_ORIGIN, GAME_VERSION, showAddress, type Address } from '@mound/minecraft/common';
import type { GameSettings } from '@mound/mission/role-settings';
import { checkServer, startServer } from '@mound/minecraft/operator';
import { RCON_PORT, type GameFlags } from './game-flags';
import { dismissKilledBots } from './killed-bots';

export interface GameServer {
  readonly settings: GameSettings;
  /** Tells people how to watch. */
  readonly announcement: string;
  /** Rejects if a server that was started dies. */
  readonly ended?: Promise<void>;
  stop(): Promise<void>;
}

/** Cheap, so that a mistake shows before anything is started. */
export function checkGameFlags({ server, origin, rcon }: GameFlags): void {
  if (!server && rcon) throw new InputError('--rcon goes with --server');
  if (server && !origin) throw new InputError('say where on your server to build, with --origin X,Y,Z');
  if (server && !process.env.MOUND_RCON_PASSWORD) {
    throw new InputError("set MOUND_RCON_PASSWORD to the rcon.password of your server's server.properties");
  }
}

/** The embedded server keeps its world in `folder`, if that is given. */
export function openGame(flags: GameFlags, folder?: string): Promise<GameServer> {
  checkGameFlags(flags);
  return flags.server ? useOwnServer(flags.server, flags) : useEmbeddedServer(flags, folder);
}

/** The flags must have passed `checkGameFlags`. */
export function ownServerOf(server: Address, flags: GameFlags): GameSettings {
  const origin = flags.origin!;
  const place = `${origin.x},${origin.y},${origin.z}`;
  // The same for one site each time, so that it can go on a whitelist, and different for two, so that both can build.
  const playerPrefix = flags.playerPrefix ?? `Mound${createHash('sha256').update(place).digest('hex').slice(0, 4)}_`;
  const rcon = {
    ...(flags.rcon ?? { host: server.host, port: RCON_PORT }),
    password: process.env.MOUND_RCON_PASSWORD!,
  };
  return { server, announced: server, rcon, origin, playerPrefix, clear: flags.clear === true, embedded: '' };
}

/** The version that an instance's blocks need, unless every version has them. */
export async function gameVersionFor(instance: AnyInstance): Promise<string | undefined> {
  const needed = await oldestVersionWith(structureOf(instance).palette.map(({ block }) => parseBlockState(block).name));
  return needed === GAME_VERSION ? undefined : needed;
}

async function useOwnServer(server: Address, flags: GameFlags): Promise<GameServer> {
  await checkServer(server);
  const settings = ownServerOf(server, flags);
  const { x, y, z } = settings.origin;
  return {
    settings,
    announcement: `Building on ${showAddress(server)} at ${x},${y},${z}, as players ${settings.playerPrefix}0 and up`,
    stop: () => dismissKilledBots(settings),
  };
}

async function useEmbeddedServer(flags: GameFlags, state: string | undefined): Promise<GameServer> {
  const { listen, origin = DEFAULT_ORIGIN, playerPrefix = 'Mound' } = flags;
  const started = await startServer({ ...listen, origin, state, version: flags.gameVersion });
  const { game: server, rcon, ended } = started;
  const everywhere = listen?.host === '0.0.0.0' || listen?.host === '::';
  const announced = everywhere ? { ...server, host: hostname() } : server;
  return {
    settings: { server, announced, rcon, origin, playerPrefix, clear: true, embedded: randomUUID() },
    announcement: `Watch in Minecraft ${started.version}: join ${showAddress(announced)}`,
    ended,
    stop: () => started.stop(),
  };
}
