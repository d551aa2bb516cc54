import { randomUUID } from 'node:crypto';
import { isIPv6 } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '@mound/model/core';
import { Child } from '@mound/mission/supervisor';
import { findNatsServer, type FetchOptions } from './binary';
import type { WrapperSettings, Started } from './wrapper';

export { findNatsServer };

export interface NatsServerOptions
  extends FetchOptions, Partial<Pick<WrapperSettings, 'host' | 'port' | 'authorization' | 'config'>> {
  /** Called when the server has died. It is restarted on the same port, with its streams. */
  readonly onRestart?: (text: string) => void;
}

export interface NatsServer {
  /** As this machine reaches it. */
  readonly url: string;
  readonly port: number;
  /** Of the current process: it changes at a restart. */
  readonly pid: number;
  /** Rejects if the server cannot be kept up. */
  readonly ended: Promise<void>;
  stop(): Promise<void>;
}

const isLoopback = (host: string): boolean => host === 'localhost' || host === '::1' || /^127(\.\d+){3}$/.test(host);

/** Starts nats-server with JetStream, on loopback and a free port unless told otherwise. It ends with this process. */
export async function startNatsServer(options: NatsServerOptions = {}): Promise<NatsServer> {
  const { host = '127.0.0.1', port = 0, authorization, config, onRestart } = options;
  if (!isLoopback(host) && !authorization) {
    const advice = 'set MOUND_NATS_TOKEN, or MOUND_NATS_USER and MOUND_NATS_PASSWORD';
    throw new InputError(`a NATS server that listens on ${host} needs a credential: ${advice}`);
  }
  const folder = join(tmpdir(), `mound-nats-${randomUUID()}`);
  const binary = await findNatsServer(process.platform, process.arch, options);
  const settings: WrapperSettings = { binary, folder, host, port, authorization, config };
  let started: Started | undefined;
  let ready: () => void;
  const wrapper: Child<WrapperSettings> = new Child('nats', settings, {
    onLog: onRestart,
    onUpdate(update) {
      started = update as Started;
      wrapper.settings = { ...settings, port: started.port };
      ready();
    },
    onRestart() {
      try {
        // Windows has ended it with its wrapper, and soon gives its id to another process.
        if (started && process.platform !== 'win32') process.kill(started.pid, 'SIGKILL');
      } catch {
        // It has already exited with its wrapper.
      }
      onRestart?.('nats-server died, and is started again');
    },
  });
  await Promise.race([new Promise<void>((resolve) => (ready = resolve)), wrapper.ended]);
  const near = { '0.0.0.0': '127.0.0.1', '::': '::1' }[host] ?? host;
  return {
    url: `nats://${isIPv6(near) ? `[${near}]` : near}:${started!.port}`,
    port: started!.port,
    get pid() {
      return started!.pid;
    },
    ended: wrapper.ended,
    stop: () => wrapper.stop(),
  };
}
