import { readFileSync } from 'node:fs';
import { packagePath } from '@mound/bundles';
import { PROFILES } from '@mound/model/core';
import Ajv from 'ajv';
import nbt from 'prismarine-nbt';
import { defaultAgents } from '../src/voxels/agents';
import { blocksIn, read, refusal, rendered } from './helpers';
import { file, legacy, litematic, sponge, structure } from './schematic-files';

const house = readFileSync(packagePath('examples', 'house.schem'));
const STAIRS = 'oak_stairs[facing=west,half=top,shape=inner_left]';
const arch = [[['air', 'air']], [['oak_log[axis=z]', 'air']], [['stone', STAIRS]]];
const instanceIn = async (bytes, options?) => (await read(bytes, options)).instance;

test.each([
  ['Sponge 2', sponge(arch, 2)],
  ['Sponge 3', sponge(arch, 3)],
  ['litematic', litematic([{ box: arch }])],
  ['structure', structure(arch)],
])('a %s file with an overhang keeps its states, on the floor and with a margin', async (_, bytes) => {
  const instance = await instanceIn(bytes);
  expect(instance).toMatchObject({ rules: 'voxel', capacity: 64, maxAgents: 2, size: [6, 5] });
  expect(blocksIn(instance)).toEqual({ '2,2,0': 'oak_log[axis=z]', '2,2,1': 'stone', '3,2,1': STAIRS });
});

test('numeric ids give doors their hinges, stairs their shapes and fences their joins', async () => {
  const bytes = legacy([4, 2, 1], [64, 53, 85, 1, 64, 0, 0, 0], [1, 6, 0, 0, 8, 0, 0, 0]);
  expect(Object.values(blocksIn(await instanceIn(bytes, { rules: 'voxel' })))).toEqual([
    'oak_door[facing=south,hinge=left,open=false]',
    'oak_stairs[facing=south,half=top,shape=straight]',
    'oak_fence[east=true,north=false,south=false,west=false]',
    'stone',
  ]);
});

test('with numeric ids, a tile entity gives a banner its colour', async () => {
  const banner = { x: nbt.int(0), y: nbt.int(0), z: nbt.int(0), Base: nbt.int(4) };
  const tags = nbt.parseUncompressed(legacy([1, 1, 1], [176], [3])).value;
  const bytes = file({ ...tags, TileEntities: nbt.list(nbt.comp([banner])) });
  expect((await instanceIn(bytes, { rules: 'voxel' })).palette[0].block).toBe('blue_banner[rotation=3]');
});

test.each([
  [{}, [5, 5]],
  [{ capacity: 5 }, [7, 7]],
  [{ margin: 0 }, [3, 3]],
  [{ margin: 3 }, [9, 9]],
])('a height map under voxel rules with %j has the size %j', async (options, size) => {
  const instance = await instanceIn('heights: [[3]]\nmaterials: [dirt, glass]', { rules: 'voxel', ...options });
  expect([instance.size, Object.values(blocksIn(instance))]).toEqual([size, ['dirt', 'glass', 'glass']]);
});

test('a shrunk room stays hollow', async () => {
  const side = [...Array(12).keys()];
  const room = side.map((y) =>
    side.map((z) => side.map((x) => ([x, y, z].some((at) => at % 11 === 0) ? 'stone' : 'air'))),
  );
  expect((await instanceIn(sponge(room, 2), { scale: '1/3' })).target).toHaveLength(4 ** 3 - 2 ** 3);
});

test.each(['schem', 'json', 'yaml'] as const)('the house reads back from %s', async (format) => {
  const { instance, replacements } = await read(house);
  expect(replacements).toEqual([]);
  expect(await instanceIn(rendered(instance, format))).toEqual(instance);
});

test('a schematic is written with both halves', async () => {
  const { instance } = await read(rendered(await instanceIn(house), 'schem'), {
    overhangs: 'drop',
    rules: 'exclusive',
  });
  const door = instance.materials.palette.indexOf('spruce_planks');
  expect(instance.materials.columns[9 + 1][8].slice(1, 3)).toEqual([door, door]);
});

test('a large YAML instance reads back', async () => {
  const instance = await instanceIn(JSON.stringify(Array(40).fill(Array(40).fill(12))), { rules: 'voxel' });
  expect(JSON.stringify(await instanceIn(rendered(instance, 'yaml')))).toBe(JSON.stringify(instance));
});

const SITE = {
  rules: 'voxel',
  maxAgents: 1,
  capacity: 2,
  durations: PROFILES.unit,
  size: [4, 3],
  palette: [{ block: 'oak_log[axis=x]' }],
  target: [[1, 1, 0, 0]],
  initial: [[2, 1, 0, -1]],
};
const actions = [
  { type: 'enter', x: 1, y: 0, carrying: 1 },
  { type: 'deliver', x: 1, y: 1, z: 0, block: 0, against: 'down' },
  { type: 'pick_up', x: 2, y: 1, z: 0 },
  { type: 'leave' },
].map((action, start) => ({ ...action, start, end: start + 1 }));
const PLAN = { version: 2, status: 'feasible', makespan: 4, sumOfCosts: 3, instance: SITE, agents: [{ actions }] };

test('an instance file with a size stays exact, and plans and instances fit their schemas', async () => {
  const { plan } = await read(JSON.stringify(PLAN));
  expect([await instanceIn(JSON.stringify(SITE)), plan]).toEqual([SITE, PLAN]);
  expect((await read(rendered(plan!, 'plan'))).plan).toEqual(PLAN);
  for (const [name, format] of [
    ['voxel-plan', 'plan'],
    ['voxel-instance', 'json'],
  ] as const) {
    const fits = new Ajv({ strictTypes: false }).compile(
      JSON.parse(readFileSync(packagePath('schemas', `${name}.schema.json`), 'utf8')),
    );
    const written = rendered(plan!, format).toString();
    expect([written, written.replace('[1,1,0,0]', '[1,1,0]')].map((text) => fits(JSON.parse(text)))).toEqual([
      true,
      false,
    ]);
  }
  expect(() => rendered(plan!, 'csv')).toThrow(/"csv" is for height maps/);
});

test("a plan's unknown blocks and properties are replaced", async () => {
  const blockFor = async (block) =>
    (await instanceIn(JSON.stringify(PLAN).replace('oak_log[axis=x]', block))).palette[0].block;
  expect([await blockFor('oak_log[axis=x,colour=red]'), await blockFor('cheese')]).toEqual([
    'oak_log[axis=x]',
    'sandstone',
  ]);
});

test.each([
  ['1', { capacity: 2 }, /only for voxel rules/],
  ['1', { rules: 'voxel', capacity: 0 }, /--capacity must be/],
  [PLAN, { capacity: 3 }, /--capacity 3 contradicts this plan/],
  [{ ...PLAN, version: 3 }, {}, /version 3, and Mound reads version 2/],
  [{ ...SITE, target: [[1, 1, 0]] }, {}, /four whole numbers/],
  [{ ...SITE, target: [[0, 1, 0, 0]] }, {}, /not inside the border/],
  [SITE, { rules: 'exclusive' }, /initial blocks/],
  ['900 900\n'.repeat(1000).replaceAll('\n', ' 900\n'), { rules: 'voxel' }, /limit of 2,000,000 blocks/],
])('bad input %# is refused', async (file, options, message) =>
  expect(await refusal(typeof file === 'string' ? file : JSON.stringify(file), options as never)).toMatch(message),
);

test.each([
  [20, 10, 16, 2],
  [627, 16, 16, 8],
  [627, 6, 16, 3],
  [50_000, 100, 16, 32],
  [50_000, 100, 4, 20],
  [50_000, 100, 2, 6],
  [50_000, 100, 0.5, 2],
])('%i blocks on a grid %i wide, with %i GB, get %i agents', (blocks, side, gigabytes, agents) =>
  expect(defaultAgents({ size: [side, side], palette: [], target: Array(blocks) }, gigabytes * 2 ** 30).agents).toBe(
    agents,
  ),
);
