// A wrapper process that runs nats-server and restarts it. On its own, nats-server would outlive a parent that is
// killed; the wrapper notices, stops it and removes its files.
import { spawn } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { MoundError } from '@mound/model/core';
import { role, type RoleContext } from '@mound/mission/supervisor';

export interface WrapperSettings {
  readonly binary: string;
  /** Private to this server, and removed with it. */
  readonly folder: string;
  readonly host: string;
  /** 0 for a free one. */
  readonly port: number;
  readonly authorization?: { readonly token: string } | { readonly user: string; readonly password: string };
  /** More of nats-server's configuration. */
  readonly config?: string;
}

export interface Started {
  readonly port: number;
  readonly pid: number;
}

export const main = role<WrapperSettings>(async (settings, context) => {
  try {
    for (let { port } = settings; !context.signal.aborted;) port = await runOnce({ ...settings, port }, context);
  } finally {
    rmSync(settings.folder, { recursive: true, force: true, maxRetries: 5 });
  }
});

/** Runs the server until it exits. Returns its port, for the restart. */
async function runOnce(settings: WrapperSettings, { signal, notifyParent, log }: RoleContext): Promise<number> {
  const { binary, folder, host, authorization, config = '' } = settings;
  const file = join(folder, 'nats.conf');
  const own = { host, port: settings.port || -1, jetstream: { store_dir: folder }, authorization };
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  writeFileSync(file, `${JSON.stringify(own, null, 1).slice(1, -1)}\n${config}\n`, { mode: 0o600 });

  // A terminal's Ctrl-C must not stop it before its clients. So it gets a process group of its own, or on Windows a
  // hidden console: `detached` would open a window there, and let it outlive this process.
  const server = spawn(binary, ['--config', file], {
    stdio: ['ignore', 'ignore', 'pipe'],
    detached: process.platform !== 'win32',
    windowsHide: true,
  });
  const kill = (): boolean => server.kill('SIGKILL');
  const terminate = (): never => process.exit(1);
  signal.addEventListener('abort', kill);
  process.on('exit', kill).on('SIGTERM', terminate);
  let port: number | undefined;
  let problem = '';
  createInterface(server.stderr).on('line', (line) => {
    const listening = /Listening for client connections on .*:(\d+)$/.exec(line);
    if (listening) port = Number(listening[1]);
    else if (line.endsWith('Server is ready')) notifyParent({ port: port!, pid: server.pid! } satisfies Started);
    else if (line.trim() && !line.includes('[INF]')) problem = line.replace(/^.*\[[A-Z]{3}\] /, '');
  });
  await new Promise<void>((resolve) => {
    server.on('close', resolve).on('error', ({ message }) => {
      problem = message;
      resolve();
    });
  });
  signal.removeEventListener('abort', kill);
  process.off('exit', kill).off('SIGTERM', terminate);
  if (signal.aborted) return 0;
  if (port === undefined) throw new MoundError(`nats-server did not start: ${problem}`);
  log('nats-server died, and is started again');
  return port;
}
