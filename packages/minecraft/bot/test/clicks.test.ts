// The readers say what each block needs, a bot chooses its click, and the server judges it. The three share no rules.
import { gameData, makeBuildable } from '@mound/minecraft/blocks';
import { readInput } from '@mound/model/formats';
import { formatBlockState, structureOf } from '@mound/model/core';
import { seeded } from '@mound/testing';
import { placeAll } from './place-all';

const SIDE = 12;
const GROUNDS = [
  'stone',
  'stone',
  'stone',
  'dirt',
  'farmland',
  'sand',
  'moss_block',
  'podzol',
  'jungle_log',
  'oak_stairs',
  'vine',
];

test('the example house is placed right, in any order', async () => {
  const house = structureOf((await readInput(`${__dirname}/../../../../examples/house.schem`)).instance);
  for (const seed of [1, 2]) expect(placeAll(house, seeded(seed)).wrong).toEqual([]);
});

test('a block that nothing holds is found', () => {
  const loose = {
    width: 3,
    depth: 3,
    palette: [{ block: 'lantern[hanging=true]', needs: 'up' }],
    target: [[1, 1, 3, 0]],
  };
  expect(placeAll(loose, seeded(1)).wrong).toMatchObject([{ found: 'air' }]);
});

test('heaps of random states of all blocks are placed right, as far as the readers let them through', async () => {
  const game = await gameData();
  const names = [...game.isFullCube.keys()];
  const wrong = [];
  for (let seed = 1, next = 0; next < names.length; seed++) {
    const random = seeded(seed);
    const pick = (list) => list[random(list.length)];
    const states = [];
    const blocks = [];
    let name;
    for (let n = 0; n < SIDE ** 3; n++) {
      // Runs of one block are where slabs double, chests join and vines hang from each other.
      if (!name || random(3) === 0) name = random(2) ? names[next++ % names.length] : pick(GROUNDS);
      if (random(5) === 0) continue;
      const properties = Object.fromEntries(game.propertiesOf(name).map((each) => [each.name, pick(each.values)]));
      const cell = [n % SIDE, Math.floor(n / SIDE) % SIDE, Math.floor(n / SIDE ** 2)];
      blocks.push([...(seed % 2 ? cell : cell.reverse()), states.push(formatBlockState({ name, properties })) - 1]);
    }
    const drawing = { states, blocks: blocks.map(([x, y, z, state]) => [x + 2, y + 2, z, state]) };
    wrong.push(...placeAll({ ...makeBuildable(drawing, game), width: SIDE + 4, depth: SIDE + 4 }, random).wrong);
  }
  expect(wrong.map((block) => JSON.stringify(block))).toEqual([]);
});
