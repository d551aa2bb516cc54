// Which blocks bots can build with, and what takes the place of the others.
import { SCAFFOLD_MATERIAL } from '@mound/model/core';
import type { GameData } from './game-data';

export type Reason =
  | 'unknown'
  | 'not a full cube'
  | 'unstable'
  | 'not plain'
  | 'used for scaffolding'
  | 'liquid'
  | 'marker'
  | 'needs water'
  | 'no item places it'
  | 'nothing holds it'
  | 'half is missing'
  | 'covered'
  | 'would act on the build';

/** Blocks of one kind that bots cannot build with, and what stands in for them: `air`, if they are left out. */
export interface Replacement {
  readonly from: string;
  readonly to: string;
  readonly count: number;
  readonly reason: Reason;
}

/** A pattern for a whole name, and a similar block. `$1` stands for the pattern's first group. */
export type Rule = readonly [pattern: string, standIn: string];

/** Full cubes that fall, melt, decay, grow, explode, hurt or are slippery. */
const UNSTABLE: readonly Rule[] = [
  ['(?:suspicious_)?sand', 'sandstone'],
  ['red_sand', 'red_sandstone'],
  ['(?:suspicious_)?gravel', 'andesite'],
  ['(.+_concrete)_powder', '$1'],
  ['cherry_leaves|brain_coral_block', 'pink_wool'],
  ['.+_leaves|grass_block', 'moss_block'],
  ['mycelium', 'podzol'],
  ['crimson_nylium', 'nether_wart_block'],
  ['warped_nylium', 'warped_wart_block'],
  ['(?:.+_)?ice', 'light_blue_stained_glass'],
  ['slime_block', 'lime_stained_glass'],
  ['magma_block', 'netherrack'],
  ['tnt|fire_coral_block', 'red_wool'],
  ['tube_coral_block', 'blue_wool'],
  ['bubble_coral_block', 'magenta_wool'],
  ['horn_coral_block', 'yellow_wool'],
  ['infested_(.+)', '$1'],
  ['creaking_heart', 'pale_oak_log'],
  ['budding_amethyst', 'amethyst_block'],
  ['chorus_flower', 'purpur_block'],
  ['(?!waxed|raw|oxidized)(.*copper(?:_block|_grate|_bulb)?)', 'waxed_$1'],
];

/** Full cubes that answer a click, hold contents, or cannot be placed and dug by a player. */
const NOT_PLAIN: readonly Rule[] = [
  ['.+_table|loom|barrel|note_block|jukebox|beehive|bee_nest', 'oak_planks'],
  ['chiseled_bookshelf', 'bookshelf'],
  ['(?:blast_)?furnace|smoker|dispenser|dropper|observer|crafter', 'cobblestone'],
  ['(?:trial_)?spawner|vault|bedrock|reinforced_deepslate', 'deepslate'],
  ['(.+)_shulker_box', '$1_concrete'],
  ['shulker_box', 'purpur_block'],
  ['.*command_block|structure_block|jigsaw|test_(?:instance_)?block', 'terracotta'],
  ['beacon|barrier', 'glass'],
  ['respawn_anchor', 'crying_obsidian'],
  ['sculk_catalyst', 'sculk'],
  ['(.*redstone)_ore', 'stone'],
];

/** For blocks that are not full cubes, and names from other versions. The first stand-in that is a full cube is used. */
const SIMILAR: readonly Rule[] = [
  ['(.*glass)_pane', '$1'],
  ['(.+?)_(?:carpet|bed|wall_banner|banner)', '$1_wool'],
  ['water|bubble_column|(?:tall_)?seagrass|kelp(?:_plant)?', 'blue_stained_glass'],
  ['lava', 'orange_concrete'],
  ['(?:powder_)?snow', 'snow_block'],
  ['farmland|dirt_path|grass_path|mud', 'coarse_dirt'],
  ['soul_sand', 'soul_soil'],
  ['honey_block', 'honeycomb_block'],
  ['(?:.+_)?anvil|(?:.+_)?cauldron|hopper|iron_bars|chain', 'polished_andesite'],
  [
    '(?:trapped_)?chest|ladder|lectern|composter|(?:soul_)?campfire|petrified_oak_slab|planks|wooden_.+|(?:wall_)?sign',
    'oak_planks',
  ],
  ['(?:sticky_)?piston(?:_head)?', 'cobblestone'],
  [
    '(?:short_|tall_)?grass|(?:large_)?fern|vine|cactus|.+_sapling|(?:flowering_)?azalea|.+_leaves|moss_carpet',
    'moss_block',
  ],
  ['(?:soul_)?lantern', 'glowstone'],
  ...['$1_planks', '$1', '$1s', '$1_block'].map((standIn): Rule => [
    '(.+?)_(?:stairs|slab|wall|fence|fence_gate|door|trapdoor|button|pressure_plate|(?:wall_)?(?:hanging_)?sign)',
    standIn,
  ]),
];

/** The stand-in of each rule that matches. */
export function applyRules(rules: readonly Rule[], name: string): string[] {
  return rules.flatMap(([pattern, standIn]) => {
    const whole = new RegExp(`^(?:${pattern})$`);
    return whole.test(name) ? [name.replace(whole, standIn)] : [];
  });
}

/** Why bots cannot build with a block, and a similar one (`to`) if any exists. `undefined` for a usable block. */
export function findStandIn(name: string, game: GameData): { reason: Reason; to?: string } | undefined {
  const usable = (to: string | undefined): string | undefined => (to && findStandIn(to, game)?.to) ?? to;
  const full = game.isFullCube.get(name);
  if (!full) {
    const to = applyRules(SIMILAR, name).find((similar) => game.isFullCube.get(similar));
    return { reason: full === undefined ? 'unknown' : 'not a full cube', to: usable(to) };
  }
  if (name === SCAFFOLD_MATERIAL) return { reason: 'used for scaffolding', to: name.replace('_wool', '_concrete') };
  const [stable] = applyRules(UNSTABLE, name);
  if (stable) return { reason: 'unstable', to: usable(stable) };
  const [plain] = applyRules(NOT_PLAIN, name);
  return plain ? { reason: 'not plain', to: usable(plain) } : undefined;
}
