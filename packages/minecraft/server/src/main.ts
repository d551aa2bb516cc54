// The embedded server's process. Its settings come over the IPC channel, so that no process list shows the password,
// and it ends when that channel does.
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { InputError, messageOf } from '@mound/model/core';
import { GAME_VERSION, type StartupResult, type ServerSettings } from '@mound/minecraft/common';
import type { ServerClient } from 'minecraft-protocol';
import { runCommand } from './commands';
import { Game } from './game';
import { admitPlayers, VIEW } from './join';
import { createRconServer } from './rcon';
import { createSquid } from './squid';
import { WorldStore } from './store/world-store';

/** Fifty bots that start at once can keep each other from the processor for a long time. */
const PATIENCE_MS = 300_000;

async function serve(settings: ServerSettings): Promise<StartupResult> {
  const store = settings.state === undefined ? undefined : await WorldStore.open(settings.state);
  const game = new Game(settings, store);
  store?.begin(GAME_VERSION);
  const squid = createSquid({
    version: GAME_VERSION,
    host: settings.host,
    port: settings.port,
    motd: 'Mound',
    'online-mode': false,
    'max-players': settings.maxPlayers,
    'view-distance': VIEW.spectator,
    generation: { name: 'empty', options: {} },
    kickTimeout: PATIENCE_MS,
    checkTimeoutInterval: 10_000,
    hideErrors: true,
    errorHandler: (client: ServerClient) => client.socket?.destroy(),
  });
  admitPlayers(squid, game);
  // flying-squid paces the chunks for each player. Their blocks come from `Terrain`, which forgets none.
  squid.overworld.getColumn = squid.overworld.unloadColumn = () => undefined;
  await once(squid, 'ready');

  const rcon = createRconServer(settings.password, (command) => runCommand(game, command));
  rcon.listen(settings.rcon.port, settings.rcon.host);
  await once(rcon, 'listening');
  return {
    gamePort: squid.listeningPort,
    rconPort: (rcon.address() as AddressInfo).port,
    version: GAME_VERSION,
    restored: store?.gameVersion !== undefined,
  };
}

// A terminal's Ctrl-C is for the parent, which may still need the server while it stops.
process.on('SIGINT', () => undefined).on('disconnect', () => process.exit());
process.once('message', (settings: ServerSettings) => {
  void serve(settings)
    .catch((error: unknown) => ({ failure: messageOf(error), badInput: error instanceof InputError }))
    .then((startup) => process.send!(startup));
});
