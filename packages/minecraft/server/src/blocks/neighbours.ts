// How a block answers a change next to it, in vanilla: it joins, changes its shape, or pops off.
import type { Face } from '@mound/model/core';
import {
  axisOf,
  beyond,
  clockwise,
  counterclockwise,
  DIRECTIONS,
  isSide,
  opposite,
  SIDES,
  type Position,
} from '@mound/minecraft/common';
import { collisionBoxes, covers, isSturdy, type Rectangle } from './shapes';
import { AIR, changed, defaultState, facingOf, type Blocks, type Changes, type State } from './states';
import { canCling, canSurvive, isClinging, supportDirection } from './survival';

/** The states around one block. */
type Around = (face: Face) => State;

const NEVER_JOINED = /_leaves$|shulker_box$|^(barrier|(carved_)?pumpkin|jack_o_lantern|melon)$/;
const RAISES_POST = /^(soul_|redstone_|copper_)?torch$|^tripwire$|(?<!_hanging)_sign$|_banner$|_pressure_plate$/;
/** The parts of a wall's top, as x and z. A side is tall, and the post is raised, where the block above covers them. */
const WALL_TOP: Partial<Record<Face, Rectangle>> = {
  up: [7, 7, 9, 9],
  north: [7, 0, 9, 9],
  south: [7, 7, 9, 16],
  west: [0, 7, 9, 9],
  east: [7, 7, 16, 9],
};

const isWall = ({ name }: State): boolean => name.endsWith('_wall');
const isFence = ({ name }: State): boolean => name.endsWith('_fence');
const isPane = ({ name }: State): boolean => name.endsWith('_pane') || name.endsWith('_bars');
const isStairs = ({ name }: State): boolean => name.endsWith('_stairs');
export const isChest = ({ name }: State): boolean => name.endsWith('chest') && name !== 'ender_chest';

/** The direction of the other half of a door, a bed or a tall plant, and the state that it has there. */
export function otherHalf(state: State): { towards: Face; state: State } | undefined {
  const { half, part } = state.properties;
  if (half === 'lower') return { towards: 'up', state: changed(state, { half: 'upper' }) };
  if (half === 'upper') return { towards: 'down', state: changed(state, { half: 'lower' }) };
  if (part === 'foot') return { towards: facingOf(state), state: changed(state, { part: 'head' }) };
  return part ? { towards: opposite(facingOf(state)), state: changed(state, { part: 'foot' }) } : undefined;
}

/** What a block becomes when its neighbour in the direction `from` has changed. */
export function afterUpdate(blocks: Blocks, at: Position, state: State, from: Face): State {
  const other = blocks.get(beyond(at, from));
  const half = otherHalf(state);
  if (half?.towards === from) {
    const mirrored = otherHalf(other);
    if (other.name !== state.name || mirrored?.towards !== opposite(from)) return AIR;
    return state.name.endsWith('_door') ? mirrored.state : state;
  }
  if (isChest(state)) return chestAfterUpdate(state, other, from);
  if (state.properties.attachment?.endsWith('_wall') && axisOf(from) === axisOf(facingOf(state))) {
    const walls = [from, opposite(from)].filter((side) => isSturdy(blocks.get(beyond(at, side)), opposite(side)));
    if (walls.length === 2) return changed(state, { attachment: 'double_wall' });
    return walls[0] ? changed(state, { attachment: 'single_wall', facing: walls[0] }) : AIR;
  }
  if (isClinging(state)) {
    if (state.name === 'vine' && from === 'down') return state;
    const held = DIRECTIONS.filter((face) => state.properties[face] === 'true' && canCling(blocks, at, state, face));
    return held.length > 0
      ? changed(
          state,
          each(DIRECTIONS, (face) => held.includes(face)),
        )
      : AIR;
  }
  if ((from === supportDirection(state) || state.name === 'cactus') && !canSurvive(blocks, at, state)) return AIR;
  if (/_mushroom_block$|^mushroom_stem$/.test(state.name) && other.name === state.name) {
    return changed(state, { [from]: false });
  }
  return joined(blocks, at, state);
}

/** A block with the properties that follow from its neighbours. */
export function joined(blocks: Blocks, at: Position, state: State): State {
  const around: Around = (face) => blocks.get(beyond(at, face));
  const { name, properties } = state;
  if (isStairs(state)) return changed(state, { shape: stairsShape(state, around) });
  if (isWall(state)) return changed(state, wallShape(state, around));
  if (isFence(state) || isPane(state))
    return changed(
      state,
      each(SIDES, (side) => joins(state, around(side), side)),
    );
  if (properties.snowy) return changed(state, { snowy: /^(snow|snow_block|powder_snow)$/.test(around('up').name) });
  if (properties.in_wall) {
    const side = clockwise(facingOf(state));
    return changed(state, { in_wall: isWall(around(side)) || isWall(around(opposite(side))) });
  }
  // Of a row of such plants, only the last is a tip.
  const plant = /^(weeping|twisting|cave)_vines/.exec(name)?.[0];
  if (plant) {
    const form = around(opposite(supportDirection(state)!)).name.startsWith(plant) ? `${plant}_plant` : plant;
    return form === name ? state : changed(defaultState(form), properties);
  }
  return name === 'bamboo_sapling' && around('up').name === 'bamboo' ? defaultState('bamboo') : state;
}

function each(faces: readonly Face[], value: (face: Face) => string | boolean): Changes {
  return Object.fromEntries(faces.map((face) => [face, value(face)]));
}

/** Whether a fence, a wall or a pane reaches out to the block on one of its sides. */
function joins(state: State, other: State, side: Face): boolean {
  if (isSturdy(other, opposite(side)) && !NEVER_JOINED.test(other.name)) return true;
  if (other.name.endsWith('_fence_gate')) return !isPane(state) && axisOf(facingOf(other)) !== axisOf(side);
  if (!isFence(state)) return isWall(other) || isPane(other);
  return isFence(other) && state.name.startsWith('nether_brick') === other.name.startsWith('nether_brick');
}

function wallShape(state: State, around: Around): Changes {
  const above = around('up');
  const isCovered = (part: Face): boolean => covers(collisionBoxes(above), 'down', WALL_TOP[part]);
  const sides = each(SIDES, (side) => (joins(state, around(side), side) ? (isCovered(side) ? 'tall' : 'low') : 'none'));
  const has = (side: Face): boolean => sides[side] !== 'none';
  const isStraight = SIDES.some(has) && SIDES.every((side) => has(side) === has(opposite(side)));
  const isTall = SIDES.some((side) => sides[side] === 'tall' && sides[opposite(side)] === 'tall');
  const carriesPost = isWall(above) && above.properties.up === 'true';
  return { ...sides, up: carriesPost || !isStraight || (!isTall && (RAISES_POST.test(above.name) || isCovered('up'))) };
}

/** Stairs turn a corner towards stairs that cross their back or their front, unless they continue a straight row. */
function stairsShape(state: State, around: Around): string {
  const facing = facingOf(state);
  const facingAt = (side: Face): Face | undefined => {
    const other = around(side);
    return isStairs(other) && other.properties.half === state.properties.half ? facingOf(other) : undefined;
  };
  for (const [corner, side] of [
    ['outer', facing],
    ['inner', opposite(facing)],
  ] as const) {
    const across = facingAt(side);
    if (!across || axisOf(across) === axisOf(facing)) continue;
    if (facingAt(corner === 'outer' ? opposite(across) : across) === facing) continue;
    return `${corner}_${across === counterclockwise(facing) ? 'left' : 'right'}`;
  }
  return 'straight';
}

function chestAfterUpdate(state: State, other: State, from: Face): State {
  const partnerOf = (chest: State): Face | undefined => {
    const { type } = chest.properties;
    return type === 'single' ? undefined : (type === 'left' ? clockwise : counterclockwise)(facingOf(chest));
  };
  if (other.name !== state.name || !isSide(from)) {
    return partnerOf(state) === from ? changed(state, { type: 'single' }) : state;
  }
  const isAsked = !partnerOf(state) && facingOf(other) === facingOf(state) && partnerOf(other) === opposite(from);
  return isAsked ? changed(state, { type: other.properties.type === 'left' ? 'right' : 'left' }) : state;
}
