// Opens the game's port and RCON's.
import { once } from 'node:events';
import type { AddressInfo, Server as Listener } from 'node:net';
import type { ServerSettings } from '@mound/minecraft/common';
import { Server } from 'minecraft-protocol';
import { runCommand } from './commands';
import { Game } from './game';
import { greet } from './login';
import { createRconServer } from './rcon';
import { letItSnow } from './snow';
import type { WorldStore } from './store/world-store';
import { version } from './version';

/** What minecraft-protocol's types leave out. */
type GameListener = new (
  version: string,
  customPackets: undefined,
  hideErrors: boolean,
) => Server & {
  readonly socketServer: Listener;
  listen(port: number, host: string): void;
};

export async function serve(
  settings: ServerSettings,
  store: WorldStore | undefined,
): Promise<{ gamePort: number; rconPort: number }> {
  const game = new Game(settings, store);
  store?.begin(version.name);
  if (game.conditions.snow) letItSnow(game);

  const players = new (Server as unknown as GameListener)(version.data, undefined, true);
  players.on('connection', (client) => greet(game, client));
  players.listen(settings.port, settings.host);
  await once(players, 'listening');

  const rcon = createRconServer(settings.password, game.conditions, (command) => runCommand(game, command));
  await once(rcon.listen(settings.rcon.port, settings.rcon.host), 'listening');
  const portOf = (listener: Listener): number => (listener.address() as AddressInfo).port;
  return { gamePort: portOf(players.socketServer), rconPort: portOf(rcon) };
}
