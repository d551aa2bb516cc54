import { deflateSync, gzipSync } from 'node:zlib';
import { SCAFFOLD_MATERIAL, surround } from '@mound/model/core';
import fc from 'fast-check';
import { anyGrid, read, refusal, stacksOf } from './helpers';
import { file, legacy, litematic, sponge, structure, type Box } from './schematic-files';

const stacksIn = async (bytes, options?) => stacksOf((await read(bytes, options)).instance);
/** The one row of a schematic that is one block deep. */
const rowIn = async (bytes, options?) => (await stacksIn(bytes, options))[1].slice(1, -1);

const anyStacks = anyGrid(fc.array(fc.constantFrom('stone', 'glass', 'bricks', 'red_wool'), { maxLength: 4 })).map(
  ([[first, ...rest], ...rows]) => [[['stone', ...first], ...rest], ...rows],
);
const boxOf = (stacks): Box => [0, 1, 2, 3, 4].map((y) => stacks.map((row) => row.map((stack) => stack[y] ?? 'air')));

const LEGACY_IDS = { air: [0, 0], stone: [1, 0], glass: [20, 0], bricks: [45, 0], red_wool: [35, 14] };
const asLegacy = (box: Box) =>
  legacy(
    [box[0][0].length, box.length, box[0].length],
    ...([0, 1].map((part) => box.flat(2).map((name) => LEGACY_IDS[name][part])) as [number[], number[]]),
  );

test.each([
  ['Sponge 1', 'schem', (box, unused) => sponge(box, 1, unused)],
  ['Sponge 2', 'schem', (box, unused) => sponge(box, 2, unused)],
  ['Sponge 3', 'schem', (box, unused) => sponge(box, 3, unused)],
  ['legacy', 'schematic', asLegacy],
  ['litematic', 'litematic', (box, unused, flipped) => litematic([{ box, corner: [-3, 5, 2], flipped }], unused)],
  ['structure', 'nbt', structure],
])('%s files give each block in its place, compressed or not', (_, format, write) =>
  fc.assert(
    fc.asyncProperty(
      anyStacks,
      fc.constantFrom(0, 3, 20, 126, 300),
      fc.tuple(fc.boolean(), fc.boolean(), fc.boolean()),
      fc.constantFrom(gzipSync, deflateSync, Buffer.from),
      async (stacks, unused, flipped, pack) => {
        const input = await read(pack(write(boxOf(stacks), unused, flipped)));
        expect([input.format, stacksOf(input.instance), input.notes]).toEqual([format, surround(stacks, 1, []), []]);
      },
    ),
    { numRuns: 30 },
  ),
);

test("a litematic's regions join, and one's air does not erase another's blocks", async () => {
  const regions = [
    { box: [[['stone', 'bricks']]], corner: [-1, 7, 4], flipped: [true, true, true] },
    { box: [[['air', 'air', 'dirt']], [['glass', 'air', 'air']]], corner: [0, 7, 4] },
  ];
  expect(await rowIn(litematic(regions))).toEqual([['stone'], ['bricks', 'glass'], [], ['dirt']]);
});

test('legacy ids above 255 follow the order of the tool that wrote them', async () => {
  const replaced = async (more) =>
    (await read(legacy([2, 1, 1], [1, 4], [0, 0], more))).replacements.map(({ from }) => from);
  expect(await replaced({ AddBlocks: [0x01], WEOffsetX: 0 })).toEqual(['id:257']);
  expect(await replaced({ AddBlocks: [0x01] })).toEqual(['id:260']);
});

describe('overhangs', () => {
  const arch = sponge(
    [[['air', 'cave_air']], [['stone', 'air']], [['stone', 'structure_void']], [['bricks', 'glass']]],
    2,
  );

  test('are counted and located, with the choices', async () => {
    expect(await refusal(arch, { rules: 'exclusive' })).toMatch(
      /1 of its 4 blocks.*\(1, 3, 0\)[^]*--overhangs fill.*6 blocks[^]*--overhangs drop.*3 blocks/,
    );
  });

  test('are filled from the lowest occupied layer', async () => {
    expect(await rowIn(arch, { overhangs: 'fill' })).toEqual([
      ['stone', 'stone', 'bricks'],
      ['glass', 'glass', 'glass'],
    ]);
    expect((await read(arch, { overhangs: 'fill' })).notes).toEqual(['Added 2 blocks under 1 overhanging block.']);
  });

  test('are dropped', async () => {
    expect(await rowIn(arch, { overhangs: 'drop' })).toEqual([['stone', 'stone', 'bricks'], []]);
    expect((await read(arch, { overhangs: 'drop' })).notes).toEqual(['Dropped 1 overhanging block.']);
  });

  test('a shrunk column keeps its roof', async () => {
    expect(await rowIn(arch, { overhangs: 'drop', scale: 0.5 })).toEqual([['stone', 'bricks']]);
  });
});

describe('materials', () => {
  test.each([
    ['oak_stairs[facing=east]', 'oak_planks', 'not a full cube'],
    ['stone_brick_wall', 'stone_bricks', 'not a full cube'],
    ['cut_copper_slab', 'waxed_cut_copper', 'not a full cube'],
    ['light_blue_carpet', 'light_blue_concrete', 'not a full cube'],
    ['torch', 'bricks', 'not a full cube'],
    ['sand', 'sandstone', 'unstable'],
    ['lime_concrete_powder', 'lime_concrete', 'unstable'],
    ['ice', 'light_blue_stained_glass', 'unstable'],
    ['tnt', 'red_wool', 'unstable'],
    ['furnace', 'cobblestone', 'not plain'],
    [SCAFFOLD_MATERIAL, 'light_blue_concrete', 'used for scaffolding'],
    ['create:cogwheel', 'bricks', 'unknown'],
  ])('%s becomes %s, and is listed', async (state, to, reason) => {
    const { instance, replacements, notes } = await read(sponge([[['bricks', state, 'bricks']]], 2));
    const from = state.split('[')[0];
    expect(stacksOf(instance)[1][2]).toEqual([to]);
    expect(replacements).toEqual([{ from, to, count: 1, reason }]);
    expect(notes[0]).toContain(`${from} → ${to}`);
  });
});

test.each([
  ['only air', sponge([[['air']]], 3), /no blocks, only air/],
  ['a newer version', sponge([[['stone']]], 4), /version 4, and Mound reads versions 1 to 3/],
  ['too few blocks', sponge([[['stone']]], 2, 0, { Width: { type: 'short', value: 2 } }), /fewer blocks than its size/],
  ['half a file', sponge([[['stone']]], 2).subarray(0, 60), /cut short/],
  ['half a gzip stream', gzipSync(sponge([[['stone']]], 2)).subarray(0, 40), /damaged or cut short/],
  ['other NBT data', file({ Data: { type: 'int', value: 1 } }), /NBT data, but no Sponge schematic/],
])('%s is refused', async (_, bytes, message) => expect(await refusal(bytes)).toMatch(message));
