// Turns the block states of a file into ones that the game knows and that a bot can place.
import { formatBlockState, SCAFFOLD_MATERIAL, type BlockState } from '@mound/model/core';
import type { GameData } from './game-data';
import { itemFor } from './items';
import { blockName } from './names';
import { applyRules, findStandIn, type Reason, type Rule } from './stand-ins';

/** Reads any text as a block state. What is malformed does not pass `withKnownProperties`. */
export function parseDrawn(text: string): BlockState {
  const list = /\[([^\]]*)/.exec(text.slice(0, 2000).toLowerCase())?.[1]?.split(',') ?? [];
  const pairs = list.map((pair) => pair.split('=').map((word) => word.trim()) as [string, string]);
  return { name: blockName(text), properties: Object.fromEntries(pairs.filter(([, value]) => value)) };
}

/** A sloping rail would need two neighbours. The game slopes a level one when the rail above it is laid. */
const LEVEL_RAILS = new Map<string | undefined, string>([
  ['ascending_east', 'east_west'],
  ['ascending_west', 'east_west'],
  ['ascending_north', 'north_south'],
  ['ascending_south', 'north_south'],
]);

/** Gives a block of the game each of its properties: as drawn where the game allows the value, and else the default. */
export function withKnownProperties({ name, properties }: BlockState, game: GameData): BlockState {
  const known = game.propertiesOf(name).map(({ name: key, values, byDefault }): [string, string] => {
    const value = restingValue(name, key) ?? LEVEL_RAILS.get(properties[key]) ?? properties[key];
    return [key, value !== undefined && values.includes(value) ? value : byDefault];
  });
  return { name, properties: Object.fromEntries(known) };
}

/** Values that hold whatever was drawn, since the others would flood the site, decay, explode or stay stuck. */
function restingValue(name: string, key: string): string | undefined {
  if (key === 'persistent') return 'true';
  if (key === 'distance' && name.endsWith('_leaves')) return '7';
  if (key === 'power') return '0';
  if (key === 'powered' && name !== 'lever') return 'false';
  return /^(waterlogged|occupied|unstable|extended|triggered|can_summon)$/.test(key) ? 'false' : undefined;
}

/** Properties that placing a block on a dry site leaves at their defaults, or that the game keeps up itself. */
const IMPLIED = /^(waterlogged|occupied|unstable|extended|triggered|powered|power|distance|snowy)$/;

/** The text for a palette. It leaves out which half a door, bed or plant is, and defaults that need no saying. */
export function paletteText({ name, properties }: BlockState, game: GameData): string {
  const stated = game.propertiesOf(name).flatMap(({ name: key, byDefault }): [string, string][] => {
    const value = properties[key]!;
    const isHalf = key === 'part' || value === 'lower';
    return isHalf || (IMPLIED.test(key) && value === byDefault) ? [] : [[key, value]];
  });
  return formatBlockState({ name, properties: Object.fromEntries(stated) });
}

const LIQUID = /^(?:water|lava|bubble_column)$/;
const MARKER = /^(?:jigsaw|structure_block|structure_void|light|test_(?:instance_)?block|(?:cave_|void_)?air)$/;
const NEEDS_WATER = /^(?:(?:tall_)?seagrass|kelp(?:_plant)?|sugar_cane|lily_pad|frogspawn)$/;

/** For blocks that no item places, or only an operator's. */
const WITHOUT_ITEM: readonly Rule[] = [
  ['potted_.+', 'flower_pot'],
  ['.+_cauldron', 'cauldron'],
  ['.*candle_cake', 'cake'],
  ['attached_(.+)', '$1'],
  ['(.+_vines)_plant', '$1'],
  ['big_dripleaf_stem', 'big_dripleaf'],
  ['bamboo', 'bamboo_fence'],
  ['frosted_ice', 'packed_ice'],
  ['nether_portal', 'purple_stained_glass_pane'],
  ['.*command_block', 'terracotta'],
];

/**
 * Coral dies within seconds on dry land. Cactus and chorus break when scaffolding goes up beside them. Pale moss may climb
 * into the cell above when it is placed, and a creaking heart spreads resin.
 */
const SHORT_LIVED: readonly Rule[] = [
  ['(?!dead_).+_coral(?:_wall_fan|_fan)?', 'dead_$&'],
  ['cactus', 'moss_block'],
  ['pale_moss_carpet', 'moss_carpet'],
  ['creaking_heart', 'pale_oak_log'],
  ['chorus_(?:plant|flower)', 'purpur_block'],
];

/** For the blocks of mods and of later versions, by the ending of their names. */
const SAME_SHAPE: readonly Rule[] = [
  ['.+_(stairs|slab|fence|fence_gate|door|trapdoor|button|pressure_plate|log|planks|leaves)', 'oak_$1'],
  ['.+_wall', 'cobblestone_wall'],
  ['.+_pane', 'glass_pane'],
  ['.*?_((?:wall_)?torch|lantern|chain|ladder|chest|glass)', '$1'],
  ['.*?_((?:wall_)?(?:hanging_)?sign)', 'oak_$1'],
];

export interface Verdict {
  /** What is built. Nothing, for a block that is left out. */
  readonly state?: BlockState;
  /** Why that is not the block that was drawn. */
  readonly reason?: Reason;
}

/** What is built for a block state, wherever it stands. `fallback` stands in for an unknown block with no look-alike. */
export function judge(drawn: BlockState, fallback: string, game: GameData): Verdict {
  const { name, properties } = drawn;
  const instead = (other: string | undefined, reason: Reason): Verdict => ({
    state: other === undefined ? undefined : judge({ name: other, properties }, fallback, game).state,
    reason,
  });
  if (!game.isFullCube.has(name)) {
    const plain = name.replace(/^.*:/, '');
    const similar = [plain, ...applyRules(SAME_SHAPE, plain), findStandIn(plain, game)?.to];
    return instead(similar.find((other) => other && game.isFullCube.has(other)) ?? fallback, 'unknown');
  }
  if (LIQUID.test(name)) return { reason: 'liquid' };
  if (MARKER.test(name)) return { reason: 'marker' };
  if (NEEDS_WATER.test(name)) return { reason: 'needs water' };
  const [placeable] = applyRules(WITHOUT_ITEM, name);
  if (placeable || !itemFor(name)) return instead(placeable, 'no item places it');
  if (name === 'pitcher_crop' && Number(properties.age) >= 3) return instead('pitcher_plant', 'no item places it');
  const [lasting] = applyRules(SHORT_LIVED, name);
  if (lasting) return instead(lasting, 'unstable');
  if (name === SCAFFOLD_MATERIAL || /^(?!dead_).+_coral_block$/.test(name)) {
    const { to, reason } = findStandIn(name, game)!;
    return instead(to, reason);
  }
  return { state: withKnownProperties(drawn, game) };
}
