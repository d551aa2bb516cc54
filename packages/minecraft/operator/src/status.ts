import { messageOf, MoundError } from '@mound/model/core';
import { GAME_VERSION, showAddress, versionOfStatus, type Address, type GameVersion } from '@mound/minecraft/common';

const ANSWER_MS = 15_000;

/** Asks a server for its version, as the game's server list does. Throws unless Mound supports it. */
export async function checkServer({ host, port }: Address): Promise<GameVersion | undefined> {
  const { default: protocol } = await import('minecraft-protocol');
  const where = showAddress({ host, port });
  const status = await protocol
    .ping({ host, port, version: GAME_VERSION, closeTimeout: ANSWER_MS })
    .catch((error: NodeJS.ErrnoException) => {
      const cause = error.code ?? messageOf(error);
      // With enable-status=false a server hangs up. Its version then shows when a bot joins.
      if (/closed|ended/i.test(cause)) return undefined;
      throw new MoundError(`no Minecraft server answers at ${where} (${cause})`);
    });
  const version = status?.version;
  return typeof version === 'object' ? versionOfStatus(where, version) : undefined;
}
