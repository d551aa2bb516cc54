import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { inspect } from 'node:util';
import { bundlePath, packagePath } from '@mound/bundles';
import { GAME_VERSIONS } from '@mound/minecraft/common';
import { checkServer, Operator, startServer } from '@mound/minecraft/operator';
import { Server } from 'minecraft-protocol';
import { useServer } from './fixture';

const fixture = useServer();

async function listen(onSocket) {
  const server = createServer(onSocket).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { host: '127.0.0.1', port: server.address().port, close: () => server.close() };
}

test('a wrong password is named, and not shown', async () => {
  const error = await Operator.connect({ ...fixture.server.rcon, password: 'hunter2' }).catch((error) => error);
  expect(error.message).toMatch(/refused the password/);
  expect(inspect(error)).not.toContain('hunter2');
});

test('the password is in no process list, and in no print of an operator', () => {
  const { pid, rcon } = fixture.server;
  expect(inspect(fixture.operator, { depth: 9 })).not.toContain(rcon.password);
  if (process.platform !== 'linux') return;
  const listed = execFileSync('cat', [`/proc/${pid}/cmdline`, `/proc/${pid}/environ`], { encoding: 'utf8' });
  expect(listed).toContain('game-server');
  expect(listed).not.toContain(rcon.password);
});

test('a closed port is named, for RCON and for the game', async () => {
  const { close, ...address } = await listen();
  close();
  await expect(Operator.connect({ ...address, password: 'x' })).rejects.toThrow(/ECONNREFUSED.*enable-rcon/);
  await expect(checkServer(address)).rejects.toThrow(/no Minecraft server answers .*ECONNREFUSED/);
});

test('an operator outlasts a broken connection', async () => {
  const sockets = [];
  const proxy = await listen((socket) => {
    const onward = connect(fixture.server.rcon);
    sockets.push(socket.on('close', () => onward.destroy()));
    socket
      .on('error', () => {})
      .pipe(onward)
      .pipe(socket);
  });
  const operator = await Operator.connect({ ...fixture.server.rcon, port: proxy.port });
  const answers = [operator.run('list'), operator.run('list')];
  sockets[0].destroy();
  expect(await Promise.all(answers)).toEqual([
    expect.stringMatching(/^There are 0/),
    expect.stringMatching(/^There are 0/),
  ]);
  expect(sockets).toHaveLength(2);
  operator.close();
  proxy.close();
});

test('a server of another version is named', async () => {
  await checkServer(fixture.server.game);
  const old = new Server('1.21.1');
  old.on('connection', (client) => {
    const response = JSON.stringify({ version: { name: 'Paper 1.20.4', protocol: 765 } });
    client.on('error', () => {}).on('set_protocol', () => (client.state = 'status'));
    client.on('ping_start', () => client.write('server_info', { response }));
    client.on('ping', (packet) => client.write('ping', packet));
  });
  old.listen(0, '127.0.0.1');
  await once(old, 'listening');
  const checked = checkServer({ host: '127.0.0.1', port: old.socketServer.address().port });
  await expect(checked).rejects.toThrow('runs Minecraft "Paper 1.20.4", and Mound needs a version from 1.21.1 to');
  old.close();
});

test('a server that hides its status passes', async () => {
  const { close, ...address } = await listen((socket) => socket.once('data', () => socket.end()));
  await expect(checkServer(address)).resolves.toBeUndefined();
  close();
});

test('a status that comes in pieces is read, and an answer that is none is named', async () => {
  const json = JSON.stringify({ version: { name: '1.21.4', protocol: 769 } }).padEnd(200);
  // The lengths 203 and 200 take two bytes each.
  let answer = Buffer.concat([Buffer.from([203, 1, 0, 200, 1]), Buffer.from(json)]);
  const { close, ...address } = await listen((socket) =>
    socket.resume().write(answer.subarray(0, 1), () => setTimeout(() => socket.end(answer.subarray(1)), 20)),
  );
  expect(await checkServer(address)).toMatchObject({ name: '1.21.4' });
  answer = Buffer.from('HTTP/1.1 400 Bad Request'.padEnd(100));
  await expect(checkServer(address)).rejects.toThrow(/no Minecraft server answers .*something else does/);
  close();
});

test('a port that is taken is named', async () => {
  await expect(startServer({ port: fixture.server.game.port })).rejects.toThrow(/did not start: .*EADDRINUSE/);
});

test('a server that dies says so', async () => {
  const server = await startServer();
  process.kill(server.pid, 'SIGKILL');
  await expect(server.ended).rejects.toThrow('the embedded Minecraft server died');
});

test('the server ends with a parent that is killed', async () => {
  const settings = {
    host: '127.0.0.1',
    port: 0,
    rcon: { host: '127.0.0.1', port: 0 },
    password: 'x',
    origin: { x: 0, y: 0, z: 0 },
    maxPlayers: 1,
  };
  const script = `const child = child_process.fork(${JSON.stringify(bundlePath('game-server'))}, { execArgv: [] });
    child.on('message', (startup) => console.log(String(startup.rconPort))).send(${JSON.stringify(settings)});`;
  const parent = spawn(process.execPath, ['-e', script]);
  const [port] = await once(parent.stdout, 'data');
  parent.kill('SIGKILL');
  // The server shares its parent's output, which closes when both are gone.
  await once(parent, 'close');
  await expect(once(connect(Number(String(port)), '127.0.0.1'), 'connect')).rejects.toThrow('ECONNREFUSED');
});

test('the manual lists the supported versions', () => {
  const [, list] = /Mound supports (.*?)\. /s.exec(readFileSync(packagePath('docs', 'minecraft.md'), 'utf8'));
  expect(list.match(/[\d.]+/g)).toEqual(GAME_VERSIONS.map(({ name }) => name));
});
