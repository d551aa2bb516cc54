// The state that vanilla gives a block when a player places it, before the item's own properties are applied.
import { FACES, type Face } from '@mound/model/core';
import { axisOf, beyond, clockwise, counterclockwise, isSide, opposite, type Position } from '@mound/minecraft/common';
import { attachDirections, hitPoint, horizontalDirection, lookDirections, type Placing } from './click';
import { isChest, joined, otherHalf } from './neighbours';
import { isFullCube, isReplaceable, isSturdy } from './shapes';
import { changed, defaultState, facingOf, type Changes, type State } from './states';
import { canCling, canSurvive, isClinging, isSmothered } from './survival';

/** The properties that count how many of an item share a cell. */
export const COUNTS = ['candles', 'pickles', 'eggs', 'flower_amount', 'segment_amount', 'layers'];

const FACES_AS_PLAYER = /_(stairs|door|bed|fence_gate)$|campfire$|^(decorated_pot|calibrated_sculk_sensor)$/;
const FACES_AS_CLICKED = /shulker_box$|_rod$|amethyst_(cluster|bud)$/;
const FACES_PLAYERS_HEAD = /piston$|^(barrel|dispenser|dropper)$/;
const ON_WALL = /wall_(torch|sign|banner|fan|head|skull)$|^(ladder|tripwire_hook)$/;

/** Nothing, if the block cannot go there. */
export function placedState(placing: Placing, name: string): State | undefined {
  const { blocks, at } = placing;
  const [present, fresh] = [blocks.get(at), defaultState(name)];
  if (present.name === name && !isClinging(fresh)) {
    const count = COUNTS.find((property) => property in present.properties);
    return changed(present, count ? { [count]: Number(present.properties[count]) + 1 } : { type: 'double' });
  }
  if (isSmothered(blocks, at, fresh)) return defaultState('dirt');
  if (name === 'bamboo' && canSurvive(blocks, at, fresh)) {
    const touchesBamboo = [beyond(at, 'down'), beyond(at, 'up')].some((near) =>
      /^bamboo(_sapling)?$/.test(blocks.get(near).name),
    );
    return touchesBamboo ? fresh : defaultState('bamboo_sapling');
  }
  const state = candidates(placing, fresh)
    .map((changes) => changed(present.name === name ? present : fresh, changes))
    .find((candidate) => canSurvive(blocks, at, candidate));
  const second = state && otherHalf(state);
  if (second && !isReplaceable(blocks.get(beyond(at, second.towards)))) return undefined;
  return state && joined(blocks, at, state);
}

/** The orientations that are tried in turn. */
function candidates(placing: Placing, state: State): Changes[] {
  const { blocks, at, face } = placing;
  const { name, properties } = state;
  const directions = attachDirections(placing);
  const sides = directions.filter(isSide);
  const near = (towards: Face): State => blocks.get(beyond(at, towards));
  const facing = horizontalDirection(placing);

  if (isClinging(state)) {
    const isFree = (towards: Face): boolean => blocks.get(at).properties[towards] !== 'true';
    return directions.filter((to) => isFree(to) && canCling(blocks, at, state, to)).map((to) => ({ [to]: true }));
  }
  if (name.endsWith('_wall_hanging_sign')) {
    const holds = (side: Face): boolean =>
      near(side).name.endsWith('_wall_hanging_sign')
        ? axisOf(facingOf(near(side))) !== axisOf(side)
        : isSturdy(near(side), opposite(side));
    return sides
      .filter((side) => axisOf(side) !== axisOf(face) && [clockwise(side), counterclockwise(side)].some(holds))
      .map((side) => ({ facing: opposite(side) }));
  }
  if (ON_WALL.test(name)) {
    const clicked = blocks.get(placing.block);
    if (name === 'ladder' && clicked.name === name && facingOf(clicked) === face) return [];
    return sides.filter((side) => !isReplaceable(near(side))).map((side) => ({ facing: opposite(side) }));
  }
  if (properties.face) {
    return directions.map((to) =>
      isSide(to) ? { face: 'wall', facing: opposite(to) } : { face: to === 'up' ? 'ceiling' : 'floor', facing },
    );
  }
  if (name === 'bell') {
    if (!isSide(face)) return [{ attachment: face === 'up' ? 'floor' : 'ceiling', facing }];
    const isBetween = [face, opposite(face)].every((side) => isSturdy(near(side), opposite(side)));
    const attachments = [isBetween ? 'double_wall' : 'single_wall', 'floor', 'ceiling'];
    return attachments.map((attachment) => ({ attachment, facing: opposite(face) }));
  }
  if (name === 'cocoa') return sides.map((side) => ({ facing: side }));
  if (name.endsWith('lantern') && properties.hanging)
    return directions.filter((to) => !isSide(to)).map((to) => ({ hanging: to === 'up' }));
  if (name === 'pointed_dripstone') {
    return (placing.pitch < 0 ? ['down', 'up'] : ['up', 'down']).map((tip) => ({ vertical_direction: tip }));
  }
  return [isChest(state) ? chestOrientation(placing, name) : orientation(placing, state)];
}

/** For the blocks that have one orientation for each click. A block ignores the properties that it does not have. */
function orientation(placing: Placing, { name }: State): Changes {
  const { face, yaw } = placing;
  const half = face === 'down' || (face !== 'up' && hitPoint(placing).y > 0.5) ? 'top' : 'bottom';
  const common = {
    facing: facingFor(placing, name),
    axis: axisOf(face),
    half,
    type: half,
    rotation: Math.round((yaw + (/_(head|skull)$/.test(name) ? 0 : 180)) / 22.5) & 15,
    persistent: true,
    waterlogged: false,
  };
  if (name.endsWith('_door')) return { ...common, hinge: hingeOf(placing) };
  if (name.endsWith('rail'))
    return { shape: axisOf(horizontalDirection(placing)) === 'x' ? 'east_west' : 'north_south' };
  if (!name.endsWith('_trapdoor')) return common;
  return isSide(face) && !placing.replacesClicked
    ? { half, facing: face }
    : { ...common, half: face === 'up' ? 'bottom' : 'top' };
}

function facingFor(placing: Placing, name: string): Face {
  const { face } = placing;
  const ahead = horizontalDirection(placing);
  if (FACES_AS_PLAYER.test(name)) return ahead;
  if (FACES_AS_CLICKED.test(name)) return face;
  if (FACES_PLAYERS_HEAD.test(name)) return opposite(lookDirections(placing)[0]!);
  if (name === 'observer') return lookDirections(placing)[0]!;
  if (name === 'hopper') return isSide(face) ? opposite(face) : 'down';
  return name.endsWith('anvil') ? clockwise(ahead) : opposite(ahead);
}

/** A door pairs with a door beside it, else hinges on the side with more cubes, else on the side that was clicked. */
function hingeOf(placing: Placing): string {
  const { blocks, at } = placing;
  const right = clockwise(horizontalDirection(placing));
  const [onRight, onLeft] = [beyond(at, right), beyond(at, opposite(right))];
  const cubes = (low: Position): number =>
    [low, beyond(low, 'up')].filter((block) => isFullCube(blocks.get(block))).length;
  const doors = (low: Position): number =>
    Number(blocks.get(low).name.endsWith('_door') && blocks.get(low).properties.half === 'lower');
  const [pairing, walls] = [doors(onLeft) - doors(onRight), cubes(onRight) - cubes(onLeft)];
  if (pairing > 0 || walls > 0) return 'right';
  if (pairing < 0 || walls < 0) return 'left';
  const { x, z } = hitPoint(placing);
  return (x - 0.5) * FACES[right].x + (z - 0.5) * FACES[right].y > 0 ? 'right' : 'left';
}

/** A chest joins a single one beside it. If the player sneaks, it joins only the one that was clicked. */
function chestOrientation(placing: Placing, name: string): Changes {
  const { blocks, at, face, sneaking } = placing;
  const singleFacing = (side: Face): Face | undefined => {
    const other = blocks.get(beyond(at, side));
    return other.name === name && other.properties.type === 'single' ? facingOf(other) : undefined;
  };
  const clicked = sneaking && isSide(face) ? singleFacing(opposite(face)) : undefined;
  if (clicked && axisOf(clicked) !== axisOf(face)) {
    return { facing: clicked, type: clockwise(clicked) === face ? 'right' : 'left' };
  }
  const facing = opposite(horizontalDirection(placing));
  const joins = (side: Face): boolean => !sneaking && singleFacing(side) === facing;
  return { facing, type: joins(clockwise(facing)) ? 'left' : joins(counterclockwise(facing)) ? 'right' : 'single' };
}
