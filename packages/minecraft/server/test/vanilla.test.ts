// A bare protocol client asks for what vanilla refuses.
import { once } from 'node:events';
import { BOT_BRAND } from '@mound/minecraft/common';
import { connect } from 'node:net';
import minecraftData from 'minecraft-data';
import { createClient } from 'minecraft-protocol';
import { columns, eventually, useServer } from '../../operator/test/fixture';

const fixture = useServer();
const clients = [];
afterEach(() => clients.splice(0).forEach((client) => client.socket.destroy()));

function connectClient(username, brand) {
  const client = createClient({ ...fixture.server.game, username, version: '1.21.1' });
  const data = Buffer.from([brand.length, ...Buffer.from(brand)]);
  client.on(
    'state',
    (state) => state === 'configuration' && client.write('custom_payload', { channel: 'minecraft:brand', data }),
  );
  client.on('position', ({ teleportId }) => client.write('teleport_confirm', { teleportId }));
  client.heard = [];
  client.on('packet', (packet, { name }) => client.heard.push({ ...packet, name }));
  client.all = (name) => client.heard.filter((packet) => packet.name === name);
  client.ask = (name = 'use_item', packet = { hand: 1, rotation: { x: 0, y: 0 } }) => {
    client.write(name, { ...packet, sequence: 1 });
    return once(client, 'acknowledge_player_digging');
  };
  clients.push(client);
  return client;
}

async function join(username, brand = BOT_BRAND) {
  const client = connectClient(username, brand);
  await once(client, 'update_health');
  return client;
}

async function builder(name, { holding } = { holding: 'stone' }, brand = BOT_BRAND) {
  const site = fixture.newSite({ width: 12 });
  await site.prepare({ clear: false });
  const client = await join(name, brand);
  await site.admit(name);
  await site.put(name, 0, { x: 1, y: 1, z: 0 });
  await fixture.operator.run(`item replace entity ${name} weapon.mainhand with ${holding ?? 'air'}`);
  await client.ask();
  const { origin } = site.layout;
  const at = (x, y, level) => ({ x: origin.x + x, y: origin.y + level, z: origin.z + y });
  const cursor = { hand: 0, direction: 1, cursorX: 0.5, cursorY: 1, cursorZ: 0.5, insideBlock: false };
  return {
    site,
    client,
    place: (x, y, level, click) => client.ask('block_place', { ...cursor, location: at(x, y, level - 1), ...click }),
    dig: (x, y, level) => client.ask('block_dig', { status: 0, face: 1, location: at(x, y, level) }),
    walk(x, y) {
      client.write('position', { ...at(x, y, 0), onGround: true });
      return client.ask();
    },
    expectOnly: async (stacks) => expect(await site.compare(columns(stacks))).toEqual([]),
  };
}

test('a block is placed and dug within reach, and not beyond', async () => {
  const { site, place, dig, expectOnly } = await builder('reach');
  await place(7, 1, 0);
  await place(8, 1, 0);
  await expectOnly({ '7,1': ['stone'] });
  await fixture.setBlock(site, 8, 1, 0, 'dirt');
  await dig(7, 1, 0);
  await dig(8, 1, 0);
  await expectOnly({ '8,1': ['dirt'] });
});

test('a block needs a free place, and a click that is on the block', async () => {
  const { site, place, expectOnly } = await builder('face');
  await fixture.setBlock(site, 3, 1, 0, 'dirt');
  await place(2, 1, 0, { cursorX: 1.6 });
  await place(3, 1, 0);
  await expectOnly({ '3,1': ['dirt'] });
});

test('the head turns only after a tick', async () => {
  const { client, place, expectOnly } = await builder('turner', { holding: 'barrel' });
  client.write('look', { yaw: 0, pitch: 0, onGround: true });
  await client.ask();
  client.socket.cork();
  client.write('look', { yaw: 90, pitch: 0, onGround: true });
  setImmediate(() => client.socket.uncork());
  await place(2, 1, 0);
  await place(3, 1, 0);
  await expectOnly({ '2,1': ['barrel[facing=north]'], '3,1': ['barrel[facing=east]'] });
});

test('a creative slot takes no more than a stack', async () => {
  const { client } = await builder('hoarder', {});
  const itemId = minecraftData('1.21.1').itemsByName.oak_sign.id;
  const plain = { addedComponentCount: 0, removedComponentCount: 0, components: [], removeComponents: [] };
  for (const itemCount of [16, 17])
    client.write('set_creative_slot', { slot: itemCount, item: { itemId, itemCount, ...plain } });
  await client.ask();
  expect(await fixture.operator.run('execute if items entity hoarder container.* oak_sign')).toBe(
    'Test passed, count: 16',
  );
});

test('no block goes inside a player, even one who only leans into the cell', async () => {
  const { site, place, walk, expectOnly } = await builder('inside');
  await join('other');
  await site.put('other', 1, { x: 1, y: 2, z: 0 });
  await place(1, 1, 0);
  await place(1, 2, 0);
  await walk(1.75, 1.5);
  await place(2, 1, 0);
  await expectOnly({});
  await walk(1.7, 1.5);
  await place(2, 1, 0);
  await expectOnly({ '2,1': ['stone'] });
});

test.each([undefined, 'stick'])('a hand with %s places nothing', async (holding) => {
  const { place, expectOnly } = await builder(`hand_${holding}`, { holding });
  await place(2, 1, 0);
  await expectOnly({});
});

test('a move into a block, or too far, is taken back', async () => {
  const { site, client, walk } = await builder('ghost');
  await fixture.setBlock(site, 2, 1, 0, 'dirt');
  const home = client.all('position').at(-1);
  for (const x of [2.5, 14]) {
    client.heard = [];
    await walk(x, 1.5);
    expect(client.all('position')).toMatchObject([{ x: home.x, y: home.y, z: home.z }]);
  }
});

test('a spectator sees bots and their blocks, but is not seen and changes nothing', async () => {
  const bot = await builder('seen');
  const { client: watcher, place, expectOnly } = await builder('human', { holding: 'stone' }, 'vanilla');
  expect(watcher.all('login')[0].worldState.gamemode).toBe('spectator');
  await place(2, 1, 0);
  await expectOnly({});

  const { entitiesByName, itemsByName, blocksByName } = minecraftData('1.21.1');
  const { uuid } = watcher.all('player_info').find(({ data }) => data[0].player.name === 'seen').data[0];
  const { entityId, type } = watcher.all('spawn_entity').find(({ objectUUID }) => objectUUID === uuid);
  expect(type).toBe(entitiesByName.player.id);
  const about = (name) => watcher.all(name).filter((packet) => packet.entityId === entityId);
  expect(about('entity_equipment')[0].equipments[0].item.itemId).toBe(itemsByName.stone.id);

  await fixture.operator.run('gamemode spectator human');
  await bot.site.put('human', 1, { x: 2, y: 1, z: 0 });
  const { x, z } = bot.site.layout.origin;
  await eventually(() =>
    watcher.all('map_chunk').some((chunk) => chunk.x === (x + 2) >> 4 && chunk.z === (z + 1) >> 4),
  );
  await bot.walk(1.5, 1.6);
  await bot.place(2, 1, 0);
  await watcher.ask();
  expect(about('rel_entity_move')).toMatchObject([{ dX: 0, dZ: 409 }]);
  expect(watcher.all('block_change').at(-1).type).toBe(blocksByName.stone.defaultState);
  expect(watcher.all('map_chunk')[0].skyLight).toHaveLength(3);
  expect(bot.client.all('spawn_entity')).toEqual([]);

  const [{ reason }] = await once(connectClient('seen', 'vanilla'), 'kick_disconnect');
  expect(JSON.stringify(reason)).toContain('A bot has that name');
  await bot.site.kick('seen');
  await watcher.ask();
  expect(watcher.all('entity_destroy').at(-1).entityIds).toEqual([entityId]);
});

test('a spectator who comes late sees a chest appear, so that its client draws it', async () => {
  // In the chunk where spectators appear, which is sent first.
  const site = fixture.newSite({ origin: { x: -12, y: -59, z: -10 } });
  await site.prepare({ clear: true, initial: columns({ '1,2': ['stone', 'chest'] }) });
  const watcher = await join('late', 'vanilla');
  await eventually(() => watcher.all('block_change').length === 2);
  const { x, y, z } = site.layout.origin;
  const location = { x: x + 1, y: y + 1, z: z + 2 };
  const types = [0, minecraftData('1.21.1').blocksByName.chest.defaultState];
  expect(watcher.all('block_change')).toMatchObject(types.map((type) => ({ location, type })));
});

test('a client of another version is told which one to use', async () => {
  const client = createClient({ ...fixture.server.game, username: 'modern', version: '1.21.4' });
  clients.push(client);
  const [{ reason }] = await once(client, 'disconnect');
  expect(reason).toContain('Please use 1.21.1');
});

test('a second login takes over the place and the hand of the first', async () => {
  const { client } = await builder('twice');
  const [[kick], second] = await Promise.all([once(client, 'kick_disconnect'), join('twice')]);
  expect(JSON.stringify(kick.reason)).toContain('another location');
  expect(second.all('position')[0].x).toBe(client.all('position').at(-1).x);
  expect(second.all('set_slot')[0].item).toEqual(client.all('set_slot').at(-1).item);
});

test.each([
  ['stop', 'Unknown or incomplete command'],
  ['constructor', 'Unknown or incomplete command'],
  ['fill 0 0 0 1 1', 'Unknown or incomplete command'],
  ['fill 0 -60 0 15 200 15 stone', 'Too many blocks'],
  ['setblock 0 320 0 stone', 'out of this world'],
  ['setblock 0 0 0 cheese', "Unknown block type 'minecraft:cheese'"],
  ['execute if block 0 0 0 stone[axis=x]', "does not have property 'axis'"],
  ['execute if block 0 0 0 oak_log[axis=w]', "does not accept 'w'"],
  ['setblock 9000 0 0 stone', 'not loaded'],
])('"%s" is refused', async (command, answer) => {
  await fixture.operator.run('forceload add 0 0');
  expect(await fixture.operator.run(command)).toContain(answer);
});

test('RCON hangs up on half a packet', async () => {
  const socket = connect(fixture.server.rcon);
  socket.write(Buffer.from([30, 0, 0, 0, 1, 0, 0, 0, 3, 0, 0, 0, 65, 65, 65, 65]));
  await once(socket.resume(), 'close');
  expect(socket.bytesRead).toBe(0);
});

test("a client that has the game's own data gets only the names of its entries", async () => {
  const client = connectClient('equipped', 'vanilla');
  client.prependOnceListener('select_known_packs', ({ packs }) => client.write('select_known_packs', { packs }));
  await once(client, 'update_health');
  const { entries } = client.all('registry_data').find(({ id }) => id === 'minecraft:dimension_type');
  expect(entries[0]).toEqual({ key: 'minecraft:overworld' });
});
