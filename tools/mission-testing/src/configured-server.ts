// A nats-server with a whole configuration of its own, which a test can stop, start and roll back.
import { randomUUID } from 'node:crypto';
import { cpSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { findNatsServer } from '@mound/mission/nats-server';
import { folder, saveTempFile, startProgram } from './harness';

/** `jetstream` goes into that block, and `false` leaves JetStream off. The server listens on loopback. */
export async function startConfiguredServer(config = '', jetstream = '') {
  const store = join(folder, randomUUID());
  mkdirSync(store);
  let running;
  const server = {
    port: -1,
    url: '',
    says: (pattern) => running.says(pattern),
    signal: (name) => running.kill(name),
    async start() {
      const block = jetstream === false ? '' : `jetstream { store_dir: "${store}"\n${jetstream}\n}`;
      const file = saveTempFile(`listen: "127.0.0.1:${server.port}"\n${block}\n${config}\n`, 'conf');
      running = startProgram(await findNatsServer(), ['--config', file]);
      server.port = Number((await running.says(/client connections on .*:(\d+)\n[^]*Server is ready/))[1]);
      server.url = `nats://127.0.0.1:${server.port}`;
    },
    async stop() {
      running.kill();
      await running.exit;
    },
    /** Copies the store as it is now. The function that it returns puts that copy back, while the server is stopped. */
    saveStore() {
      running.kill('SIGSTOP');
      cpSync(store, `${store}.old`, { recursive: true });
      running.kill('SIGCONT');
      return () => {
        rmSync(store, { recursive: true });
        renameSync(`${store}.old`, store);
      };
    },
  };
  await server.start();
  return server;
}

/** One account, which every client joins without a password. */
export const account = (settings) =>
  `accounts { A: { users: [{ user: a, password: a }], ${settings} } }\nno_auth_user: a`;
