import { readFileSync } from 'node:fs';
import { packagePath } from '@mound/bundles';
import { mound, lanes } from '@mound/testing';
import { accounts, certificate } from './credentials';
import {
  connected,
  run,
  saveTempFile,
  start,
  startTestServer,
  until,
  descendants,
  processes,
} from '@mound/mission-testing';

const SECRET = 'correct-horse-battery';
const SUCCESS = { code: 0, stdout: expect.stringContaining('Dry run done'), stderr: expect.any(String) };
const dryRun = (...flags) => mound(['run', saveTempFile(lanes(1, 0)), '--simulate', '--no-viewer', ...flags]);

test('a token guards the embedded server, and shows in no output and no process list', async () => {
  const running = await run([saveTempFile(lanes(2, 5000)), '--simulate', '--count', 1], { MOUND_NATS_TOKEN: SECRET });
  const agent = start([
    'agent',
    '--simulate',
    '--mission',
    running.mission.id,
    '--nats',
    running.url.replace('//', `//${SECRET}@`),
  ]);
  await running.waitForActions(2);
  const processTree = [
    ...descendants(running),
    ...processes().filter(({ pid }) => pid === agent.pid || pid === running.pid),
  ];
  const stranger = await mound(['abort', '--nats', running.url], { env: { MOUND_NATS_TOKEN: `not-${SECRET}` } });
  expect(stranger).toMatchObject({ code: 1, stderr: expect.stringContaining('refused the credentials') });
  expect(JSON.stringify([processTree, running.output, agent.output, stranger])).not.toContain(SECRET);
});

test('TLS works with a client certificate, and is neither skipped nor trusted blindly', async () => {
  const [cert, key] = Object.values(certificate()).map((pem) => saveTempFile(pem, 'pem'));
  const { url } = await startTestServer({
    config: `tls ${JSON.stringify({ cert_file: cert, key_file: key, ca_file: cert, verify: true })}`,
  });
  expect(await dryRun('--nats', url, '--nats-ca', cert, '--nats-cert', cert, '--nats-key', key)).toEqual(SUCCESS);
  expect(await dryRun('--nats', url)).toMatchObject({ code: 1, stderr: expect.stringContaining('--nats-ca') });
  const plain = await startTestServer({});
  expect(await dryRun('--nats', plain.url.replace('nats:', 'tls:'))).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/tls/),
  });
});

test('a credentials file works', async () => {
  const { config, creds } = accounts();
  const { url } = await startTestServer({ config });
  expect(await dryRun('--nats', url, '--nats-creds', saveTempFile(creds, 'creds'))).toEqual(SUCCESS);
  expect(await dryRun('--nats', url)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('refused the credentials'),
  });
  expect(await dryRun('--nats', url, '--nats-creds', saveTempFile('nothing of the kind', 'creds'))).toMatchObject({
    code: 2,
  });
});

test('under the example permissions every role does its work, and an agent cannot publish a barrier', async () => {
  const config = readFileSync(packagePath('examples/protocol/permissions.conf'), 'utf8').replace(
    /\$\w+_PASSWORD/g,
    SECRET,
  );
  const { url } = await startTestServer({ config });
  const as = (user, ...args) => start([...args, '--nats', url], { MOUND_NATS_USER: user, MOUND_NATS_PASSWORD: SECRET });
  const roles = [
    as('planner', 'planner', saveTempFile(lanes(1, 1))),
    ...['coordinator', 'world', 'agent'].map((name) => as(name, name)),
  ];
  expect(await Promise.all(roles.map(async (role) => ((await role.exit) === 0 ? 'done' : role.output)))).toEqual(
    roles.map(() => 'done'),
  );

  const agent = await connected({ url, user: 'agent', password: SECRET });
  agent.mission('any').publish({ type: 'barrier', timestep: 9 });
  await expect(until('the denial', () => agent.check(), 30)).rejects.toThrow(
    'Permissions Violation for Publish to "mound.any.barrier"',
  );

  const impostor = as('agent', 'coordinator');
  await until('the impostor to give up', () => impostor.output.includes('denies what this role needs'));
});
