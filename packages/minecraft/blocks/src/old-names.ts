// Brings the block names and property values of other versions of the game to those of Mound's files.
import type { BlockState } from '@mound/model/core';
import type { GameData } from './game-data';

/** Stands for the `DataVersion` of a file with numeric ids. `legacyBlockState` gives those the names of 1.13. */
export const NUMERIC_IDS = 0;
/** The `DataVersion` from which each variant and colour has a name of its own (1.13). */
const FLATTENED = 1451;
/** The `DataVersion` from which `stone_slab` is the slab of plain stone (1.14). */
const PLAIN_STONE_SLAB = 1802;

const pairs = (text: string): Map<string, string> =>
  new Map(text.split(/\s+/).map((pair) => pair.split(':') as [string, string]));

const RENAMED = pairs(
  `grass:short_grass grass_path:dirt_path sign:oak_sign standing_sign:oak_sign wall_sign:oak_wall_sign iron_chain:chain
  flowing_water:water flowing_lava:lava melon_block:melon mob_spawner:spawner portal:nether_portal web:cobweb
  deadbush:dead_bush yellow_flower:dandelion brick_block:bricks nether_brick:nether_bricks end_bricks:end_stone_bricks
  red_nether_brick:red_nether_bricks hardened_clay:terracotta wooden_door:oak_door fence:oak_fence reeds:sugar_cane
  fence_gate:oak_fence_gate trapdoor:oak_trapdoor wooden_button:oak_button wooden_pressure_plate:oak_pressure_plate
  lit_pumpkin:jack_o_lantern lit_furnace:furnace lit_redstone_lamp:redstone_lamp lit_redstone_ore:redstone_ore
  unlit_redstone_torch:redstone_torch powered_repeater:repeater unpowered_repeater:repeater waterlily:lily_pad
  powered_comparator:comparator unpowered_comparator:comparator daylight_detector_inverted:daylight_detector
  golden_rail:powered_rail noteblock:note_block slime:slime_block magma:magma_block quartz_ore:nether_quartz_ore
  snow_layer:snow bed:red_bed standing_banner:white_banner wall_banner:white_wall_banner skull:skeleton_skull
  monster_egg:infested_stone piston_extension:moving_piston`,
);

/** Before 1.13, for names that mean something else today. */
const REUSED = pairs('grass:grass_block snow:snow_block stone_stairs:cobblestone_stairs pumpkin:carved_pumpkin');

/** Before 1.13, a property told variants apart. Most values are today's names, or the start of them. */
const VARIANTS = pairs(
  `smooth_granite:polished_granite smooth_diorite:polished_diorite smooth_andesite:polished_andesite silver:light_gray
  stonebrick:stone_bricks mossy_stonebrick:mossy_stone_bricks cracked_stonebrick:cracked_stone_bricks
  chiseled_stonebrick:chiseled_stone_bricks smooth_sandstone:cut_sandstone smooth_red_sandstone:cut_red_sandstone
  chiseled:chiseled_quartz_block lines_x:quartz_pillar lines_y:quartz_pillar lines_z:quartz_pillar wood_old:oak
  houstonia:azure_bluet tall_grass:short_grass syringa:lilac double_grass:tall_grass double_fern:large_fern
  double_rose:rose_bush paeonia:peony stem:mushroom_stem all_stem:mushroom_stem`,
);

/** `dataVersion` is the file's, where it states one. A name that cannot be brought up to date stays as it is. */
export function upToDate(drawn: BlockState, dataVersion: number | undefined, game: GameData): BlockState {
  const before = (version: number): boolean => dataVersion !== undefined && dataVersion < version;
  const state = before(FLATTENED) && dataVersion !== NUMERIC_IDS ? flatten(drawn, game) : drawn;
  const properties = { ...state.properties };
  let name = RENAMED.get(state.name) ?? state.name.replace(/_bark$/, '_wood');
  if (name === 'stone_slab' && before(PLAIN_STONE_SLAB)) name = 'smooth_stone_slab';
  if (name === 'cauldron' && Number(properties.level) > 0) name = 'water_cauldron';
  if (/^(redstone_)?torch$/.test(name) && (properties.facing ?? 'up') !== 'up') {
    name = name.replace('torch', 'wall_torch');
  }
  if (name.endsWith('_wall')) {
    for (const side of ['north', 'east', 'south', 'west']) {
      if (properties[side] === 'true') properties[side] = 'low';
    }
  }
  return { name, properties };
}

function flatten({ name, properties }: BlockState, game: GameData): BlockState {
  const { variant, color, type, half, facing = '' } = properties;
  const value = variant ?? color ?? (name.includes('piston') ? undefined : type);
  const prefix = VARIANTS.get(value ?? '') ?? value;
  const isSlab = name.includes('slab');
  const family = isSlab
    ? 'slab'
    : name
        .replace(/2$/, '')
        .replace('stained_hardened_clay', 'terracotta')
        .replace(/^cobblestone_(?=wall)/, '');
  const candidates = [
    ...(prefix && name !== 'monster_egg' ? [`${prefix}_${family}`, prefix] : []),
    REUSED.get(name),
    name.replace('double_', '').replace(/^silver_/, 'light_gray_'),
  ];
  const changed: Record<string, string> = {};
  if (isSlab) changed.type = name.includes('double') ? 'double' : (half ?? 'bottom');
  if (value?.startsWith('lines_')) changed.axis = value.slice(-1);
  if (/button|lever/.test(name) && /^(up|down)/.test(facing)) {
    changed.face = facing.startsWith('up') ? 'floor' : 'ceiling';
  }
  const known = candidates.find((candidate) => candidate !== undefined && game.isFullCube.has(candidate));
  return { name: known ?? name, properties: { ...properties, ...changed } };
}

/** Whether files of this version leave out what the game derives: the shapes of stairs, and the joins of fences. */
export function lacksJoins(dataVersion: number | undefined): boolean {
  return dataVersion !== undefined && dataVersion < FLATTENED;
}
