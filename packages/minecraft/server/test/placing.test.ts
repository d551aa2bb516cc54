// Placing and block updates, held against what the game's source of 1.21.1 does. Each test names the class.
import { formatBlockState, parseBlockState } from '@mound/model/core';
import { useItemOn } from '../src/blocks/interaction';
import { playerAt } from '../src/rules';
import { Level } from '../src/blocks/level';
import { changed, defaultState } from '../src/blocks/states';
import { canMove } from '../src/rules';

/** A place is named by the way to it from the centre, in the first letters of directions. `o` is the centre itself. */
const STEPS = { e: [1, 0, 0], w: [-1, 0, 0], u: [0, 1, 0], d: [0, -1, 0], s: [0, 0, 1], n: [0, 0, -1], o: [0, 0, 0] };
const placeOf = (way) => {
  const [x, y, z] = [0, 1, 2].map((axis) => [...way].reduce((sum, step) => sum + STEPS[step][axis], 8));
  return { x, y, z };
};
const stateOf = (text) => changed(defaultState(parseBlockState(text).name), parseBlockState(text).properties);
const [WEST, NORTH, EAST] = [90, 180, 270];

function levelWith(blocks) {
  const level = new Level();
  for (const [way, block] of Object.entries(blocks)) level.setByCommand(placeOf(way), stateOf(block));
  return level;
}

function expectBlocks(level, blocks) {
  level.runScheduled();
  const shown = ([way, block]) => {
    const { name, properties } = level.get(placeOf(way));
    const asked = Object.entries(properties).filter(([key]) => key in parseBlockState(block).properties);
    return formatBlockState({ name, properties: Object.fromEntries(asked) });
  };
  expect(Object.entries(blocks).map(shown)).toEqual(
    Object.values(blocks).map((block) => formatBlockState(parseBlockState(block))),
  );
}

const floor = { d: 'stone' };
const wall = { n: 'stone' };
const onWall = { on: 'n', face: 'south' };
const ceiling = { on: 'u', face: 'down' };
const chest = { e: 'chest[facing=north]' };
const onChest = { on: 'e', face: 'west', sneaking: true };
const within = (x, y, z) => ({ players: [playerAt({ x: 8 + x, y: 8 + y, z: 8 + z })] });

// The click is on top of the block under the centre, by a player who looks south, unless it says otherwise.
test.each([
  ['BlockPlaceContext: air takes a click', {}, 'stone', { on: 'o' }, { o: 'stone', u: 'air' }],
  ['BlockPlaceContext: grass gives way', { dd: 'dirt', d: 'short_grass' }, 'stone', {}, { d: 'stone', o: 'air' }],
  ['BlockPlaceContext: a flower does not', { d: 'dirt', o: 'poppy' }, 'stone', {}, { o: 'poppy' }],
  ['SnowLayerBlock: one layer gives way', { dd: 'dirt', d: 'snow' }, 'stone', {}, { d: 'stone' }],
  ['SnowLayerBlock: two do not', { dd: 'dirt', d: 'snow[layers=2]' }, 'stone', {}, { o: 'stone' }],
  ['SnowyDirtBlock', { d: 'grass_block' }, 'snow', {}, { d: 'grass_block[snowy=true]' }],
  ['SlabBlock: doubles', { d: 'oak_slab' }, 'oak_slab', { sneaking: true }, { d: 'oak_slab[type=double]', o: 'air' }],
  [
    'SlabBlock: from the side',
    { n: 'oak_slab' },
    'oak_slab',
    { ...onWall, height: 0.6 },
    { n: 'oak_slab[type=double]' },
  ],
  ['SlabBlock: not by its full half', { n: 'oak_slab' }, 'oak_slab', onWall, { o: 'oak_slab[type=bottom]' }],
  ['SlabBlock: not with another', { d: 'oak_slab' }, 'stone_slab', {}, { o: 'stone_slab' }],
  ['CandleBlock', { dd: 'stone', d: 'candle' }, 'candle', {}, { d: 'candle[candles=2]' }],
  ['RotatedPillarBlock', wall, 'oak_log', onWall, { o: 'oak_log[axis=z]' }],
  ['AbstractFurnaceBlock', floor, 'furnace', { yaw: WEST }, { o: 'furnace[facing=east]' }],
  ['BarrelBlock', floor, 'barrel', { pitch: 60 }, { o: 'barrel[facing=up]' }],
  ['LeavesBlock', floor, 'oak_leaves', {}, { o: 'oak_leaves[persistent=true]' }],
  ['StairBlock', wall, 'oak_stairs', { ...onWall, height: 0.6 }, { o: 'oak_stairs[facing=south,half=top]' }],
  [
    'StairBlock: outer',
    { ...floor, s: 'stone_stairs[facing=east]' },
    'oak_stairs',
    {},
    { o: 'oak_stairs[shape=outer_left]' },
  ],
  [
    'StairBlock: inner',
    { ...floor, e: 'oak_stairs[facing=east]' },
    'oak_stairs',
    {},
    { e: 'oak_stairs[shape=inner_right]' },
  ],
  ['TrapDoorBlock', wall, 'oak_trapdoor', { ...onWall, yaw: EAST }, { o: 'oak_trapdoor[facing=south,half=bottom]' }],
  ['DoorBlock', { ...floor, w: 'stone' }, 'oak_door', {}, { u: 'oak_door[facing=south,half=upper,hinge=right]' }],
  ['DoorBlock: needs room', { ...floor, u: 'stone' }, 'oak_door', {}, { o: 'air' }],
  ['DoorBlock: needs a whole face', { d: 'oak_slab' }, 'oak_door', {}, { o: 'air' }],
  [
    'DoorBlock: opens',
    { nd: 'stone', n: 'oak_door', nu: 'oak_door[half=upper]' },
    'stone',
    onWall,
    { o: 'air', nu: 'oak_door[open=true]' },
  ],
  ['BedBlock', floor, 'red_bed', { yaw: NORTH }, { o: 'red_bed[part=foot]', n: 'red_bed[facing=north,part=head]' }],
  ['BedBlock: needs room by the look', { ...floor, s: 'stone' }, 'red_bed[facing=east]', {}, { o: 'air' }],
  ['DoublePlantBlock', { d: 'dirt' }, 'peony', {}, { u: 'peony[half=upper]' }],
  ['ServerPlayerGameMode: a table is used', { d: 'crafting_table' }, 'stone', {}, { o: 'air' }],
  ['ServerPlayerGameMode: not while sneaking', { d: 'crafting_table' }, 'stone', { sneaking: true }, { o: 'stone' }],
  [
    'StandingAndWallBlockItem: the face decides',
    { ...floor, ...wall },
    'torch',
    { ...onWall, pitch: 90 },
    { o: 'wall_torch[facing=south]' },
  ],
  ['StandingAndWallBlockItem: then the look', { ...floor, ...wall }, 'torch', { on: 'o', pitch: 90 }, { o: 'torch' }],
  ['WallTorchBlock: leaves hold none', { n: 'oak_leaves' }, 'torch', onWall, { o: 'air' }],
  ['BaseTorchBlock: a fence does', { d: 'oak_fence' }, 'torch', {}, { o: 'torch' }],
  ['WallSignBlock: a fence is solid', { n: 'oak_fence' }, 'oak_sign', onWall, { o: 'oak_wall_sign[facing=south]' }],
  ['HangingSignItem', { u: 'chain' }, 'oak_hanging_sign', ceiling, { o: 'oak_hanging_sign' }],
  ['LanternBlock', { u: 'oak_slab' }, 'lantern', ceiling, { o: 'lantern[hanging=true]' }],
  ['LanternBlock: not under a top slab', { u: 'oak_slab[type=top]' }, 'lantern', ceiling, { o: 'air' }],
  ['FaceAttachedHorizontalDirectionalBlock', { u: 'stone' }, 'lever', ceiling, { o: 'lever[face=ceiling]' }],
  ['VineBlock', wall, 'vine', onWall, { o: 'vine[north=true,south=false]' }],
  ['BushBlock', floor, 'poppy', {}, { o: 'air' }],
  ['CropBlock', { d: 'farmland' }, 'wheat_seeds[age=7]', {}, { o: 'wheat[age=7]', d: 'farmland' }],
  ['HoeItem', { d: 'dirt' }, 'iron_hoe', {}, { d: 'farmland' }],
  ['DirtPathBlock', { d: 'dirt_path' }, 'stone', {}, { d: 'dirt' }],
  ['FallingBlock', { ...wall, ddd: 'stone' }, 'sand', onWall, { o: 'air', dd: 'sand' }],
  ['FallingBlock: breaks on a slab', { ...wall, ddd: 'oak_slab' }, 'sand', onWall, { o: 'air', dd: 'air' }],
  [
    'FenceBlock',
    { ...floor, ...wall, e: 'birch_fence', w: 'nether_brick_fence', s: 'melon' },
    'oak_fence',
    {},
    { o: 'oak_fence[north=true,east=true,west=false,south=false]', e: 'birch_fence[west=true]' },
  ],
  [
    'WallBlock',
    { ...floor, ...wall, s: 'glass_pane', u: 'stone' },
    'brick_wall',
    {},
    { o: 'brick_wall[north=tall,south=tall,east=none,up=false]', s: 'glass_pane[north=true]' },
  ],
  ['ChestBlock: joins', { ...floor, ...chest }, 'chest', {}, { o: 'chest[type=left]', e: 'chest[type=right]' }],
  ['ChestBlock: not while sneaking', { ...floor, ...chest }, 'chest', { sneaking: true }, { e: 'chest[type=single]' }],
  [
    'ChestBlock: but with the clicked one',
    chest,
    'chest',
    { ...onChest, yaw: EAST },
    { o: 'chest[facing=north,type=left]' },
  ],
  [
    'BlockItem: the component sets properties',
    floor,
    'oak_door[facing=east,axis=x,hinge=up]',
    {},
    { u: 'oak_door[facing=east]' },
  ],
  [
    'BlockItem: after the shape of stairs',
    { ...floor, s: 'oak_stairs[facing=east]' },
    'oak_stairs[half=top]',
    {},
    { o: 'oak_stairs[half=top,shape=outer_left]' },
  ],
  ['BlockItem: and cannot spare a support', {}, 'lantern[hanging=true]', { on: 'o' }, { o: 'air' }],
  ['BlockItem: a torch fits inside a player', floor, 'torch', within(0.5, 0, 0.5), { o: 'torch' }],
  ['BlockItem: a slab fits under one', floor, 'oak_slab', within(0.5, 0.5, 0.5), { o: 'oak_slab' }],
  ['BlockItem: a fence does not', floor, 'oak_fence', within(0.5, 1.2, 0.5), { o: 'air' }],
  ['GameMasterBlockItem', floor, 'command_block', {}, { o: 'air' }],
])('%s', (_, before, held, { on = 'd', face = 'up', height = 0.4, yaw = 0, players = [], ...pose }, after) => {
  const level = levelWith(before);
  const click = { block: placeOf(on), face, cursor: { x: 0.5, y: height, z: 0.5 }, item: parseBlockState(held) };
  useItemOn(level, { ...click, yaw, headYaw: yaw, pitch: 0, sneaking: false, ...pose }, players);
  expectBlocks(level, after);
});

test.each([
  [
    { o: 'stone', u: 'oak_door', uu: 'oak_door[half=upper]', e: 'ladder[facing=east]' },
    { u: 'air', uu: 'air', e: 'air' },
  ],
  [{ o: 'red_bed[facing=east]', e: 'red_bed[facing=east,part=head]' }, { e: 'air' }],
  [{ o: 'chest[type=left]', e: 'chest[type=right]' }, { e: 'chest[type=single]' }],
  [{ o: 'stone', d: 'chain', dd: 'lantern[hanging=true]' }, { dd: 'lantern' }],
  [
    { o: 'stone', s: 'vine[north=true]', sd: 'vine[north=true]' },
    { s: 'air', sd: 'air' },
  ],
  [
    { d: 'stone', o: 'stone', u: 'sand', uu: 'gravel' },
    { o: 'sand', u: 'gravel', uu: 'air' },
  ],
])('digging the centre of %j leaves %j', (before, after) => {
  const level = levelWith(before);
  expectBlocks(level, before);
  level.set(placeOf('o'), defaultState('air'));
  expectBlocks(level, after);
});

test('a player collides with shapes, not with cells', () => {
  const canEnter = (blocks) => canMove(levelWith(blocks), { x: 7.5, y: 8, z: 8.5 }, { x: 8.5, y: 8, z: 8.5 });
  expect([{ o: 'oak_trapdoor[open=true]' }, { d: 'oak_fence' }, { u: 'oak_slab[type=top]' }].map(canEnter)).toEqual([
    true,
    false,
    false,
  ]);
});
