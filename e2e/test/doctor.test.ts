import { Operator, startServer } from '@mound/minecraft/operator';
import { onCleanup } from '@mound/mission-testing';
import { mound } from '@mound/testing';

async function examine(settings, { origin = '3,-59,3', password, flags = ['--json'], before } = {}) {
  const server = await startServer(settings);
  const operator = await Operator.connect(server.rcon);
  onCleanup(() => (operator.close(), server.stop()));
  await before?.(operator);
  const addresses = ['--server', `127.0.0.1:${server.game.port}`, '--rcon', `127.0.0.1:${server.rcon.port}`];
  const env = { MOUND_RCON_PASSWORD: password ?? server.rcon.password };
  return { operator, ...(await mound(['doctor', ...addresses, '--origin', origin, ...flags], { env })) };
}

const withResult = (stdout, wanted) => JSON.parse(stdout).checks.filter(({ result }) => result === wanted);

test('without a server, it checks this machine', async () => {
  const { code, stdout } = await mound(['doctor', '--agents', '10000']);
  expect(stdout).toMatch(
    /^Mound .*\n\n- \[x\] Node: .*\n- \[x\] nats-server: 2\..*\n- \[ \] Memory: FAILED, .*--agents/,
  );
  expect(code).toBe(1);
});

test('a good server passes every check, and is left as it was', async () => {
  const before = async (operator) => {
    await operator.expect('forceload add 0 0', /^Marked/);
    await operator.expect('setblock 4 -59 4 gold_block', /^Changed/);
  };
  const { code, stdout, stderr, operator } = await examine({ conditions: { paper: true } }, { before });
  expect(withResult(stdout, 'passed').map(({ check }) => check)).toEqual(
    expect.arrayContaining(['Version', 'RCON', 'Login', 'Step', 'Jump', 'Placing', 'Digging']),
  );
  expect([code, stderr]).toEqual([0, '']);
  expect(await operator.run('fill 0 -60 0 15 -45 15 air replace gold_block')).toMatch(/filled 1 block/);
  expect(await operator.run('fill 0 -60 0 15 -45 15 air')).toMatch(/^No blocks/);
  expect(await operator.run('list')).toMatch(/^There are 0 /);
});

test('a wrong password names the setting, is not printed, and skips what needs RCON', async () => {
  const { code, stdout, stderr } = await examine({ maxPlayers: 1 }, { password: 'a-wrong-secret', flags: [] });
  expect(stdout).toMatch(/- \[ \] RCON: FAILED, .*rcon\.password/);
  expect(stdout).toMatch(/- \[x\] Login.*- \[ \] Placing: SKIPPED/s);
  expect(stdout + stderr).not.toContain('a-wrong-secret');
  expect(code).toBe(1);
});
