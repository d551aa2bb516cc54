// `mound server`, and the world that it keeps.
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NEWEST_VERSION } from '@mound/minecraft/common';
import { checkServer, Operator } from '@mound/minecraft/operator';
import { onCleanup, start, until } from '@mound/mission-testing';
import { mound, scratchFolder } from '@mound/testing';

const env = { MOUND_RCON_PASSWORD: 'rehearsal' };
const folder = scratchFolder();
const file = join(folder, 'world.jsonl');

async function serve(...flags) {
  const running = start(['server', '--state', folder, '--json', ...flags], env);
  await until('its addresses', () => running.stdout.endsWith('\n'));
  const [game, rcon] = Object.values(JSON.parse(running.stdout)).map((text) => {
    const [host, port] = text.split(':');
    return { host, port: Number(port) };
  });
  const operator = await Operator.connect({ ...rcon, password: env.MOUND_RCON_PASSWORD });
  onCleanup(() => operator.close());
  return { running, game, operator };
}

test('the world outlasts a kill and a torn last line, moves to a newer version, and is never lost to a mistake', async () => {
  const refusal = async (...flags) => {
    const { code, stderr } = await mound(['server', '--state', folder, ...flags], { env });
    expect(code).toBe(2);
    return stderr;
  };
  const first = await serve();
  expect(first.game.host).toBe('127.0.0.1');
  await first.operator.run('forceload add 0 0');
  await first.operator.run('setblock 1 -60 1 chain[axis=x]');
  expect(await refusal()).toContain('is using');
  first.running.kill();
  appendFileSync(file, '[["block 1 -60 1","ai\0\0\0');

  const second = await serve('--game-version', NEWEST_VERSION.name);
  expect(await checkServer(second.game)).toEqual(NEWEST_VERSION);
  expect(await second.operator.run('execute if block 1 -60 1 iron_chain[axis=x]')).toBe('Test passed');
  await second.operator.run('setblock 2 -60 1 resin_bricks');
  second.running.kill('SIGINT');
  expect(await second.running.exit).toBe(0);

  const stored = readFileSync(file, 'utf8');
  expect(await refusal('--game-version', '1.21.1')).toContain('holds resin_bricks');
  expect(readFileSync(file, 'utf8')).toBe(stored);
  writeFileSync(file, stored.replace('"version":1', '"version":2'));
  expect(await refusal()).toContain('is of version 2');
  writeFileSync(file, stored.replace('[["forced', '[['));
  expect(await refusal()).toContain('is damaged in line');
});

test('the password must be given', async () => {
  const outcome = await mound(['server'], { env: { MOUND_RCON_PASSWORD: '' } });
  expect(outcome).toMatchObject({ code: 2, stderr: expect.stringContaining('MOUND_RCON_PASSWORD') });
});
