// The properties that the game sets from a block's neighbours: the corners of stairs, and the joins of fences, walls
// and panes. A plan need not name them, and they change as the neighbours are built.
import { FACE_NAMES, type BlockState, type Face } from '@mound/model/core';
import { hides, WHOLE_SIDE, type Model } from './model';
import { COMPASS } from './parts';

/** The unjoined model beyond a face of the cell, if there is a block. */
export type Neighbours = (face: Face) => Model | undefined;
type Properties = Record<string, string>;
type Side = (typeof COMPASS)[number];

const FAMILIES = {
  stairs: /_stairs$/,
  fence: /_fence$/,
  gate: /_fence_gate$/,
  wall: /_wall$/,
  pane: /_(pane|bars)$/,
};
export type Family = keyof typeof FAMILIES;

/** Nothing joins these, although their sides are whole. */
const UNJOINED = /_leaves$|pumpkin$|^jack_o_lantern$|^melon$|shulker_box$|^barrier$/;

/** `undefined` for a block that looks the same whatever its neighbours. */
export function familyOf(name: string): Family | undefined {
  return (Object.keys(FAMILIES) as Family[]).find((family) => FAMILIES[family].test(name));
}

const is = (model: Model | undefined, family: Family): boolean =>
  model !== undefined && FAMILIES[family].test(model.state.name);
const clockwise = (side: Side, turns: number): Side => COMPASS[(COMPASS.indexOf(side) + turns) % 4]!;
const facingOf = ({ properties }: BlockState): Side => COMPASS.find((side) => side === properties.facing) ?? 'north';
const isAcross = (a: Side, b: Side): boolean => (COMPASS.indexOf(a) + COMPASS.indexOf(b)) % 2 === 1;

export function joinsOf(family: Family, state: BlockState, neighbours: Neighbours): Properties {
  if (family === 'stairs') return { shape: cornerOf(state, neighbours) };
  if (family === 'gate') {
    return { in_wall: String([1, 3].some((turns) => is(neighbours(clockwise(facingOf(state), turns)), 'wall'))) };
  }
  const joined = COMPASS.map((side) => joins(family, state, side, neighbours(side)));
  if (family !== 'wall') return Object.fromEntries(COMPASS.map((side, at) => [side, String(joined[at])]));

  const above = neighbours('up');
  const isCovered = is(above, 'wall') || is(above, 'pane') || (above !== undefined && isWhole(above, 'down'));
  const [north, east, south, west] = joined;
  const isStraight = north === south && east === west && (north || east);
  const bearsPost = above !== undefined && !isCovered && above.covers[FACE_NAMES.indexOf('down')]![8] !== 0;
  const height = isCovered ? 'tall' : 'low';
  const arms = COMPASS.map((side, at) => [side, joined[at] ? height : 'none'] as const);
  return { ...Object.fromEntries(arms), up: String(!isStraight || bearsPost) };
}

/** A model's sides are in the order of core's faces. */
function isWhole({ covers }: Model, face: Face): boolean {
  return hides(covers[FACE_NAMES.indexOf(face)]!, WHOLE_SIDE);
}

function joins(family: Family, { name }: BlockState, side: Side, other: Model | undefined): boolean {
  if (!other) return false;
  const { state } = other;
  if (isWhole(other, clockwise(side, 2))) return !UNJOINED.test(state.name);
  if (FAMILIES.gate.test(state.name)) return family !== 'pane' && isAcross(facingOf(state), side);
  if (family !== 'fence') return FAMILIES.wall.test(state.name) || FAMILIES.pane.test(state.name);
  return FAMILIES.fence.test(state.name) && name.startsWith('nether') === state.name.startsWith('nether');
}

/** Stairs turn a corner towards stairs behind or before them that lie across, unless they continue a straight run. */
function cornerOf(state: BlockState, neighbours: Neighbours): string {
  const own = facingOf(state);
  const isTop = ({ properties }: BlockState): boolean => properties.half === 'top';
  const stairsAt = (side: Side): Side | undefined => {
    const other = neighbours(side);
    return other && is(other, 'stairs') && isTop(other.state) === isTop(state) ? facingOf(other.state) : undefined;
  };
  const hand = (other: Side): string => (other === clockwise(own, 3) ? 'left' : 'right');
  const [behind, before] = [stairsAt(own), stairsAt(clockwise(own, 2))];
  if (behind && isAcross(own, behind) && stairsAt(clockwise(behind, 2)) !== own) return `outer_${hand(behind)}`;
  if (before && isAcross(own, before) && stairsAt(before) !== own) return `inner_${hand(before)}`;
  return 'straight';
}
