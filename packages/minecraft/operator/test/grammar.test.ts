// The embedded server could share a mistake with the operator, so commands are also held against the game's own
// command tree, which minecraft-data ships.
import { once } from 'node:events';
import { GAME_VERSION } from '@mound/minecraft/common';
import minecraftData from 'minecraft-data';
import { createClient } from 'minecraft-protocol';
import { columns, useServer } from './fixture';

const fixture = useServer();
const { root } = minecraftData(GAME_VERSION).commands;

const BLOCK = /^[a-z_]+(\[\w+=\w+(,\w+=\w+)*\])?/;
const FORMS = {
  'brigadier:string': /^\w+/,
  'minecraft:block_pos': /^-?\d+ -?\d+ -?\d+/,
  'minecraft:block_predicate': BLOCK,
  'minecraft:block_state': BLOCK,
  'minecraft:column_pos': /^-?\d+ -?\d+/,
  'minecraft:entity': /^\w{1,16}/,
  'minecraft:gamemode': /^(survival|creative|adventure|spectator)/,
  'minecraft:message': /^.+/,
  'minecraft:nbt_path': /^\w+/,
  'minecraft:score_holder': /^\w+/,
  'minecraft:team': /^\w+/,
  'minecraft:vec3': /^-?[\d.]+ -?[\d.]+ -?[\d.]+/,
};

function parses(text, parent = root) {
  const { children } = root.children.find(({ name }) => name === parent.redirects[0]) ?? parent;
  return children.some((node) => {
    const taken = node.type === 'literal' ? node.name : FORMS[node.parser.parser]?.exec(text)?.[0];
    if (text === taken) return node.executable;
    return taken !== undefined && text.startsWith(`${taken} `) && parses(text.slice(taken.length + 1), node);
  });
}

test("every command of a site is in the game's grammar, and fits a packet", async () => {
  const run = jest.spyOn(fixture.operator, 'run');
  const client = createClient({ ...fixture.server.game, username: 'Mound0', version: GAME_VERSION });
  await once(client, 'update_health');
  const site = fixture.newSite({ width: 20, depth: 20 });
  await site.checkRoom(['Mound0']);
  await site.prepare({ clear: false });
  await site.prepare({ clear: false });
  await site.admit('Mound0');
  await site.put('Mound0', 0);
  await site.sharedCells(['Mound0']);
  await site.lay(columns({ '1,1': ['oak_log[axis=x]'] }));
  await site.compare(columns({ '2,2': new Array(50).fill('oak_stairs[facing=east,half=top]') }));
  await site.kick('Mound0');
  await site.demolish();

  const commands = run.mock.calls.map(([command]) => command);
  expect(new Set(commands.map((command) => command.split(' ')[0])).size).toBe(9);
  expect(commands.filter((command) => !parses(command) || command.length > 1100)).toEqual([]);
  expect(['tp Mound0 1 2', 'team modify mound collision never'].filter((command) => parses(command))).toEqual([]);
});
