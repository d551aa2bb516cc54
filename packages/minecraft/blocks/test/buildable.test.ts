import { GAME_VERSION } from '@mound/minecraft/common';
import { cellsOf, isBlockState, neighbour, parseBlockState, showCell } from '@mound/model/core';
import fc from 'fast-check';
import minecraftData from 'minecraft-data';
import { findStandIn, gameData, itemFor, makeBuildable, nearestBlock, secondHalfOf } from '../src';

const { blocksArray, itemsByName } = minecraftData(GAME_VERSION);

/** Blocks are written as `x,y,z state`. */
async function build(blocks: string[], dataVersion?: number) {
  const parts = blocks.map((block) => block.split(' '));
  const drawing = {
    states: parts.map(([, state]) => state),
    blocks: parts.map(([cell], kind) => [...cell.split(',').map(Number), kind]) as never,
    dataVersion,
  };
  const built = makeBuildable(drawing, await gameData());
  const at = (cell: string) =>
    built.palette[built.target.find((block) => block.slice(0, 3).join() === cell)?.[3] ?? -1];
  return { ...built, at };
}

test('every block becomes one that an item places, or is left out with a reason', async () => {
  for (const { name } of blocksArray) {
    expect([name, itemFor(name) === undefined || itemFor(name)! in itemsByName]).toEqual([name, true]);
    const { at, replacements } = await build(['0,0,0 dirt', `0,0,1 ${name}`]);
    const built = at('0,0,1') && parseBlockState(at('0,0,1').block).name;
    expect([name, built === name]).toEqual([name, replacements.length === 0]);
    if (built) expect(itemFor(built)).toBeDefined();
  }
});

test.each([
  ['wall_torch', 'torch'],
  ['oak_wall_hanging_sign', 'oak_hanging_sign'],
  ['cobblestone_wall', 'cobblestone_wall'],
  ['wheat', 'wheat_seeds'],
  ['potted_poppy', undefined],
])('%s is placed with %s', (block, item) => expect(itemFor(block)).toBe(item));

test.each([
  ['stone', 'oak_slab[type=double,waterlogged=true]', { block: 'oak_slab[type=double]' }],
  ['stone', 'oak_slab', { block: 'oak_slab[type=bottom]', fixture: true }],
  ['stone', 'magma_block', { block: 'magma_block', fixture: true }],
  ['stone', 'oak_leaves[distance=2]', { block: 'oak_leaves[persistent=true]' }],
  ['stone', 'oak_log[axis=x;/op me,colour=red]', { block: 'oak_log[axis=y]' }],
  ['stone', 'mod:fir_log[axis=z]', { block: 'oak_log[axis=z]' }],
  ['stone', 'sand', { block: 'sand', needs: 'down' }],
  ['stone', 'poppy', undefined],
  ['dirt', 'grass', { block: 'short_grass', fixture: true, needs: 'down' }],
  ['oak_fence', 'torch', { block: 'torch', fixture: true, needs: 'down' }],
  ['oak_fence', 'rail', undefined],
  ['oak_slab[type=bottom]', 'torch', undefined],
  ['oak_slab[type=top]', 'lantern[hanging=true]', { block: 'lantern[hanging=false]', fixture: true, needs: 'down' }],
  ['oak_leaves', 'stone_button[face=floor]', undefined],
  ['stone', 'water', undefined],
  ['stone', 'chest[facing=east,type=left]', { block: 'chest[facing=east,type=single]', fixture: true }],
])('on %s, %s is %j', async (support, block, entry) =>
  expect((await build([`0,0,0 ${support}`, `0,0,1 ${block}`])).at('0,0,1')).toEqual(entry),
);

test('what hangs on a wall needs that wall, and goes with it', async () => {
  const wall = ['1,1,0 stone', '2,1,0 ladder[facing=east]', '1,0,0 wall_torch[facing=north]', '0,1,0 vine[east=true]'];
  const { at } = await build(wall);
  expect(['2,1,0', '1,0,0', '0,1,0'].map((cell) => at(cell).needs)).toEqual(['west', 'south', 'east']);
  expect((await build(['1,1,0 water', ...wall.slice(1)])).target).toEqual([]);
});

test('signs that hold each other are left out, with what rests on them', async () => {
  const signs = ['0,0,1 oak_wall_sign[facing=west]', '1,0,1 oak_wall_sign[facing=east]', '0,0,2 red_carpet'];
  expect((await build(['5,5,0 stone', ...signs])).target).toEqual([[5, 5, 0, 0]]);
});

test('only the lowest block of floating sand is replaced', async () => {
  const { at } = await build(['5,5,0 stone', '0,0,3 sand', '0,0,2 sand']);
  expect([at('0,0,2'), at('0,0,3')]).toEqual([{ block: 'sandstone' }, { block: 'sand', needs: 'down' }]);
});

test('halves are joined, completed or left out', async () => {
  const door = 'oak_door[facing=east,hinge=right,open=false]';
  const half = (which) => door.replace('[', `[half=${which},`);
  const { at, target } = await build([
    ...[`0,0,0 ${half('lower')}`, `0,0,1 ${half('upper')}`, `2,0,1 ${half('upper')}`],
    ...[`4,0,0 ${half('lower')}`, '4,0,1 stone', '6,0,0 red_bed', '7,0,0 red_bed'],
  ]);
  expect(target).toHaveLength(4);
  for (const cell of ['0,0,0', '2,0,0'])
    expect(at(cell)).toEqual({ block: door, fixture: true, needs: 'down', spans: 'up' });
  expect([at('6,0,0').spans, secondHalfOf(at('6,0,0'))]).toEqual(['east', 'red_bed[facing=east,part=head]']);
});

test.each([
  [['0,0,0 tnt', '1,0,0 redstone_block'], 1],
  [['0,0,0 tnt', '3,0,0 redstone_block'], 0],
  [['0,0,0 piston[facing=north]', '1,0,0 stone', '2,0,0 observer[facing=east]'], 1],
  [['0,0,0 piston[facing=north]', '1,0,0 observer[facing=west]'], 0],
  [['0,0,0 piston[facing=north]', '1,0,1 redstone_block'], 1],
  [['0,0,0 snow_block', '0,0,1 snow_block', '0,0,2 carved_pumpkin'], 1],
  [['0,0,0 iron_block', '0,0,1 iron_block', '0,0,2 carved_pumpkin'], 0],
  [['0,0,0 ice', '2,0,0 glowstone'], 1],
])('of %j, %i would act on the build', async (blocks, count) =>
  expect((await build(blocks)).replacements.map(({ reason }) => reason)).toEqual(
    Array(count).fill('would act on the build'),
  ),
);

test('an observer behind a piston stays if it is placed after what it watches', async () => {
  const { at, replacements } = await build(['0,0,0 piston[facing=west]', '1,0,0 observer[facing=east]', '2,0,0 stone']);
  expect([at('1,0,0').needs, replacements]).toEqual(['east', []]);
});

test.each([
  ['grass_path', 2500, 'dirt_path'],
  ['sign[rotation=3]', 1631, 'oak_sign[rotation=3]'],
  ['stone_slab[type=top]', 1631, 'smooth_stone_slab[type=top]'],
  ['stone_slab[type=top]', 2500, 'stone_slab[type=top]'],
  [
    'cobblestone_wall[north=true,east=false]',
    2000,
    'cobblestone_wall[east=none,north=low,south=none,up=true,west=none]',
  ],
  ['cauldron[level=2]', 2500, 'cauldron'],
  ['log2[variant=acacia,axis=x]', 1343, 'acacia_log[axis=x]'],
  ['wool[color=silver]', 1343, 'light_gray_wool'],
  ['wooden_slab[variant=birch,half=top]', 1343, 'birch_slab[type=top]'],
  ['grass', 1343, 'grass_block'],
])('%s of version %i is %s', async (state, version, block) =>
  expect((await build([`0,0,0 ${state}`], version)).at('0,0,0').block).toBe(block),
);

test('in any heap of blocks, no cell is filled twice and all needs lead to a block that needs nothing', () => {
  const sides = ['north', 'east', 'south', 'west'];
  const states = [
    ...'stone dirt sand water torch poppy red_carpet lantern[hanging=true] lilac lilac[half=upper] tnt'.split(' '),
    ...'oak_wall_sign red_bed oak_door observer piston'
      .split(' ')
      .flatMap((name) => sides.map((side) => `${name}[facing=${side}]`)),
    ...['oak_door[half=upper]', 'red_bed[part=head]', 'red_bed', 'vine[east=true]'],
  ];
  return fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...states), { minLength: 27, maxLength: 27 }), async (heap) => {
      const { palette, target } = await build(
        heap.map((state, n) => `${n % 3},${((n / 3) | 0) % 3},${(n / 9) | 0} ${state}`),
      );
      const cells = target.flatMap(([x, y, z, kind]) =>
        cellsOf(palette, { x, y, z }, kind).map((cell) => [showCell(cell), { x, y, z, ...palette[kind] }] as const),
      );
      const owners = new Map(cells);
      expect(owners.size).toBe(cells.length);
      for (let [, block] of cells) {
        expect(isBlockState(block.block)).toBe(true);
        for (let steps = 0; block.needs && neighbour(block, block.needs).z >= 0; steps++) {
          block = owners.get(showCell(neighbour(block, block.needs)))!;
          if (!block || steps > cells.length) throw new Error('a need is missing, or in a cycle');
        }
      }
    }),
    { numRuns: 150, seed: 1 },
  );
});

test('colours become plain cubes of their hue', async () => {
  const game = await gameData();
  const colours = fc.sample(fc.nat(0xffffff), { numRuns: 2000, seed: 1 });
  expect([...new Set(colours.map(nearestBlock))].filter((name) => findStandIn(name, game))).toEqual([]);
  expect([0xb01010, 0x000000, 0x2020a0, 0xffffff].map(nearestBlock).join()).toMatch(
    /^red_\w+,black_\w+,blue_\w+,snow_block$/,
  );
});
