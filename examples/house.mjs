// Draws house.schem. Run it from anywhere: node examples/house.mjs
import { join } from 'node:path';
import { write } from 'mound';

// x runs east, y south and z up. The walls stand on this rectangle, and the door faces south.
const [WEST, EAST, NORTH, SOUTH] = [3, 13, 3, 9];
const [MIDDLE, RIDGE] = [8, 6];
const BEAMS = 4;

const cells = new Map();
const put = (x, y, z, block, facts) => cells.set(`${x},${y},${z}`, { block, ...facts });
const fixture = (x, y, z, block, facts) => put(x, y, z, block, { fixture: true, ...facts });
const span = (from, to) => Array.from({ length: to - from + 1 }, (_, step) => from + step);
const stairs = (kind, facing, half = 'bottom') => `${kind}_stairs[facing=${facing},half=${half},shape=straight]`;
const shutter = (facing) => `spruce_trapdoor[facing=${facing},half=bottom,open=true]`;
const pane = (alongX) => `glass_pane[east=${alongX},north=${!alongX},south=${!alongX},west=${alongX}]`;

// A stone plinth, a plank floor, and white walls between oak posts.
for (const x of span(WEST, EAST)) {
  for (const y of span(NORTH, SOUTH)) {
    const [inGable, inFront] = [x === WEST || x === EAST, y === NORTH || y === SOUTH];
    put(x, y, 0, !inGable && !inFront ? 'oak_planks' : (x + 2 * y) % 5 ? 'stone_bricks' : 'mossy_stone_bricks');
    if (!inGable && !inFront) continue;
    const isPost = inFront && (inGable || Math.abs(x - MIDDLE) === 1);
    for (const z of span(1, BEAMS - 1)) put(x, y, z, isPost ? 'dark_oak_log[axis=y]' : 'calcite');
    put(x, y, BEAMS, `dark_oak_log[axis=${inFront ? 'x' : 'y'}]`);
  }
}

// The roof overhangs by one block, and is trimmed at the gables.
for (const x of span(WEST - 1, EAST + 1)) {
  const isTrim = x < WEST || x > EAST;
  for (const step of span(0, RIDGE - NORTH)) {
    for (const [y, inward, outward] of [
      [NORTH - 1 + step, 'south', 'north'],
      [SOUTH + 1 - step, 'north', 'south'],
    ]) {
      fixture(x, y, BEAMS + step, stairs(isTrim ? 'spruce' : 'brick', inward));
      if (isTrim && step > 0) fixture(x, y, BEAMS + step - 1, stairs('spruce', outward, 'top'));
      if (x === WEST || x === EAST) for (const z of span(BEAMS + 1, BEAMS + step - 1)) put(x, y, z, 'calcite');
    }
  }
  put(x, RIDGE, BEAMS + 3, 'dark_oak_log[axis=x]');
  fixture(x, RIDGE, BEAMS + 4, 'spruce_slab[type=bottom]');
}

// Each gable has a window, a post above it, and a lantern under the ridge.
for (const [x, outside, facing] of [
  [WEST, WEST - 1, 'west'],
  [EAST, EAST + 1, 'east'],
]) {
  for (const z of [BEAMS + 1, BEAMS + 2]) put(x, RIDGE, z, 'dark_oak_log[axis=y]');
  fixture(outside, RIDGE, BEAMS + 2, 'lantern[hanging=true]', { needs: 'up' });
  fixture(x, RIDGE, 2, pane(false));
  for (const y of [RIDGE - 1, RIDGE + 1]) fixture(outside, y, 2, shutter(facing));
}

// The long walls have windows with shutters and flower boxes.
for (const [y, out, facing] of [
  [NORTH, -1, 'north'],
  [SOUTH, 1, 'south'],
]) {
  for (const x of [MIDDLE - 3, MIDDLE + 3]) {
    for (const z of [2, 3]) {
      fixture(x, y, z, pane(true));
      for (const side of [-1, 1]) fixture(x + side, y + out, z, shutter(facing));
    }
    ['poppy', 'cornflower', 'oxeye_daisy'].forEach((flower, index) => {
      put(x - 1 + index, y + out, 0, 'moss_block');
      fixture(x - 1 + index, y + out, 1, flower, { needs: 'down' });
      fixture(x - 1 + index, y + 2 * out, 0, shutter(facing));
    });
  }
}

// The door, its step, and a lantern on a post at each side.
cells.delete(`${MIDDLE},${SOUTH},2`);
fixture(MIDDLE, SOUTH, 1, 'spruce_door[facing=north,hinge=left,open=false]', { needs: 'down', spans: 'up' });
fixture(MIDDLE, SOUTH + 1, 0, stairs('stone_brick', 'north'));
for (const x of [MIDDLE - 1, MIDDLE + 1]) {
  put(x, SOUTH + 1, 0, 'stone_bricks');
  fixture(x, SOUTH + 1, 1, 'spruce_fence[east=false,north=true,south=false,west=false]');
  fixture(x, SOUTH + 1, 2, 'lantern[hanging=false]', { needs: 'down' });
}

// A chimney over the stove, and the furniture.
put(EAST - 1, NORTH + 1, 1, 'furnace[facing=south,lit=false]');
for (const z of span(2, BEAMS + 4)) put(EAST - 1, NORTH + 1, z, 'stone_bricks');
fixture(EAST - 1, NORTH + 1, BEAMS + 5, 'stone_brick_wall[east=none,north=none,south=none,up=true,west=none]');
fixture(WEST + 1, NORTH + 2, 1, 'red_bed[facing=north]', { spans: 'north' });
put(WEST + 1, SOUTH - 1, 1, 'bookshelf');
put(EAST - 1, SOUTH - 1, 1, 'crafting_table');
fixture(MIDDLE, RIDGE, BEAMS + 2, 'lantern[hanging=true]', { needs: 'up' });
for (const x of span(MIDDLE - 1, MIDDLE + 1)) fixture(x, RIDGE, 1, 'red_carpet', { needs: 'down' });

await write(join(import.meta.dirname, 'house.schem'), {
  rules: 'voxel',
  maxAgents: 1,
  capacity: 64,
  durations: { enter: 1, leave: 1, moveBlock: 1, moveEmpty: 1, pickUp: 1, deliver: 1 },
  size: [EAST + 3, SOUTH + 4],
  palette: [...cells.values()],
  target: [...cells.keys()].map((cell, index) => [...cell.split(',').map(Number), index]),
});
