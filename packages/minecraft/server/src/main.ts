// The embedded server's process. Its settings come over the IPC channel, so that no process list shows the password,
// and it ends when that channel does.
import { InputError, messageOf } from '@mound/model/core';
import { GAME_VERSION, type StartupResult, type ServerSettings } from '@mound/minecraft/common';
import { WorldStore } from './store/world-store';
import { selectVersion } from './version';

async function start(settings: ServerSettings): Promise<StartupResult> {
  const store = settings.state === undefined ? undefined : await WorldStore.open(settings.state);
  const version = settings.version ?? store?.gameVersion ?? GAME_VERSION;
  selectVersion(version);
  const { serve } = await import('./serve');
  return { ...(await serve(settings, store)), version, restored: store?.gameVersion !== undefined };
}

// A terminal's Ctrl-C is for the parent, which may still need the server while it stops.
process.on('SIGINT', () => undefined).on('disconnect', () => process.exit());
process.once('message', (settings: ServerSettings) => {
  void start(settings)
    .catch((error: unknown) => ({ failure: messageOf(error), badInput: error instanceof InputError }))
    .then((startup) => process.send!(startup));
});
