import { NEWEST_VERSION } from '@mound/minecraft/common';
import { cellKey, FACES, formatBlockState, parseBlockState } from '@mound/model/core';
import { CellGrid, contentOf } from '@mound/viewing/playback';
import fc from 'fast-check';
import minecraftData from 'minecraft-data';
import { modelOf } from '../src/web/blocks/model';
import { ModelLibrary } from '../src/web/blocks/model-library';
import { colourOf } from '../src/web/blocks/paints';
import { Surface } from '../src/web/blocks/surface';

const { blocksArray, blocksByName, blockCollisionShapes } = minecraftData(NEWEST_VERSION.data);

/** A block's states in the order of the game's ids, each with its collision boxes. */
function statesOf({ name, states }) {
  const valuesOf = ({ type, values }) => (type === 'bool' ? ['true', 'false'] : values);
  const all = states.reduce(
    (partial, state) => partial.flatMap((known) => valuesOf(state).map((value) => ({ ...known, [state.name]: value }))),
    [{}],
  );
  const ids = blockCollisionShapes.blocks[name];
  return all.map((properties, at) => ({ name, properties, boxes: blockCollisionShapes.shapes[ids[at] ?? ids] }));
}

const cornersOf = ({ matrix }) =>
  [-0.5, 0.5].flatMap((u) =>
    [-0.5, 0.5].map((v) => [0, 1, 2].map((axis) => 0.5 + matrix[12 + axis] + u * matrix[axis] + v * matrix[4 + axis])),
  );
const modelFor = (text) => modelOf(parseBlockState(text));

test('every block of the game has a colour, and a shape of its own unless it fills its cell', () => {
  const uncoloured = blocksArray.filter(({ name }) => !/^#[0-9a-f]{6}$/.test(colourOf(name) ?? ''));
  expect(uncoloured.map(({ name }) => name)).toEqual([]);
  const misshapen = blocksArray.filter((block) => {
    const states = statesOf(block);
    const usual = states[block.defaultState - block.minStateId];
    const models = [states[0], usual, states.at(-1), { name: block.name, properties: {} }].map((each) => modelOf(each));
    const points = models.flatMap(({ faces }) => faces.flatMap(cornersOf)).flat();
    const fills = models[1].covers.every((cover) => cover.every((row) => row === 0xffff));
    return !points.every((at) => at > -1 && at < 2) || fills !== (String(usual.boxes) === '0,0,0,1,1,1');
  });
  // What looks like a cube although one sinks into it or walks through it, and cages that one can see into.
  const looksOtherwise =
    /air$|^(water|lava|bubble_column|mud|soul_sand|honey_block|powder_snow|end_gateway|structure_void)$|spawner|moving/;
  expect(misshapen.map(({ name }) => name).filter((name) => !looksOtherwise.test(name))).toEqual([]);
});

test.each([
  [
    'oak_planks oak_stairs oak_fence_gate oak_door oak_wall_sign stripped_oak_log',
    'dark_oak_planks oak_log oak_leaves',
  ],
  [
    'red_wool red_bed red_wall_banner red_stained_glass_pane',
    'red_sand red_terracotta redstone_block red_nether_bricks',
  ],
  ['stone stone_brick_wall stone_button', 'sandstone redstone_wire end_stone blackstone glowstone mossy_stone_bricks'],
  ['oxidized_copper waxed_oxidized_cut_copper_slab', 'copper_block weathered_copper exposed_copper'],
  ['exposed_copper exposed_copper_chain exposed_copper_chest exposed_copper_bars', 'iron_chain chest iron_bars'],
  ['chain iron_chain', 'copper_chain copper_lantern lantern'],
  ['pale_oak_planks pale_oak_shelf', 'oak_shelf pale_oak_log pale_oak_leaves oak_leaves'],
  ['resin_block resin_brick_wall', 'bricks pale_moss_block moss_block short_dry_grass short_grass'],
])('%s share a colour, unlike %s', (alike, others) => {
  const colours = (names) => new Set(names.split(' ').map(colourOf)).size;
  expect([colours(alike), colours(`${alike} ${others}`)]).toEqual([1, 1 + others.split(' ').length]);
});

test.each(
  'oak_stairs oak_slab oak_door oak_trapdoor ladder glass_pane chest end_rod iron_chain oak_shelf copper_bars cocoa piston'.split(
    ' ',
  ),
)('in each state, %s lies where the game has it', (name) => {
  const slack = name === 'cocoa' ? 0.2 : 0.07;
  for (const { boxes, ...state } of statesOf(blocksByName[name])) {
    const points = modelOf(state).faces.flatMap(cornersOf);
    const isInside = (point) =>
      boxes.some((box) => point.every((at, axis) => at > box[axis] - slack && at < box[axis + 3] + slack));
    const heights = (list) => list.map((point) => point[1]);
    const isAsHigh = Math.max(...heights(points)) > Math.max(...boxes.map((box) => box[4])) - slack - 0.1;
    expect([formatBlockState(state), points.every(isInside), isAsHigh]).toEqual([formatBlockState(state), true, true]);
  }
});

test('a log shows its rings along its axis, and glass is see-through', () => {
  const ringsOf = (text) => modelFor(text).faces.flatMap(({ pattern, side }) => (pattern === 'rings' ? [side] : []));
  expect(['x', 'z', 'y'].map((axis) => ringsOf(`oak_log[axis=${axis}]`))).toEqual([
    [0, 1],
    [2, 3],
    [4, 5],
  ]);
  expect(['glass', 'red_stained_glass_pane', 'stone'].map((name) => modelFor(name).isClear)).toEqual([
    true,
    true,
    false,
  ]);
});

const EXTENT = { width: 5, depth: 5, height: 3 };

/** The properties of the first block, with the others beyond its faces. */
function among(block, neighbours) {
  const cells = new CellGrid(EXTENT);
  cells.set(2, 2, 1, contentOf(0));
  Object.keys(neighbours).forEach((face, at) =>
    cells.set(2 + FACES[face].x, 2 + FACES[face].y, 1 + FACES[face].z, contentOf(at + 1)),
  );
  const library = new ModelLibrary([block, ...Object.values(neighbours)].map((each) => ({ block: each })));
  return new Surface(cells, library, Infinity).modelAt(2, 2, 1).state.properties;
}

const stairs = (facing, half = 'bottom') => `oak_stairs[facing=${facing},half=${half}]`;

test.each([
  [stairs('north'), { north: stairs('west') }, { shape: 'outer_left' }],
  [stairs('north'), { south: stairs('east') }, { shape: 'inner_right' }],
  [stairs('north'), { north: stairs('west'), east: stairs('north') }, { shape: 'straight' }],
  [stairs('north'), { north: stairs('west', 'top') }, { shape: 'straight' }],
  [
    'oak_fence',
    { north: 'birch_fence', east: 'nether_brick_fence', south: 'oak_leaves', west: 'oak_fence_gate[facing=north]' },
    { north: 'true', east: 'false', south: 'false', west: 'true' },
  ],
  [
    'glass_pane',
    { north: 'glass', east: stairs('west'), south: 'oak_slab', west: 'iron_bars' },
    { north: 'true', east: 'true', south: 'false', west: 'true' },
  ],
  ['copper_bars', { north: 'iron_bars', east: 'oak_fence' }, { north: 'true', east: 'false' }],
  ['brick_wall', { north: 'stone', south: 'brick_wall' }, { north: 'low', east: 'none', up: 'false' }],
  ['brick_wall', { north: 'stone', south: 'stone', up: 'torch' }, { up: 'true' }],
  ['brick_wall', { north: 'stone', east: 'stone', up: 'stone' }, { north: 'tall', up: 'true' }],
])('%s beside %j has %j', (block, neighbours, properties) => {
  expect(among(block, neighbours)).toMatchObject(properties);
});

function facesAt(surface, cell) {
  const model = surface.modelAt(cell.x, cell.y, cell.z);
  const corners = new Float32Array(4);
  const shown = model?.faces.filter((face) => !surface.isHidden(face, model, cell)) ?? [];
  return shown.map((face) => (surface.occlusion(face, cell, corners), `${face.matrix} ${corners}`));
}

test.each([
  ['stone', 'stone', 4],
  ['stone', 'glass', 5],
  ['glass', 'glass', 4],
  ['oak_slab', 'stone_slab', 4],
  ['stone', 'oak_slab', 5],
])('%s on the floor beside %s shows %i faces', (block, other, count) => {
  const cells = new CellGrid(EXTENT);
  [0, 1].forEach((at) => cells.set(1 + at, 1, 0, contentOf(at)));
  const surface = new Surface(cells, new ModelLibrary([{ block }, { block: other }]), Infinity);
  expect(facesAt(surface, { x: 1, y: 1, z: 0 })).toHaveLength(count);
});

test('redrawing only the cells that a change or a cut names gives the same picture as drawing afresh', () => {
  const names = ['stone', 'glass', 'oak_fence', 'brick_wall', 'glass_pane', stairs('north'), stairs('east')];
  const library = new ModelLibrary(names.map((block) => ({ block })));
  const cell = fc.record({ x: fc.nat(2), y: fc.nat(2), z: fc.nat(2) });
  const change = fc.tuple(cell, fc.integer({ min: -2, max: names.length - 1 }), fc.constantFrom(1, 2, 3, 3, 3));
  fc.assert(
    fc.property(fc.array(change, { minLength: 30, maxLength: 40 }), (changes) => {
      const cells = new CellGrid(EXTENT);
      const surface = new Surface(cells, library, Infinity);
      const drawn = new Map();
      for (const [at, block, levels] of changes) {
        cells.set(at.x, at.y, at.z, contentOf(block));
        for (const stale of surface.update([at])) drawn.set(cellKey(EXTENT, stale), facesAt(surface, stale));
        if (levels < 3)
          for (const stale of surface.cut(levels + 1)) drawn.set(cellKey(EXTENT, stale), facesAt(surface, stale));
      }
      const afresh = new Surface(cells, library, (changes.findLast(([, , levels]) => levels < 3)?.[2] ?? Infinity) + 1);
      for (const [at] of changes) expect(drawn.get(cellKey(EXTENT, at)) ?? []).toEqual(facesAt(afresh, at));
    }),
    { numRuns: 15 },
  );
});
