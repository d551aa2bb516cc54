import { chmodSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { scratchFolder } from '@mound/testing';
import { findNatsServer, startNatsServer } from '../src';

const folder = scratchFolder();
const { PATH } = process.env;
afterEach(() => (process.env.PATH = PATH));

const greeting = (port) =>
  new Promise((resolve, reject) => {
    const socket = connect(port, '127.0.0.1').on('error', reject);
    socket.once('data', (line) => {
      socket.destroy();
      resolve(JSON.parse(line.toString().slice('INFO '.length)));
    });
  });

test('it listens on loopback with JetStream, and is gone once stopped', async () => {
  const server = await startNatsServer();
  expect(await greeting(server.port)).toMatchObject({ host: '127.0.0.1', jetstream: true });
  await expect(startNatsServer({ port: server.port })).rejects.toThrow(/did not start: .*address already in use/);
  await server.stop();
  await expect(greeting(server.port)).rejects.toThrow('ECONNREFUSED');
});

test('a setting that the server does not know is named', async () => {
  await expect(startNatsServer({ config: 'jetstream { no_such_setting: 1 }' })).rejects.toThrow('no_such_setting');
});

test('beyond loopback it needs a credential', async () => {
  await expect(startNatsServer({ host: '0.0.0.0' })).rejects.toThrow('needs a credential');
});

test('the one on PATH comes first', async () => {
  const own = join(folder, 'nats-server');
  writeFileSync(own, '');
  chmodSync(own, 0o755);
  process.env.PATH = folder;
  expect(await findNatsServer()).toBe(own);
});
