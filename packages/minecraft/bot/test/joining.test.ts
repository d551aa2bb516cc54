import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { joinBot } from '@mound/minecraft/bot';
import { DEFAULT_ORIGIN } from '@mound/minecraft/common';
import fc from 'fast-check';
import { Server } from 'minecraft-protocol';
import { useServer } from '../../operator/test/fixture';
import { untilTurn } from '../src/join';

const fixture = useServer({ maxPlayers: 1 });
const open = [];
afterEach(() => open.splice(0).forEach((thing) => thing.close()));
const join = (server, options = {}) => joinBot({ server, name: 'Mound0', origin: DEFAULT_ORIGIN, ...options });

/** A server that answers every login with one packet. */
async function mockServer(name, packet) {
  const server = new Server('1.21.1', undefined, true);
  server.on('connection', (client) => {
    client.on('error', () => {});
    client.on('set_protocol', ({ nextState }) =>
      nextState === 1 ? client.socket.destroy() : (client.state = 'login'),
    );
    client.on('login_start', () => client.write(name, packet));
  });
  server.listen(0, '127.0.0.1');
  await once(server, 'listening');
  open.push(server);
  return { host: '127.0.0.1', port: server.socketServer.address().port };
}

const refusing = (reason) => mockServer('disconnect', { reason: JSON.stringify(reason) });
const THROTTLED = 'Connection throttled! Please wait before reconnecting.';

test.each([
  [{ translate: 'multiplayer.disconnect.incompatible', with: ['1.20.4'] }, /another version.*1\.21\.1.*1\.20\.4/],
  ["Outdated server! I'm still on 1.20.4", /another version.*1\.20\.4/],
  [{ translate: 'multiplayer.disconnect.server_full' }, /is full: raise max-players/],
  [{ translate: 'multiplayer.disconnect.not_whitelisted' }, /has a whitelist/],
  [{ text: '', extra: [{ text: 'No bots' }] }, /turned it away \(it said "No bots"\)/],
])('the refusal %j is explained', async (reason, pattern) => {
  await expect(join(await refusing(reason))).rejects.toThrow(pattern);
});

test('online mode is named', async () => {
  const request = { serverId: '', publicKey: Buffer.alloc(8), verifyToken: Buffer.alloc(4), shouldAuthenticate: true };
  await expect(join(await mockServer('encryption_begin', request))).rejects.toThrow('online-mode=false');
});

test('a throttled bot waits its turn, and then fills the server', async () => {
  const targets = [fixture.server.game, await refusing(THROTTLED), fixture.server.game];
  const proxy = createServer((socket) => {
    const onward = connect(targets.shift()).on('error', () => {});
    socket.on('error', () => {}).on('close', () => onward.destroy());
    socket.pipe(onward).pipe(socket);
  }).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  const onWait = jest.fn();
  open.push(proxy, await join({ host: '127.0.0.1', port: proxy.address().port }, { onWait }));
  expect(onWait.mock.calls).toEqual([[expect.stringContaining('throttles joins')]]);
  await expect(join(fixture.server.game, { name: 'Mound1' })).rejects.toThrow(/is full: raise max-players/);
});

test('a throttled bot gives up when it is told to', async () => {
  const patience = new AbortController();
  const options = { signal: patience.signal, onWait: () => patience.abort() };
  await expect(join(await refusing(THROTTLED), options)).rejects.toThrow(/abort/);
});

test('the turns of bots that were throttled together are more than 4 s apart, and from their last try', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(1e6), { minLength: 1, maxLength: 50 }), (refusals) => {
      const turns = refusals.map((now, agent) => now + untilTurn(now, 1, { agent, agents: refusals.length }));
      turns.forEach((turn, agent) => expect(turn - refusals[agent]).toBeGreaterThan(4000));
      turns.sort((a, b) => a - b).reduce((earlier, turn) => (expect(turn - earlier).toBeGreaterThan(4000), turn));
    }),
  );
});

test('a closed port and a long name are named', async () => {
  const address = await refusing('');
  open.pop().close();
  await expect(join(address)).rejects.toMatchObject({
    reason: 'disconnected',
    message: expect.stringContaining('ECONNREFUSED'),
  });
  await expect(join(address, { name: 'a'.repeat(17) })).rejects.toThrow('no player name');
});
