import { joinBot } from '@mound/minecraft/bot';
import { GAME_VERSION } from '@mound/minecraft/common';
import minecraftData from 'minecraft-data';
import { findStandIn, gameData } from '@mound/minecraft/blocks';
import { columns, useServer } from '../../operator/test/fixture';

const fixture = useServer({ spawnProtection: 16 });
const bots = [];
afterEach(() => bots.splice(0).forEach((bot) => bot.close()));

const at = { x: 2, y: 2, level: 0 };
const east = { x: 3, y: 2, level: 0 };
const deliver = { type: 'deliver', from: at, to: east, material: 'stone' };
const pickUp = { ...deliver, type: 'pick_up' };
const move = { type: 'move', from: at, to: east };
const failure = (reason, pattern) => ({ reason, message: expect.stringMatching(pattern) });

async function join(site, name, botState) {
  const bot = await joinBot({ server: fixture.server.game, name, origin: site.layout.origin });
  bots.push(bot);
  await site.admit(name);
  if (botState) await site.put(name, 0, botState);
  if (botState) await bot.stand(botState);
  return bot;
}

async function begin(holding, stacks = {}, layout = {}) {
  const site = fixture.newSite(layout);
  await site.prepare({ clear: false });
  await site.lay(columns(stacks));
  const name = `bot${Math.abs(site.layout.origin.x)}`;
  const bot = await join(site, name, { at, holding });
  const shove = (x, y) =>
    fixture.operator.run(`tp ${name} ${site.layout.origin.x + x} -59 ${site.layout.origin.z + y}`);
  const expectOnly = async (expected) => expect(await site.compare(columns(expected))).toEqual([]);
  return { site, name, bot, shove, expectOnly };
}

test('a step that is repeated is not done again', async () => {
  const { bot, expectOnly } = await begin('stone');
  await bot.perform(deliver);
  await bot.perform(deliver);
  await expectOnly({ '3,2': ['stone'] });
  await bot.stand({ at });
  await bot.perform(pickUp);
  await bot.perform(pickUp);
  await expectOnly({});
  await bot.perform({ ...move, material: 'stone' });
  await bot.perform({ ...move, material: 'stone' });
  await bot.stand({ at: east, holding: 'stone' });
});

test('a successor finds the block placed, and only empties its hand', async () => {
  const { site, name, bot, expectOnly } = await begin('stone');
  await bot.perform(deliver);
  const successor = await join(site, name, { at, holding: 'stone' });
  await expect(bot.perform(deliver)).rejects.toMatchObject(failure('disconnected', /another location/));
  await successor.perform(deliver);
  await successor.stand({ at });
  await expectOnly({ '3,2': ['stone'] });
});

test('a bot that is kicked in a climb goes on from where it is', async () => {
  const { site, name, bot } = await begin(undefined, { '3,2': ['stone'] });
  const climb = { ...move, to: { ...east, level: 1 } };
  const outcome = bot.perform(climb).catch((error) => error);
  while ((await fixture.operator.run(`data get entity ${name} Pos`)).includes('-59.0d'));
  await site.kick(name);
  expect(await bot.ended).toMatch(/Another process/);
  await outcome;
  const successor = await join(site, name);
  await successor.perform(climb);
  await successor.stand({ at: climb.to });
});

test('a push within the cell is made up for, and one out of it is reported', async () => {
  const { site, name, bot, shove, expectOnly } = await begin('stone');
  await shove(4.5, 4.5);
  await expect(bot.perform(deliver)).rejects.toMatchObject(failure('displaced', /on column \(4, 4\)/));
  await expectOnly({});
  await site.put(name, 0, { at, holding: 'stone' });
  await shove(2.95, 2.05);
  await bot.perform(deliver);
  await expectOnly({ '3,2': ['stone'] });
});

test('a wrong hand or game mode is reported', async () => {
  const { name, bot } = await begin('dirt');
  await expect(bot.perform(deliver)).rejects.toMatchObject(failure('displaced', /holds dirt, not stone/));
  await fixture.operator.run(`gamemode survival ${name}`);
  await expect(bot.perform({ ...deliver, material: 'dirt' })).rejects.toMatchObject(
    failure('displaced', /survival mode/),
  );
});

test.each([
  ['a block in the way', move, { '3,2': ['dirt'] }, /column \(3, 2\) has a stray dirt at level 0/],
  ['a missing step', { ...move, to: { ...east, level: 1 } }, {}, /column \(3, 2\) has no block at level 0/],
  ['another block to dig', pickUp, { '3,2': ['dirt'] }, /stray dirt/],
  ['a block on the one to dig', pickUp, { '3,2': ['stone', 'stone'] }, /stray stone at level 1/],
])('%s is tampering', async (_, step, stacks, pattern) => {
  const { bot, expectOnly } = await begin(undefined, stacks);
  await expect(bot.perform(step)).rejects.toMatchObject(failure('tampered', pattern));
  await expectOnly(stacks);
});

test('an aborted step sends nothing more', async () => {
  const { bot, expectOnly } = await begin('stone');
  for (const step of [deliver, { ...move, material: 'stone' }]) {
    const lease = new AbortController();
    const outcome = bot.perform(step, lease.signal);
    lease.abort(new Error('lease lost'));
    await expect(outcome).rejects.toThrow('lease lost');
  }
  await bot.stand({ at, holding: 'stone' });
  await expectOnly({});
});

test('two bots in one cell are reported, and one in the way is waited for', async () => {
  const { site, name, bot, expectOnly } = await begin('stone');
  await join(site, 'loiterer', { at });
  expect(await site.sharedCells([name, 'loiterer'])).toEqual([{ x: 2, y: 2, players: [name, 'loiterer'] }]);
  await site.put('loiterer', 1, { at: east });
  expect(await site.sharedCells([name, 'loiterer'])).toEqual([]);
  const delivered = bot.perform(deliver);
  await expectOnly({});
  await site.put('loiterer', 1, {});
  await delivered;
  await expectOnly({ '3,2': ['stone'] });
});

test('spawn protection is named', async () => {
  const { bot } = await begin('stone', {}, { origin: { x: -16, y: -59, z: 0 } });
  await expect(bot.perform(deliver)).rejects.toMatchObject(failure('refused', /7 blocks from .*spawn-protection=0/));
});

test('every block that the readers let through is placed, read back and dug', async () => {
  const game = await gameData();
  const materials = minecraftData(GAME_VERSION).blocksArray.flatMap(({ name }) =>
    findStandIn(name, game) ? [] : [name],
  );
  expect(materials.length).toBeGreaterThan(250);
  const { site, name, bot, expectOnly } = await begin();
  for (const material of materials) {
    await site.put(name, 0, { at, holding: material });
    await bot.perform({ ...deliver, material });
    await expectOnly({ '3,2': [material] });
    await bot.perform({ ...pickUp, material });
    await bot.stand({ at, holding: material });
  }
  await expectOnly({});
});

test('a bot reads a chunk that holds more kinds of block than a palette does', async () => {
  const game = await gameData();
  const materials = [...game.isFullCube.keys()].filter((name) => !findStandIn(name, game));
  const site = fixture.newSite({ origin: { x: -320, y: 0, z: 16 }, width: 16, depth: 16 });
  const stack = (x, y) => [0, 1].map((level) => materials[(32 * y + 2 * x + level) % materials.length]);
  await site.prepare({ clear: false });
  await site.lay((x, y) => (x === 2 && y === 2 ? stack(x, y).slice(0, 1) : stack(x, y)));
  const from = { ...at, level: 1 };
  const bot = await join(site, 'collector', { at: from });
  await bot.perform({ ...pickUp, from, material: stack(3, 2)[1] });
  expect(await site.compare(stack)).toMatchObject([from, { ...east, level: 1 }]);
});
