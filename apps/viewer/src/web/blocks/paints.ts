// The colour and the pattern of a block, from rules on its name. Of each list, the first rule that matches is used.
import { COLOURS } from '../colours';

/** What the block shader draws over a colour. */
export const PATTERNS = [
  'plain',
  'stripes',
  'planks',
  'bricks',
  'tiles',
  'cobbles',
  'grain',
  'bark',
  'barkAcross',
  'rings',
  'leaves',
  'books',
  'glass',
  'glow',
] as const;
export type Pattern = (typeof PATTERNS)[number];

export interface Paint {
  readonly colour: string;
  readonly pattern: Pattern;
}

/** Rules are written as alternatives of whole words: `red|blue_ice` matches `red_wool`, but not `redstone`. */
export function byWords<T>(rules: Readonly<Record<string, T>>): (name: string) => T | undefined {
  const compiled = Object.entries(rules).map(([words, value]) => [new RegExp(`(^|_)(${words})(_|$)`), value] as const);
  return (name) => compiled.find(([words]) => words.test(name))?.[1];
}

/** Blends two `#rrggbb` colours, with this share of the second. */
export function blend(first: string, second: string, share: number): string {
  const channel = (colour: string, at: number): number => parseInt(colour.slice(at, at + 2), 16);
  const mixed = [1, 3, 5].map((at) => Math.round(channel(first, at) * (1 - share) + channel(second, at) * share));
  return `#${mixed.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

export const darker = (colour: string, share = 0.25): string => blend(colour, '#000000', share);

export const OAK = '#bd955c';
export const IRON = '#4b505c';
export const STONE = '#b0afac';
export const LEAF = '#5b9a3c';
export const DIRT = '#8a6345';

const dyeOf = byWords({
  light_blue: '#5fb8e0',
  light_gray: '#a3a49e',
  white: '#eeeeea',
  orange: '#ee8228',
  magenta: '#be4fb6',
  yellow: '#f3cb3a',
  lime: '#7cbf2e',
  pink: '#ec98b2',
  gray: '#565c62',
  cyan: '#23909a',
  purple: '#8138b3',
  blue: '#3e4aa8',
  brown: '#7a5132',
  green: '#5a7828',
  red: '#b0322b',
  black: '#26262d',
});
const DYED = /_(wool|carpet|bed|banner|stained|terracotta|concrete|shulker|candle|tulip)/;

const woodOf = byWords<readonly [planks: string, bark: string]>({
  pale_oak: ['#e6dcd8', '#5f5650'],
  dark_oak: ['#66472a', '#503c27'],
  oak: [OAK, '#7a6039'],
  spruce: ['#8f6b42', '#5c4329'],
  birch: ['#dccb96', '#dddad0'],
  jungle: ['#b3825a', '#665026'],
  acacia: ['#bb6637', '#736b61'],
  cherry: ['#e6b8b0', '#472c38'],
  mangrove: ['#853d37', '#5e4a30'],
  bamboo: ['#cdb85b', '#869638'],
  crimson: ['#7a3b54', '#6b2230'],
  warped: ['#35807a', '#3f4560'],
});

/** Plants, lights and devices. They come before woods and stones, whose names they often hold. */
const thingOf = byWords({
  '(cherry|flowering_azalea)_(leaves|sapling)|pink_petals|cactus_flower|spore_blossom|peony': '#e9aac6',
  'pale_oak_(leaves|sapling)|pale_(hanging_)?moss': '#7f897b',
  'closed_eyeblossom|dried_ghast': '#8b8286',
  'resin|open_eyeblossom': '#dd6b1f',
  creaking_heart: '#5c4a42',
  dry_grass: '#c4a871',
  leaf_litter: '#96683f',
  'copper_(torch|wall_torch|lantern)': '#9be58a',
  'spruce_(leaves|sapling)': '#3f6b48',
  'birch_(leaves|sapling)': '#79a352',
  'leaves|sapling|propagule|azalea|dripleaf|lily_pad|cactus|(melon|pumpkin)_stem': LEAF,
  'warped_(wart|roots|fungus|nylium)|twisting_vines|nether_sprouts': '#1f9488',
  'nether_wart|crimson_(roots|fungus|nylium)|weeping_vines': '#951f22',
  'dead|hanging_roots': '#8f8170',
  'grass|fern|vine|vines|carrots|potatoes|beetroots|sugar_cane|sweet_berry|^(firefly_)?bush|crop|bamboo$': '#6c9f48',
  dried_kelp: '#39452c',
  'moss|kelp|seagrass|pickle': '#67883a',
  'wither_rose|wither_skeleton|dragon|coal_block|end_(portal|gateway)$': '#2c2a33',
  'poppy|rose_bush|red_mushroom|tnt|fire_coral': '#cb3a32',
  'dandelion|wildflowers|sunflower|horn_coral|sponge|bell|gold_block|light_weighted': '#f1cd45',
  'hay|wheat|bee_nest|target': '#cfab3a',
  'cornflower|tube_coral|lapis_block': '#3d62c4',
  'orchid|pitcher|diamond_block|beacon': '#68d8dc',
  'allium|lilac|brain_coral|bubble_coral': '#c67fd0',
  'bluet|daisy|lily_of_the_valley|cobweb|tripwire$|snow|cake|turtle_egg': '#f3f5f4',
  'mushroom_stem|bone|skeleton|end_rod': '#e0dac6',
  'brown_mushroom|cocoa|player|piglin|conduit|frogspawn': '#a17c5a',
  'zombie|creeper|melon|slime': '#7ab34e',
  'soul_(torch|wall_torch|lantern|fire|campfire)': '#7fe6f0',
  'sea_lantern|verdant_froglight|glow_lichen': '#c3e6dc',
  redstone_lamp: '#9a6238',
  'redstone_(block|wire|torch|wall_torch)': '#d92a1c',
  'pumpkin|jack_o_lantern|torchflower|honey|honeycomb': '#e58f2c',
  'torch|lantern|glowstone|shroomlight|froglight|light$': '#ffd27a',
  'cauldron|anvil|hopper|^(iron_)?chain$|spawner|vault|heavy_core|smithing|netherite|ender_chest': IRON,
  'lava|fire|campfire|magma': '#e9701f',
  'water|bubble_column': '#4a7fdc',
  ice: '#9cc2f5',
  tinted_glass: '#3a3044',
  'glass|air|barrier|structure_void': '#cfe8ee',
  '^(trapped_)?chest|beehive|ladder|scaffolding|candle': '#b9873f',
  'barrel|composter|jukebox|note_block|cartography|daylight': '#87623a',
  'bookshelf|crafting|fletching|loom|lectern|tripwire_hook|piston_head|petrified': OAK,
  'flower_pot|decorated_pot|sniffer_egg': '#a05a41',
  'furnace|smoker|dispenser|dropper|observer|piston|crafter|lodestone|stonecutter|grindstone|lever|brewing': '#85868a',
  'repeater|comparator|rail|iron_bars': '#9c9fa5',
  'command_block|structure_block|jigsaw|shulker|purpur|chorus': '#a67ca6',
  'amethyst|nether_portal': '#8f68c9',
  'obsidian|respawn_anchor|enchanting': '#2f2545',
  'test_(instance_)?block': '#8fa3b0',
  emerald_block: '#3fcf6d',
});

const stoneOf = byWords({
  oxidized: '#55a78a',
  weathered: '#6f9f74',
  exposed: '#a5826b',
  raw_iron: '#b08e73',
  'deepslate|bedrock': '#61626a',
  'nether_(gold|quartz)_ore|netherrack': '#7a3532',
  ore: STONE,
  'copper|lightning_rod': '#c5714f',
  red_nether: '#5f1a1e',
  nether: '#42232a',
  'red_sand|red_sandstone': '#c56e2c',
  soul: '#58453a',
  sandstone: COLOURS.block,
  'sand|end_stone|end_portal_frame': '#e0d8a6',
  blackstone: '#443e4a',
  basalt: '#57575f',
  sculk: '#16343d',
  dark_prismarine: '#3a6858',
  prismarine: '#66aa9c',
  'quartz|calcite|iron|heavy_weighted': '#ebe8e2',
  diorite: '#d3d3d2',
  'granite|dripstone': '#a3765f',
  tuff: '#797b72',
  'mud_bricks?|packed_mud': '#9b775a',
  'mud|ancient_debris': '#4c4343',
  dirt_path: '#a58a4d',
  mycelium: '#7d6e76',
  'podzol|farmland': '#66452a',
  dirt: DIRT,
  clay: '#a5abb9',
  gravel: '#948d8a',
  mossy: '#93a581',
  'smooth_stone|polished_andesite': '#c4c5c2',
  cobblestone: '#a09f9d',
  'stone|andesite': STONE,
  'bricks?': '#ad6551',
  terracotta: '#a4664a',
});

const patternOf = byWords<Pattern>({
  'glass|^ice|frosted_ice|water$|bubble_column|nether_portal|slime|honey_block|air|barrier|structure_void': 'glass',
  'glowstone|sea_lantern|shroomlight|froglight|jack_o_lantern|lava$|fire$|beacon|light$': 'glow',
  'leaves|wart_block|azalea|moss|coral_block|mangrove_roots': 'leaves',
  'log|wood|stem|hyphae|pillar|hay|bamboo_block|bone|^(polished_)?basalt|barrel|pumpkin|melon|cactus$': 'bark',
  creaking_heart: 'bark',
  copper_chest: 'plain',
  bookshelf: 'books',
  'tiles?|cut_copper|purpur|dark_prismarine|glazed|grate|mosaic|test': 'tiles',
  'bricks?|^(mossy_)?stone_brick': 'bricks',
  'cobblestone|cobbled|^blackstone|furnace|magma|bedrock|raw|^prismarine': 'cobbles',
  'polished|smooth|chiseled|cut|concrete$|sandstone|quartz': 'plain',
  'stone|deepslate|ore|andesite|diorite|granite|tuff|dirt|grass_block|podzol|mycelium|gravel|sand|soil|powder': 'grain',
  'netherrack|nylium|mud|farmland|wool|carpet|sculk|obsidian|dripstone|sponge|mushroom_block|amethyst': 'grain',
  'planks|chest|crafting|composter|beehive|loom|fletching|cartography': 'planks',
});

/** `undefined` for a name that fits no block of the game. */
export function colourOf(name: string): string | undefined {
  const dye = DYED.test(name) ? dyeOf(name) : undefined;
  if (dye) return /(?<!glazed)_terracotta/.test(name) ? blend(dye, '#8d5f48', 0.5) : dye;
  const [planks, bark] = woodOf(name) ?? [];
  const hasBark = /^(?!stripped).*_(log|wood|stem|hyphae|roots|block)$/.test(name);
  return thingOf(name) ?? (hasBark ? bark : planks) ?? stoneOf(name);
}

export function paintOf(name: string): Paint {
  const isSawn = woodOf(name) !== undefined && /_(stairs|slab)$/.test(name);
  return { colour: colourOf(name) ?? '#b8ab97', pattern: patternOf(name) ?? (isSawn ? 'planks' : 'plain') };
}

/** The colour of a lantern's frame: iron, or copper of its age. */
export function metalOf(name: string): string {
  return name.includes('copper') ? stoneOf(name)! : IRON;
}

/** The colour of a tree's sawn wood. */
export function timberOf(name: string): string | undefined {
  return woodOf(name)?.[0];
}
