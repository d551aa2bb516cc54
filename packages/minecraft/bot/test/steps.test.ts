import { joinBot } from '@mound/minecraft/bot';
import { GAME_VERSION } from '@mound/minecraft/common';
import { neighbour } from '@mound/model/core';
import minecraftData from 'minecraft-data';
import { findStandIn, gameData } from '@mound/minecraft/blocks';
import { cellAt, cells, columns, eventually, useServer } from '../../operator/test/fixture';

const fixture = useServer({ spawnProtection: 16 });
const bots = [];
afterEach(() => bots.splice(0).forEach((bot) => bot.close()));

const at = { x: 2, y: 2, z: 0 };
const east = { x: 3, y: 2, z: 0 };
const above = { ...at, z: 1 };
const loadOf = (...blocks) => new Map(blocks.map((block) => [block, blocks.filter((each) => each === block).length]));
const load = loadOf();
const deliver = { type: 'deliver', from: at, to: at, cell: east, block: 'stone', against: 'down', load };
const pickUp = { ...deliver, type: 'pick_up', load: loadOf('stone') };
const rise = { ...deliver, cell: at, to: above };
const sink = { ...pickUp, cell: at, from: above };
const move = { type: 'move', from: at, to: east };
const failure = (reason, pattern) => ({ reason, message: expect.stringMatching(pattern) });

async function join(site, name, cell, next) {
  const bot = await joinBot({ server: fixture.server.game, name, origin: site.layout.origin });
  bots.push(bot);
  await site.admit(name);
  if (cell) await site.put(name, 0, cell);
  if (cell) await bot.stand({ at: next?.from ?? cell, load }, next);
  return bot;
}

async function begin(stacks = {}, layout = {}) {
  const site = fixture.newSite(layout);
  await site.prepare({ clear: false });
  await site.lay(Array.isArray(stacks) ? stacks : columns(stacks));
  const name = `bot${Math.abs(site.layout.origin.x)}`;
  const bot = await join(site, name, at);
  const shove = (x, y) =>
    fixture.operator.run(`tp ${name} ${site.layout.origin.x + x} -59 ${site.layout.origin.z + y}`);
  const expectOnly = async (expected) =>
    expect(await site.compare(columns(expected).filter(({ entry }) => entry.block !== 'air'))).toEqual([]);
  return { site, name, bot, shove, expectOnly };
}

const carries = (name, item, count) =>
  eventually(async () =>
    (await fixture.operator.run(`execute if items entity ${name} container.* ${item}`)).endsWith(
      count ? ` ${count}` : 'failed',
    ),
  );
const levelOf = async (name) =>
  Number(/, (\S+)d,/.exec(await fixture.operator.run(`data get entity ${name} Pos`))[1]) + 59;

test('a step that is repeated is not done again', async () => {
  const { name, bot, expectOnly } = await begin();
  for (const [step, stacks, level, count] of [
    [deliver, { '3,2': ['stone'] }, 0, 0],
    [pickUp, {}, 0, 1],
    [rise, { '2,2': ['stone'] }, 1, 0],
    [sink, {}, 0, 1],
    [move, {}, 0, 1],
  ]) {
    await bot.perform(step);
    await bot.perform(step);
    await expectOnly(stacks);
    expect(await levelOf(name)).toBe(level);
    await carries(name, 'stone', count);
  }
});

test('a successor finds the block placed, also under its feet', async () => {
  const { site, name, bot, expectOnly } = await begin();
  await bot.perform(deliver);
  await bot.perform(rise);
  const successor = await join(site, name, above, rise);
  await expect(bot.perform(rise)).rejects.toMatchObject(failure('disconnected', /another location/));
  await successor.perform(rise);
  await successor.perform({ ...deliver, from: above, to: above });
  await expectOnly({ '2,2': ['stone'], '3,2': ['stone'] });
});

test('a load of more kinds than there are slots is carried, put back and delivered', async () => {
  const { site, name, bot } = await begin({}, { width: 7, depth: 7 });
  const kinds = minecraftData(GAME_VERSION).blocksArray.flatMap(({ name }) =>
    /(?<!petrified_oak)_slab$/.test(name) ? [`${name}[type=double]`] : [],
  );
  const ring = ['1,1', '2,1', '3,1', '1,2', '3,2', '1,3', '2,3', '3,3'];
  const target = cells(Object.fromEntries(kinds.slice(0, 40).map((kind, n) => [`${ring[n % 8]},${n >> 3}`, kind])));
  const left = (from) => loadOf('red_bed', 'red_bed', 'stone', 'stone', ...kinds.slice(from, 40));
  await bot.stand({ at, load: left(0) });
  await carries(name, 'red_bed', 1);
  await fixture.operator.run(`item replace entity ${name} weapon.mainhand with dirt`);
  for (const [index, { cell, entry }] of target.entries()) {
    await bot.perform({ ...deliver, cell, block: entry.block, load: left(index + 1) });
  }
  expect(await site.compare(target)).toEqual([]);
  await Promise.all([carries(name, 'stone', 2), carries(name, 'dirt', 0), carries(name, 'oak_slab', 0)]);
});

test('a bot walks under a roof, and climbs and pillars with three cells of head room, between odd shapes', async () => {
  const blocks = {
    ...{ '2,2,2': 'stone', '3,2,3': 'stone', '4,2,0': 'stone', '4,2,3': 'stone', '2,1,0': 'oak_fence' },
    ...{ '3,1,0': 'cobblestone_wall', '4,1,0': 'oak_fence', '2,3,0': 'oak_slab', '3,3,0': 'white_carpet' },
    ...{ '3,3,1': 'oak_trapdoor[facing=south,open=true]', '5,2,1': 'ladder[facing=west]', '4,3,1': 'cobweb' },
  };
  const { site, name, bot } = await begin(cells(blocks));
  const [step, top] = [cellAt('4,2,1'), cellAt('3,2,1')];
  await bot.perform(move);
  await bot.perform({ type: 'move', from: east, to: step });
  await bot.perform({ type: 'move', from: step, to: east });
  await bot.perform({ ...rise, from: east, cell: east, to: top });
  expect(await levelOf(name)).toBe(1);
  await bot.perform({ ...sink, from: top, cell: east, to: east });
  expect(await site.compare(cells(blocks))).toEqual([]);
});

test('each family of states is placed at arm’s length and dug again', async () => {
  const { site, bot } = await begin({}, { width: 8, depth: 8, height: 6 });
  const steps = [
    ['4,4,0', 'oak_log[axis=x]', 'down'],
    ['4,4,1', 'crafting_table', 'down'],
    ['4,4,2', 'stone', 'down'],
    ['3,4,2', 'oak_slab[type=bottom]', 'east'],
    ['3,4,3', 'oak_slab[type=top]', 'down'],
    ['2,4,2', 'oak_slab[type=double]', 'east'],
    ['2,4,1', 'lantern[hanging=true]', 'up'],
    ['4,3,2', 'wall_torch[facing=north]', 'south'],
    ['4,3,1', 'oak_wall_sign[facing=north]', 'south'],
    ['5,4,1', 'oak_trapdoor[facing=east,half=top,open=true]', 'west'],
    ['4,3,0', 'stone_stairs[facing=west,half=top]', 'down'],
    ['4,2,0', 'skeleton_skull[rotation=5]', 'south'],
    ['3,1,0', 'chest[facing=south,type=right]', 'down'],
    ['4,1,0', 'chest[facing=south,type=left]', 'west'],
    ['3,1,1', 'creeper_wall_head[facing=north]', 'down'],
    ['1,1,0', 'red_bed[facing=south]', 'down', 'south'],
    ['1,3,0', 'oak_door[facing=west,hinge=right]', 'down', 'up'],
    ['0,3,1', 'barrel[facing=up]', 'east'],
    ['0,1,1', 'carrots[age=5]', 'down'],
  ];
  const target = cells(Object.fromEntries(steps.map(([cell, block, , spans]) => [cell, { block, spans }])));
  const wall = cells({ '3,2,1': 'glass', '0,1,0': 'farmland' });
  await site.lay(cells({ '3,2,1': 'glass', '0,1,0': 'dirt' }));
  for (const [cell, block, against] of steps) await bot.perform({ ...deliver, cell: cellAt(cell), block, against });
  expect(await site.compare([...wall, ...target])).toEqual([]);
  for (const [cell, block] of steps.toReversed()) await bot.perform({ ...pickUp, cell: cellAt(cell), block });
  expect(await site.compare(wall)).toEqual([]);
});

test('a bot that is kicked in a climb goes on from where it is', async () => {
  const { site, name, bot } = await begin({ '3,2': ['stone'] });
  const climb = { ...move, to: { ...east, z: 1 } };
  const outcome = bot.perform(climb).catch((error) => error);
  while ((await fixture.operator.run(`data get entity ${name} Pos`)).includes('-59.0d'));
  await site.kick(name);
  expect(await bot.ended).toMatch(/Another process/);
  await outcome;
  const successor = await join(site, name);
  await successor.perform(climb);
  await successor.stand({ at: climb.to, load });
});

test('a push within the cell is made up for, and one out of it is reported', async () => {
  const { site, name, bot, shove, expectOnly } = await begin();
  await shove(4.5, 4.5);
  await expect(bot.perform(deliver)).rejects.toMatchObject(failure('displaced', /on column \(4, 4\)/));
  await expectOnly({});
  await site.put(name, 0, at);
  await shove(2.95, 2.05);
  await bot.perform(deliver);
  await expectOnly({ '3,2': ['stone'] });
});

test('a wrong game mode is reported', async () => {
  const { name, bot } = await begin();
  await fixture.operator.run(`gamemode survival ${name}`);
  await expect(bot.perform(deliver)).rejects.toMatchObject(failure('displaced', /survival mode/));
});

test.each([
  ['a block in the way', move, { '3,2': ['dirt'] }, /column \(3, 2\) has a stray dirt at level 0/],
  ['a missing step', { ...move, to: { ...east, z: 1 } }, {}, /column \(3, 2\) has no block at level 0/],
  ['another block to dig', pickUp, { '3,2': ['dirt'] }, /stray dirt/],
  ['nothing to place against', { ...deliver, against: 'east' }, {}, /column \(4, 2\) has no block at level 0/],
  ['a block above a pillar', rise, { '2,2': ['air', 'air', 'dirt'] }, /stray dirt at level 2/],
])('%s is tampering', async (_, step, stacks, pattern) => {
  const { bot, expectOnly } = await begin(stacks);
  await expect(bot.perform(step)).rejects.toMatchObject(failure('tampered', pattern));
  await expectOnly(stacks);
});

test('an aborted step sends nothing more', async () => {
  const { bot, expectOnly } = await begin();
  for (const step of [deliver, rise, move]) {
    const lease = new AbortController();
    const outcome = bot.perform(step, lease.signal);
    lease.abort(new Error('lease lost'));
    await expect(outcome).rejects.toThrow('lease lost');
  }
  await bot.stand({ at, load });
  await expectOnly({});
});

test('two bots in one cell are reported, and one in the way is waited for', async () => {
  const { site, name, bot, expectOnly } = await begin();
  await join(site, 'loiterer', at);
  expect(await site.sharedCells([name, 'loiterer'])).toEqual([{ ...at, players: [name, 'loiterer'] }]);
  await site.put('loiterer', 1, east);
  expect(await site.sharedCells([name, 'loiterer'])).toEqual([]);
  const delivered = bot.perform(deliver);
  await expectOnly({});
  await site.put('loiterer', 1);
  await delivered;
  await expectOnly({ '3,2': ['stone'] });
});

test('a block that its neighbour cannot hold is refused, and both are named', async () => {
  const cell = { ...east, z: 1 };
  const refusals = [];
  for (const [block, against, support, cause] of [
    ['lantern[hanging=true]', 'up', 'lantern[hanging=true]', 'the lantern above it'],
    ['oak_door[facing=south]', 'down', 'oak_slab[type=bottom]', 'the oak_slab below it'],
    ['ladder', 'south', 'chain', 'the chain south of it'],
  ]) {
    const { bot } = await begin([{ cell: neighbour(cell, against), entry: { block: support } }]);
    const refusal = { reason: 'refused', message: expect.stringContaining(`: ${cause} cannot hold ${block}`) };
    refusals.push(expect(bot.perform({ ...deliver, cell, block, against })).rejects.toMatchObject(refusal));
  }
  await Promise.all(refusals);
});

test('spawn protection is named', async () => {
  const { bot } = await begin({ '3,2': ['stone'] }, { origin: { x: -16, y: -59, z: 0 } });
  await expect(bot.perform(pickUp)).rejects.toMatchObject(failure('refused', /7 blocks from .*spawn-protection=0/));
});

test('every block of a height map is placed, read back and dug', async () => {
  const game = await gameData();
  const materials = minecraftData(GAME_VERSION).blocksArray.flatMap(({ name }) =>
    findStandIn(name, game) ? [] : [name],
  );
  expect(materials.length).toBeGreaterThan(250);
  const { bot, expectOnly } = await begin();
  for (const block of materials) {
    await bot.perform({ ...deliver, block });
    await expectOnly({ '3,2': [block] });
    await bot.perform({ ...pickUp, block });
  }
  await expectOnly({});
});

test('a bot reads a chunk that holds more kinds of block than a palette does', async () => {
  const game = await gameData();
  const materials = Object.keys(minecraftData(GAME_VERSION).blocksByName).filter((name) => !findStandIn(name, game));
  const site = fixture.newSite({ origin: { x: -320, y: 0, z: 16 }, width: 16, depth: 16 });
  const stack = (x, y) => [0, 1].map((level) => materials[(32 * y + 2 * x + level) % materials.length]);
  await site.prepare({ clear: false });
  const all = Array.from({ length: 256 }, (_, n) => [`${n & 15},${n >> 4}`, stack(n & 15, n >> 4)]);
  const stacks = Object.fromEntries(all);
  await site.lay(columns({ ...stacks, '2,2': stack(2, 2).slice(0, 1) }));
  const bot = await join(site, 'collector', above);
  await bot.perform({ ...pickUp, from: above, to: above, cell: { ...east, z: 1 }, block: stack(3, 2)[1] });
  expect(await site.compare(columns(stacks))).toMatchObject([above, { ...east, z: 1 }]);
});
