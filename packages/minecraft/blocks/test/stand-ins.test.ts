import { GAME_VERSION } from '@mound/minecraft/common';
import minecraftData from 'minecraft-data';
import { DATA_VERSION, gameData, findStandIn } from '../src';

test('every block of the game is usable, or has a stand-in that is', async () => {
  const game = await gameData();
  const { blocksArray, blocksByName, itemsByName, version } = minecraftData(GAME_VERSION);
  expect(version.dataVersion).toBe(DATA_VERSION);
  const used = new Set(
    blocksArray.map(({ name }) => (findStandIn(name, game) ? (findStandIn(name, game)!.to ?? 'stone') : name)),
  );
  const unusable = [...used].filter(
    (name) => findStandIn(name, game) || !blocksByName[name].diggable || !itemsByName[name],
  );
  expect(unusable).toEqual([]);
  expect(used.size).toBeGreaterThan(250);
});
