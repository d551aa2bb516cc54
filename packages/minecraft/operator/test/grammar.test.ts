// The embedded server could share a mistake with the operator, so commands are also held against the game's own
// command tree, which minecraft-data ships.
import { once } from 'node:events';
import { GAME_VERSION, gameVersion, NEWEST_VERSION } from '@mound/minecraft/common';
import minecraftData from 'minecraft-data';
import { createClient } from 'minecraft-protocol';
import { columns, useServer } from './fixture';

const BLOCK = /^[a-z_]+(\[\w+=\w+(,\w+=\w+)*\])?/;
const FORMS = {
  'brigadier:integer': /^\d+/,
  'brigadier:string': /^\w+/,
  'minecraft:block_pos': /^-?\d+ -?\d+ -?\d+/,
  'minecraft:block_predicate': BLOCK,
  'minecraft:block_state': BLOCK,
  'minecraft:column_pos': /^-?\d+ -?\d+/,
  'minecraft:entity': /^(\w{1,16}|@[ae]\[(team|type|d?[xyz])=!?-?\w+(,(type|d?[xyz])=!?-?\w+)*\])/,
  'minecraft:gamemode': /^(survival|creative|adventure|spectator)/,
  'minecraft:message': /^.+/,
  'minecraft:nbt_path': /^[\w-]+/,
  'minecraft:nbt_tag': /^\d+/,
  'minecraft:resource_location': /^\w+:\w+/,
  'minecraft:score_holder': /^\w+/,
  'minecraft:team': /^\w+/,
  'minecraft:vec3': /^-?[\d.]+ -?[\d.]+ -?[\d.]+/,
};

function parses(root, text, parent = root) {
  const { children } = root.children.find(({ name }) => name === parent.redirects[0]) ?? parent;
  return children.some((node) => {
    const taken = node.type === 'literal' ? node.name : FORMS[node.parser.parser]?.exec(text)?.[0];
    if (text === taken) return node.executable;
    return taken !== undefined && text.startsWith(`${taken} `) && parses(root, text.slice(taken.length + 1), node);
  });
}

describe.each([GAME_VERSION, NEWEST_VERSION.name])('%s', (version) => {
  const fixture = useServer({ version });
  const { data } = gameVersion(version);
  const { root } = minecraftData(data).commands;

  test("every command of a site is in the game's grammar, and fits a packet", async () => {
    const run = jest.spyOn(fixture.operator, 'run');
    const client = createClient({ ...fixture.server.game, username: 'Mound0', version: data });
    await once(client, 'update_health');
    const site = fixture.newSite({ width: 20, depth: 20 });
    await site.checkRoom(['Mound0']);
    await site.checkBlocks(columns({ '1,1': ['chain'] }));
    await site.prepare({ clear: false });
    await site.prepare({ clear: false });
    await site.beginBuild(['Mound0'], []);
    await site.admit('Mound0');
    await site.put('Mound0', 0);
    await site.moveMobs([{ x: 1, y: 1, z: 0 }]);
    await site.sharedCells(['Mound0']);
    await site.lay(columns({ '1,1': ['oak_log[axis=x]'] }));
    await site.compare(columns({ '2,2': new Array(50).fill('oak_stairs[facing=east,half=top]') }));
    await site.kick('Mound0');
    await site.demolish();

    const commands = run.mock.calls.map(([command]) => command);
    expect(new Set(commands.map((command) => command.split(' ')[0])).size).toBe(11);
    // A game rule's older name is tried first.
    const refused = version === GAME_VERSION ? [] : ['gamerule snowAccumulationHeight'];
    expect([...new Set(commands.filter((text) => !parses(root, text) || text.length > 1100))]).toEqual(refused);
    expect(['tp Mound0 1 2', 'team modify mound collision never'].filter((text) => parses(root, text))).toEqual([]);
  });
});
