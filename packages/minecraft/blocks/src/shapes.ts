// What a block's shape allows: standing on it, and fixing other blocks to its faces.
import type { BlockState, Face } from '@mound/model/core';
import { fillsCell, type Box, type GameData } from './game-data';

/** Full cubes that hurt, are slippery, change when stepped on, or open into the cell above. */
const UNSAFE = /^(?:magma_block|(?:.+_)?ice|slime_block|.*redstone_ore|.*shulker_box)$/;

export function isFixture(state: BlockState, game: GameData): boolean {
  return UNSAFE.test(state.name) || !fillsCell(game.collisionShapeOf(state));
}

/** Blocks that vanish when another is placed or falls into their cell. */
export function isReplaceable({ name }: BlockState): boolean {
  return /^(?:(?:short|tall)_(?:dry_)?grass|(?:large_)?fern|(?:dead_)?bush|leaf_litter|resin_clump|vine|glow_lichen|snow|(?:crimson|warped|hanging)_roots|nether_sprouts)$/.test(
    name,
  );
}

const ALWAYS_SOLID =
  /(?:sign|banner|pressure_plate|fence|fence_gate|_wall|lantern|chain|^cobweb|^bell|cake|^conduit|lightning_rod|_bud|_cluster|^pointed_dripstone|^turtle_egg|^sculk_vein|^bamboo_sapling|^dead_.+_coral.*)$/;
const NEVER_SOLID = /^(?:ladder|snow|end_rod|(?:flowering_)?azalea|big_dripleaf|scaffolding|powder_snow)$/;

/** The game's loose test, which signs, banners and cakes ask of their support: a large enough bounding box. */
export function isSolid(state: BlockState, game: GameData): boolean {
  if (ALWAYS_SOLID.test(state.name)) return true;
  const shape = game.collisionShapeOf(state);
  if (NEVER_SOLID.test(state.name) || shape.length === 0) return false;
  const [x, y, z] = [0, 1, 2].map(
    (axis) => Math.max(...shape.map((box) => box[axis + 3]!)) - Math.min(...shape.map((box) => box[axis]!)),
  );
  return y! >= 1 || (x! + y! + z!) / 3 >= 35 / 48;
}

/** The parts of a face that a block may ask to be covered, by the pixel (of 16 a side). */
const AREAS = {
  full: (): boolean => true,
  centre: (u: number, v: number): boolean => u >= 7 && u < 9 && v >= 7 && v < 9,
  rim: (u: number, v: number): boolean => Math.min(u, v) < 2 || Math.max(u, v) >= 14,
};
export type Area = keyof typeof AREAS;

const AXIS: Record<Face, number> = { east: 0, west: 0, up: 1, down: 1, south: 2, north: 2 };

export function covers(shape: readonly Box[], face: Face, area: Area): boolean {
  const axis = AXIS[face];
  const [across, along] = [(axis + 1) % 3, (axis + 2) % 3];
  const within = (box: Box, on: number, at: number): boolean => box[on]! < at && at < box[on + 3]!;
  const touching = shape.filter((box) => within(box, axis, ['east', 'up', 'south'].includes(face) ? 0.999 : 0.001));
  for (let u = 0; u < 16; u++) {
    for (let v = 0; v < 16; v++) {
      const covered = (box: Box): boolean => within(box, across, (u + 0.5) / 16) && within(box, along, (v + 0.5) / 16);
      if (AREAS[area](u, v) && !touching.some(covered)) return false;
    }
  }
  return true;
}

/** Whether a face can bear another block. A few blocks bear more or less than their collision shape says. */
export function isSturdy(state: BlockState, face: Face, area: Area, game: GameData): boolean {
  const { name, properties } = state;
  if (name.endsWith('_leaves') || (name.endsWith('_fence_gate') && face === 'down')) return false;
  if (name === 'soul_sand' || name === 'mud' || (name === 'snow' && properties.layers === '8')) return true;
  if (name.endsWith('_hanging_sign')) return face === 'down' && area === 'centre';
  return covers(game.collisionShapeOf(state), face, area);
}
