// What real servers do, and the embedded one does when it is asked to: each case has stopped a build.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { joinBot } from '@mound/minecraft/bot';
import { BuildSite, Operator } from '@mound/minecraft/operator';
import { cellAt, cells, columns, eventually, useServer } from '../../operator/test/fixture';

const open = [];
afterEach(() => open.splice(0).forEach((thing) => thing.close()));

const at = cellAt('2,2,0');
const east = cellAt('3,2,0');
const deliver = { type: 'deliver', from: at, to: at, cell: east, block: 'stone', against: 'down', load: new Map() };

async function begin(fixture, initial = []) {
  const site = fixture.newSite();
  await site.checkRoom(['Mound0']);
  await site.prepare({ clear: true, initial });
  await site.beginBuild(['Mound0'], initial);
  const bot = await joinBot({ server: fixture.server.game, name: 'Mound0', origin: site.layout.origin });
  open.push(bot);
  await site.admit('Mound0');
  await site.put('Mound0', 0, at);
  await bot.stand({ at, load: new Map() });
  return { site, bot };
}

describe('Paper with a plugin over the plain commands, a required resource pack and no status', () => {
  const conditions = { paper: true, resourcePack: 'required', hiddenStatus: true };
  const fixture = useServer({ version: '1.21.11', conditions });

  test('a bot joins, jumps against a block, and clicks no faster than Paper hears', async () => {
    const { site, bot } = await begin(fixture, columns({ '3,2': ['stone'] }));
    const top = { ...east, z: 1 };
    const connection = bot.connection;
    const corrections = jest.fn();
    connection.game.on('forcedMove', corrections);
    await bot.perform({ type: 'move', from: at, to: top });
    expect(corrections).not.toHaveBeenCalled();

    const write = jest.spyOn(connection.game._client, 'write');
    const step = { ...deliver, from: top, to: top, cell: at };
    for (let round = 0; round < 12; round++) {
      await bot.perform(step);
      await bot.perform({ ...step, type: 'pick_up' });
    }
    expect(write.mock.calls.filter(([name]) => name === 'block_place').length).toBeLessThan(14);
    expect(await site.compare(columns({ '3,2': ['stone'] }))).toEqual([]);
  });
});

describe('vanilla in a snowstorm, with an optional resource pack and a narrow link', () => {
  const fixture = useServer({ conditions: { snow: true, resourcePack: 'optional', rconMtu: 700 } });
  const run = (command) => fixture.operator.run(command);

  test('snow is kept off, designed snow stays, and all is given back', async () => {
    await run('gamerule snowAccumulationHeight 3');
    const target = cells({ '1,1,0': 'snow[layers=3]' });
    const { site, bot } = await begin(fixture, target);
    await bot.perform(deliver);
    target.push(...columns({ '3,2': ['stone'] }));
    // While no run holds the site, snow settles on it.
    await run('gamerule snowAccumulationHeight 3');
    const resumed = new BuildSite(fixture.operator, site.layout);
    await eventually(async () => (await resumed.compare(target)).length > 0);

    await resumed.beginBuild(['Mound0'], target);
    expect(await run('gamerule snowAccumulationHeight')).toMatch(/: 0$/);
    expect(await resumed.compare(target)).toEqual([]);
    await bot.stand({ at, load: new Map([['stone', 1]]) });

    await resumed.release();
    expect(await run('gamerule snowAccumulationHeight')).toMatch(/: 3$/);
    expect(await run('forceload query')).toMatch(/^No force loaded/);
    expect(await run('gamemode survival Mound0')).toBe('');
    expect(await run('team remove mound')).toMatch(/^Unknown team/);
    expect(await run('data get storage mound:taken')).toMatch(/\{\}$/);
  });

  test('a long read-back gets through', async () => {
    const site = fixture.newSite({ width: 10, depth: 10 });
    const all = Array.from({ length: 100 }, (_, n) => [`${n % 10},${Math.floor(n / 10)}`, ['polished_blackstone']]);
    const initial = columns(Object.fromEntries(all));
    await run('gamerule snowAccumulationHeight 0');
    await site.prepare({ clear: true, initial });
    expect(await site.compare(initial)).toEqual([]);
  });

  test('a boat in the way is named, and moved off', async () => {
    const { site, bot } = await begin(fixture);
    const { x, y, z } = site.layout.origin;
    await run(`summon boat ${x + 3} ${y} ${z + 2}`);
    await expect(bot.perform(deliver)).rejects.toMatchObject({
      reason: 'obstructed',
      message: expect.stringMatching('boat'),
    });
    await site.moveMobs([at, east]);
    await bot.perform(deliver);
    expect(await site.compare(columns({ '3,2': ['stone'] }))).toEqual([]);
  });

  test('a golem is foreseen', async () => {
    const site = fixture.newSite();
    const golem = columns({ '1,1': ['snow_block', 'snow_block', 'jack_o_lantern'] });
    await site.prepare({ clear: true, initial: golem });
    expect(await site.compare(golem)).toEqual(
      expect.arrayContaining([expect.objectContaining({ x: 1, y: 1, z: 2, found: 'air' })]),
    );
    await expect(site.checkBlocks(golem)).rejects.toThrow(/jack_o_lantern .*\(1, 1\).* come alive/);
  });
});

describe('a server with short limits', () => {
  const fixture = useServer({ conditions: { loginMs: 3000, keepAliveMs: 2000 } });

  /** A way to the server that passes on of each piece from the client what `keep` leaves of it. */
  async function lossy(keep) {
    const proxy = createServer((socket) => {
      const onward = connect(fixture.server.game).on('error', () => {});
      socket.on('error', () => {}).on('close', () => onward.destroy());
      socket.on('data', (chunk) => onward.write(keep(chunk)));
      onward.pipe(socket);
    }).listen(0, '127.0.0.1');
    await once(proxy, 'listening');
    open.push(proxy);
    return { host: '127.0.0.1', port: proxy.address().port };
  }

  test('a bot that is kicked for a slow login may try again', async () => {
    const handshake = (chunk) => chunk.subarray(0, chunk.includes('127.0.0.1') ? chunk[0] + 1 : 0);
    const server = await lossy((chunk) => (chunk.includes('Mound0') ? handshake(chunk) : chunk));
    const error = await joinBot({ server, name: 'Mound0', origin: at }).catch((error) => error);
    expect([error.reason, error.message]).toEqual(['disconnected', expect.stringContaining('Took too long to log in')]);
  });

  test('a bot that falls silent is kicked', async () => {
    let isSilent = false;
    const server = await lossy((chunk) => (isSilent ? '' : chunk));
    // On a busy machine these limits may be too short for a join.
    let bot;
    await eventually(async () => (bot = await joinBot({ server, name: 'Mound0', origin: at }).catch(() => undefined)));
    isSilent = true;
    expect(await bot.ended).toBe('Timed out');
  });
});

describe("vanilla's one buffer for the answers to all RCON clients", () => {
  const fixture = useServer({ conditions: { sharedAnswers: true } });

  test('another client does not spoil a read-back', async () => {
    const site = fixture.newSite();
    const initial = columns({ '1,1': ['stone', 'dirt'] });
    await site.prepare({ clear: true, initial });
    const other = await Operator.connect(fixture.server.rcon);
    open.push(other);
    for (let round = 0; round < 10; round++) {
      expect((await Promise.all([other.run('list'), site.compare(initial), other.run('list')]))[1]).toEqual([]);
    }
  });
});
