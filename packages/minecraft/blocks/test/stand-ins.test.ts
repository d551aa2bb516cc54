import { GAME_VERSION, NEWEST_VERSION } from '@mound/minecraft/common';
import minecraftData from 'minecraft-data';
import { DATA_VERSION, gameData, findStandIn, oldestVersionWith, replaceUnusable } from '../src';

test('every block of the game is usable, or has a stand-in that is', async () => {
  const game = await gameData();
  const { blocksArray, blocksByName, itemsByName } = minecraftData(NEWEST_VERSION.data);
  expect(minecraftData(GAME_VERSION).version.dataVersion).toBe(DATA_VERSION);
  const used = new Set(
    blocksArray.map(({ name }) => (findStandIn(name, game) ? (findStandIn(name, game)!.to ?? 'stone') : name)),
  );
  const unusable = [...used].filter(
    (name) => findStandIn(name, game) || !blocksByName[name].diggable || !itemsByName[name],
  );
  expect(unusable).toEqual([]);
  expect(used.size).toBeGreaterThan(250);
});

test("a height map's pumpkin that would become a golem is replaced, and no other", async () => {
  const materials = { palette: ['snow_block', 'jack_o_lantern'], columns: [[[0, 0, 1], [], [0, 1]]] };
  expect(replaceUnusable(materials, await gameData())).toEqual({
    materials: { palette: [...materials.palette, 'pumpkin'], columns: [[[0, 0, 2], [], [0, 1]]] },
    replacements: [{ from: 'jack_o_lantern', to: 'pumpkin', count: 1, reason: 'would act on the build' }],
  });
});

test.each([
  [['stone', 'chain'], '1.21.1'],
  [['pale_oak_log'], '1.21.4'],
  [['chain', 'copper_lantern'], '1.21.9'],
  [['cheese'], undefined],
])('%j needs version %s', async (blocks, version) => expect(await oldestVersionWith(blocks)).toBe(version));
