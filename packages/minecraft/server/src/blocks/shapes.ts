// What follows from a block's shape: what collides with it, and what its faces can hold.
import type { Face } from '@mound/model/core';
import { axisOf } from '@mound/minecraft/common';
import { data } from '../data';
import type { State } from './states';

/** The low corner's x, y and z, and then the high corner's, within a cell. A fence reaches above its cell. */
export type Box = readonly number[];
/** On a face, in sixteenths: the low corner and then the high one. */
export type Rectangle = readonly [number, number, number, number];

const { blocks, shapes } = data.blockCollisionShapes as unknown as {
  blocks: Record<string, number | number[]>;
  shapes: Record<number, Box[]>;
};
const CUBE: Box[] = [[0, 0, 0, 1, 1, 1]];
const WHOLE: Rectangle = [0, 0, 16, 16];
/** The parts of a face that must be there, for each of the game's three kinds of support. */
const SUPPORTS = {
  full: [WHOLE],
  centre: [[7, 7, 9, 9]],
  rim: [
    [0, 0, 16, 2],
    [0, 14, 16, 16],
    [0, 0, 2, 16],
    [14, 0, 16, 16],
  ],
} satisfies Record<string, Rectangle[]>;

const ALWAYS_SOLID =
  /_(sign|banner|pressure_plate|fence_gate|wall)$|^dead_.*coral|(lantern|chain|lightning_rod)$|^(cobweb|cake|turtle_egg|conduit|bamboo|bamboo_sapling|bell|amethyst_cluster|sculk_vein|pointed_dripstone)$/;
const NEVER_SOLID = /^(ladder|snow|end_rod|chorus_plant|chorus_flower|(flowering_)?azalea|big_dripleaf|scaffolding)$/;
/** The least mean of a solid block's three extents. */
const SOLID_SIZE = 35 / 48;
const REPLACEABLE =
  /^((cave_|void_)?air|water|lava|(short|tall)_(dry_)?grass|(large_)?fern|(dead_)?bush|leaf_litter|resin_clump|(tall_)?seagrass|(soul_)?fire|snow|vine|glow_lichen|light|structure_void|bubble_column|(warped|crimson|hanging)_roots|nether_sprouts)$/;

export function collisionBoxes({ id, name }: State): readonly Box[] {
  const shape = blocks[name]!;
  return shapes[typeof shape === 'number' ? shape : shape[id - data.blocksByName[name]!.minStateId]!]!;
}

export const isFullCube = (state: State): boolean => String(collisionBoxes(state)) === String(CUBE);

/** Whether another block may simply take its place. */
export const isReplaceable = ({ name }: State): boolean => REPLACEABLE.test(name);

/** The game's rough test of bulk, which signs, banners and cakes go by. */
export function isSolid(state: State): boolean {
  if (ALWAYS_SOLID.test(state.name)) return true;
  const boxes = collisionBoxes(state);
  if (NEVER_SOLID.test(state.name) || boxes.length === 0) return false;
  const extent = (axis: number): number =>
    Math.max(...boxes.map((box) => box[axis + 3]!)) - Math.min(...boxes.map((box) => box[axis]!));
  return extent(0) + extent(1) + extent(2) >= 3 * SOLID_SIZE || extent(1) >= 1;
}

export function isSturdy(state: State, face: Face, kind: keyof typeof SUPPORTS = 'full'): boolean {
  return SUPPORTS[kind].every((part) => covers(supportBoxes(state), face, part));
}

/** Whether the boxes fill a part of a cell's face. */
export function covers(boxes: readonly Box[], face: Face, [left, top, right, bottom]: Rectangle = WHOLE): boolean {
  const axis = 'xyz'.indexOf(axisOf(face));
  const [u, v] = [0, 1, 2].filter((other) => other !== axis) as [number, number];
  const plane = face === 'up' || face === 'south' || face === 'east' ? 1 - 1e-7 : 1e-7;
  const within = (box: Box, along: number, at: number): boolean => box[along]! < at && at < box[along + 3]!;
  const touching = boxes.filter((box) => within(box, axis, plane));
  for (let a = left + 0.4; a < right; a++) {
    for (let b = top + 0.4; b < bottom; b++) {
      if (!touching.some((box) => within(box, u, a / 16) && within(box, v, b / 16))) return false;
    }
  }
  return true;
}

function supportBoxes(state: State): readonly Box[] {
  const { name, properties } = state;
  if (name.endsWith('_leaves')) return [];
  if (name === 'mud' || name === 'soul_sand' || (name === 'snow' && properties.layers === '8')) return CUBE;
  if (name.endsWith('_hanging_sign')) return [[3 / 16, 0, 3 / 16, 13 / 16, 1, 13 / 16]];
  // A gate holds nothing from its underside.
  const boxes = collisionBoxes(state);
  return name.endsWith('_fence_gate') ? boxes.map((box) => box.with(1, 5 / 16)) : boxes;
}
