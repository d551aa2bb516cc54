// Chooses the click that places a block. The item's `minecraft:block_state` component sets the properties, but only
// after the game's usual placement has chosen the cell, the variant of the block and the shape of stairs.
import { FACES, type BlockState, type Face } from '@mound/model/core';
import { beyond, isSide, opposite, SIDES, type Position } from '@mound/minecraft/common';

/** In degrees, as the protocol has them. */
export interface Look {
  readonly yaw: number;
  readonly pitch: number;
}

export interface Click extends Look {
  readonly block: Position;
  readonly face: Face;
  /** The point that is hit, from the block's low corner. */
  readonly cursor: Position;
  /** Whether the outcome depends on the direction of the head, which the server turns a tick after the body. */
  readonly needsHeadTurned: boolean;
}

export interface Placement {
  /** With all the properties that a builder chooses. */
  readonly state: BlockState;
  readonly at: Position;
  readonly against: Face;
  /** The block that `against` names. */
  readonly support: BlockState;
  readonly eyes: Position;
}

/** A click on one of these puts the new block in its place. */
const GIVES_WAY =
  /^((short|tall)_(dry_)?grass|(large_)?fern|(dead_)?bush|leaf_litter|resin_clump|snow|vine|glow_lichen|(warped|crimson|hanging)_roots|nether_sprouts|light|structure_void)$/;
/** A click on one of these, with another of its kind, joins the two or goes astray. */
const JOINS_ITS_KIND = /^((trapped_|.*copper_)?chest|scaffolding|ladder|sculk_vein)$/;
const CROP = /^(wheat|carrots|potatoes|beetroots|(melon|pumpkin)_stem|.*_crop)$/;
const FACES_AS_PLAYER = /_(stairs|door|bed|fence_gate)$/;
/** One item places these on a wall, on the floor or under the ceiling, as two different blocks. */
const HAS_VARIANTS = /(torch|_sign|_banner|_head|_skull|_fan)$/;

export function clickFor(placement: Placement): Click {
  const { state, at, against, eyes } = placement;
  const { name, properties } = state;
  const attachment = attachmentOf(state);
  const isRightSide = !attachment || attachment === against || (isSide(attachment) && isSide(against));
  // The game also takes a click on the empty cell itself. Some servers frown on that, so it is the second choice.
  const aim = (isRightSide && clickOnSupport(placement)) || clickOnCell(placement);
  const isOnCell = aim.block === at;

  const { block, cursor } = aim;
  let look = lookAt(eyes, { x: block.x + cursor.x, y: block.y + cursor.y, z: block.z + cursor.z });
  if (FACES_AS_PLAYER.test(name)) look = { ...look, yaw: lookAlong(properties.facing as Face).yaw };
  if (attachment && isOnCell) look = lookAlong(attachment);
  return { ...aim, ...look, needsHeadTurned: isOnCell && attachment !== undefined && isSide(attachment) };
}

/** Whether a crop's farmland has turned to dirt, as it does when it dries out or lies under scaffolding. */
export function needsTilling({ state, support }: Pick<Placement, 'state' | 'support'>): boolean {
  return CROP.test(state.name) && (support.name === 'dirt' || support.name === 'grass_block');
}

export function lookAt(eyes: Position, point: Position): Look {
  const [x, y, z] = [point.x - eyes.x, point.y - eyes.y, point.z - eyes.z];
  return { yaw: (Math.atan2(-x, z) * 180) / Math.PI, pitch: (Math.atan2(-y, Math.hypot(x, z)) * 180) / Math.PI };
}

type Aim = Pick<Click, 'block' | 'face' | 'cursor'>;

/** Nothing, if a click on the support would not give this block. */
function clickOnSupport({ state, at, against, support }: Placement): Aim | undefined {
  const isOfItsKind =
    support.name === state.name || [support, state].every(({ name }) => name.endsWith('copper_chest'));
  if (GIVES_WAY.test(support.name) || (isOfItsKind && JOINS_ITS_KIND.test(state.name))) return undefined;
  const face = opposite(against);
  let { half = state.properties.type } = state.properties;
  if (state.name.endsWith('_stairs') && face === (half === 'top' ? 'up' : 'down')) return undefined;
  if (isOfItsKind && state.name.endsWith('_slab')) {
    // A click on the empty half of a slab doubles it.
    half = support.properties.type;
    if (half !== 'double' && face === (half === 'top' ? 'down' : 'up')) return undefined;
  }
  const height = isSide(face) ? (half === 'top' ? 0.75 : 0.25) : Number(face === 'up');
  const cursor = { x: (1 + FACES[face].x) / 2, y: height, z: (1 + FACES[face].y) / 2 };
  return { block: beyond(at, against), face, cursor };
}

function clickOnCell({ state: { name, properties }, at, against }: Placement): Aim {
  const followsHalf = name.endsWith('_stairs') || name.endsWith('chest');
  const face = followsHalf ? (properties.half === 'top' ? 'down' : 'up') : opposite(against);
  return { block: at, face, cursor: { x: 0.5, y: 0.5, z: 0.5 } };
}

/** The direction that selects a block among its item's variants. */
function attachmentOf({ name, properties }: BlockState): Face | undefined {
  if (!HAS_VARIANTS.test(name)) return undefined;
  if (name.includes('wall_')) return opposite(properties.facing as Face);
  return name.endsWith('_hanging_sign') ? 'up' : 'down';
}

function lookAlong(face: Face): Look {
  return { yaw: 90 * Math.max(0, SIDES.indexOf(face)), pitch: -90 * FACES[face].z };
}
