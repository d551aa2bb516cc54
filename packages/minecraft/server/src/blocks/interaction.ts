// What a click on a block does in vanilla's creative mode: it uses that block, or places the one in the hand.
import { beyond, isSide, opposite } from '@mound/minecraft/common';
import { data } from '../data';
import { touches, type Body } from '../rules';
import { isInWorld } from '../terrain';
import { attachDirections, type Click, type Placing } from './click';
import type { Level } from './level';
import { otherHalf } from './neighbours';
import { COUNTS, placedState } from './orientation';
import { isReplaceable } from './shapes';
import { changed, defaultState, isAir, type State } from './states';
import { isClinging } from './survival';

/** The items that place a block of another name. */
const PLACES: Readonly<Record<string, string>> = {
  beetroot_seeds: 'beetroots',
  carrot: 'carrots',
  cocoa_beans: 'cocoa',
  glow_berries: 'cave_vines',
  melon_seeds: 'melon_stem',
  pitcher_pod: 'pitcher_crop',
  potato: 'potatoes',
  powder_snow_bucket: 'powder_snow',
  pumpkin_seeds: 'pumpkin_stem',
  redstone: 'redstone_wire',
  string: 'tripwire',
  sweet_berries: 'sweet_berry_bush',
  torchflower_seeds: 'torchflower_crop',
  wheat_seeds: 'wheat',
};
/** Items that have a block's name, but do not place it on a click, or only for an operator. */
const PLACES_NOTHING = /^(air|wheat|lily_pad|frogspawn|structure_block|jigsaw|test_(instance_)?block)$|command_block$/;

const OPENS = /^(?!iron_).*_(door|trapdoor|fence_gate)$/;
/** The other blocks that take a click for themselves. Here nothing comes of it. */
const TAKES_CLICK =
  /(chest|furnace|anvil|_table|_bed|_button|_sign|_shelf|_statue|shulker_box|cake)$|^potted_|^(barrel|beacon|bell|brewing_stand|comparator|crafter|daylight_detector|decorated_pot|dispenser|dragon_egg|dropper|flower_pot|grindstone|hopper|lever|loom|note_block|repeater|smoker|stonecutter)$/;

/** `bodies` are all who could be in the way. */
export function useItemOn(level: Level, click: Click, bodies: readonly Body[]): void {
  const clicked = level.get(click.block);
  if (!(click.sneaking && click.item)) {
    if (OPENS.test(clicked.name)) {
      return level.set(click.block, changed(clicked, { open: clicked.properties.open === 'false' }));
    }
    if (TAKES_CLICK.test(clicked.name)) return;
  }
  if (click.item?.name.endsWith('_hoe')) return till(level, click);
  const name = click.item && blockPlacedBy(click.item.name);
  if (!name) return;

  const replacesClicked = givesWay(clicked, name, click, true);
  const at = replacesClicked ? click.block : beyond(click.block, click.face);
  if (!isInWorld(at) || !(replacesClicked || givesWay(level.get(at), name, click, false))) return;
  const usual = usualState({ ...click, blocks: level, at, replacesClicked }, name);
  if (!usual || bodies.some((body) => touches(body, at, usual))) return;

  // The neighbours answer the usual state first, and the second half is made from the final one.
  level.set(at, usual);
  if (level.get(at).name !== usual.name) return;
  const state = changed(level.get(at), click.item.properties);
  level.set(at, state);
  const second = otherHalf(state);
  if (second && isInWorld(beyond(at, second.towards))) level.set(beyond(at, second.towards), second.state);
}

function till(level: Level, { block, face }: Click): void {
  const isOpen = face !== 'down' && isAir(level.get(beyond(block, 'up')));
  if (isOpen && /^(dirt|grass_block|dirt_path)$/.test(level.get(block).name))
    level.set(block, defaultState('farmland'));
}

function blockPlacedBy(item: string): string | undefined {
  return PLACES[item] ?? (item in data.blocksByName && !PLACES_NOTHING.test(item) ? item : undefined);
}

/** Whether the new block goes into the cell of one that is there: in its place, or as one more of the same. */
function givesWay(present: State, name: string, { face, cursor, sneaking }: Click, isClicked: boolean): boolean {
  const { type, layers } = present.properties;
  if (present.name !== name) return isReplaceable(present) && (layers ?? '1') === '1';
  if (name.endsWith('_slab')) {
    const hitsTop = isSide(face) ? cursor.y > 0.5 : face === 'up';
    return type !== 'double' && (!isClicked || hitsTop === (type === 'bottom'));
  }
  if (layers) return layers !== '8' && (!isClicked || face === 'up');
  return isClinging(present) || (!sneaking && COUNTS.some((count) => Number(present.properties[count]) < 4));
}

/** A torch, a sign, a banner, a head or a coral fan is one item for two blocks. The first that can attach is placed. */
function usualState(placing: Placing, name: string): State | undefined {
  const wallName = name.replace(/(hanging_sign|torch|sign|banner|head|skull|fan)$/, 'wall_$1');
  const state = placedState(placing, name);
  if (wallName === name || !(wallName in data.blocksByName)) return state;
  const onWall = placedState(placing, wallName);
  const base = name.endsWith('_hanging_sign') ? 'up' : 'down';
  return attachDirections(placing)
    .filter((towards) => towards !== opposite(base))
    .map((towards) => (towards === base ? state : onWall))
    .find(Boolean);
}
