// Starts and stops the child process that runs the embedded Minecraft server.
import { fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { bundlePath } from '@mound/bundles';
import { InputError, MoundError } from '@mound/model/core';
import { DEFAULT_ORIGIN, type Address, type StartupResult, type ServerSettings } from '@mound/minecraft/common';
import type { RconAccess } from './operator';

export type ServerOptions = Partial<ServerSettings>;

export interface EmbeddedServer {
  /** As this machine reaches it. */
  readonly game: Address;
  readonly rcon: RconAccess;
  readonly version: string;
  /** Whether its folder held a world already. */
  readonly restored: boolean;
  readonly pid: number;
  /** Resolves when it is stopped, and rejects if it dies. */
  readonly ended: Promise<void>;
  stop(): Promise<void>;
}

const LOOPBACK = '127.0.0.1';
const reachable = (host: string): string => ({ '0.0.0.0': LOOPBACK, '::': '::1' })[host] ?? host;

/** Starts the embedded server, on loopback and free ports unless told otherwise. It ends with this process. */
export async function startServer(options: ServerOptions = {}): Promise<EmbeddedServer> {
  const { host = LOOPBACK, port = 0, origin = DEFAULT_ORIGIN, maxPlayers = 1000, spawnProtection = 0 } = options;
  const { rcon = { host: LOOPBACK, port: 0 }, password = randomBytes(24).toString('base64url') } = options;
  const child = fork(bundlePath('game-server'), {
    execArgv: [],
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    // A hidden console keeps Ctrl-C and Ctrl-Break from it.
    ...(process.platform === 'win32' && { windowsHide: true }),
  });
  let stderr = '';
  let stopping = false;
  child.stderr!.on('data', (chunk: Buffer) => {
    stderr = (stderr + chunk.toString()).slice(-8000);
    if (process.env.MOUND_DEBUG) process.stderr.write(chunk);
  });
  const ended = new Promise<void>((resolve, reject) => {
    child.on('error', reject).on('close', (code, signal) => {
      const cause = /^\w*Error\b.*/m.exec(stderr)?.[0] ?? signal ?? `exit code ${code}`;
      if (stopping) resolve();
      else reject(new MoundError(`the embedded Minecraft server died: ${cause}`));
    });
  });
  const stop = async (): Promise<void> => {
    stopping = true;
    child.kill('SIGKILL');
    await ended.catch(() => undefined);
  };

  child.send({ ...options, host, port, rcon, origin, maxPlayers, spawnProtection, password } satisfies ServerSettings);
  const startup = await new Promise<StartupResult>((resolve, reject) => {
    child.once('message', resolve);
    ended.catch(reject);
  });
  if ('failure' in startup) {
    await stop();
    if (startup.badInput) throw new InputError(startup.failure);
    throw new MoundError(`the embedded Minecraft server did not start: ${startup.failure}`);
  }
  return {
    game: { host: reachable(host), port: startup.gamePort },
    rcon: { host: reachable(rcon.host), port: startup.rconPort, password },
    version: startup.version,
    restored: startup.restored,
    pid: child.pid!,
    ended,
    stop,
  };
}
