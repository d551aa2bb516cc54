// What each block must rest on or hang from, in vanilla. Without it the block cannot be placed, and it pops off.
import type { Face } from '@mound/model/core';
import { beyond, isSide, opposite, SIDES, type Position } from '@mound/minecraft/common';
import { collisionBoxes, covers, isSolid, isSturdy } from './shapes';
import { facingOf, isAir, type Blocks, type State } from './states';

/** `face` is the face of the support that the block touches. */
type Test = (support: State, face: Face, state: State) => boolean;
type Rule = readonly [blocks: RegExp, towards: Face | ((state: State) => Face), holds: Test];

const DIRT = 'dirt|grass_block|podzol|coarse_dirt|mycelium|rooted_dirt|(pale_)?moss_block|mud|muddy_mangrove_roots';
const SOIL = `${DIRT}|farmland`;
const SAND = '(red_|suspicious_)?sand';

const whole = (names: string): RegExp => new RegExp(`^(${names})$`);
function oneOf(names: string): Test {
  const pattern = whole(names);
  return ({ name }) => pattern.test(name);
}
const full: Test = (support, face) => isSturdy(support, face);
const centre: Test = (support, face) => isSturdy(support, face, 'centre');
const rim: Test = (support, face) => isSturdy(support, face, 'rim');
const plantOf = ({ name }: State): string => name.replace(/_plant$/, '');
const fullOrSamePlant: Test = (support, face, state) => isSturdy(support, face) || plantOf(support) === plantOf(state);
const holdsSnow: Test = (support) =>
  !/^(ice|packed_ice|barrier)$/.test(support.name) &&
  (support.name === 'honey_block' || isSturdy(support, 'up') || covers(collisionBoxes(support), 'up'));

const behind = (state: State): Face => opposite(facingOf(state));
const mounting = (kind: string | undefined, wall: Face): Face =>
  kind === 'floor' ? 'down' : kind === 'ceiling' ? 'up' : wall;
const hangs = ({ properties }: State): Face => (properties.hanging === 'true' ? 'up' : 'down');

/** The first rule that matches a name applies. */
const RULES: readonly Rule[] = [
  [/wall_torch$|_wall_fan$|^(ladder|tripwire_hook|amethyst_cluster)$|_amethyst_bud$/, behind, full],
  [/_wall_(sign|banner)$/, behind, isSolid],
  [/(?<!_wall)_hanging_sign$|^spore_blossom$/, 'up', centre],
  [/(?<!_hanging)_sign$|_banner$|cake$/, 'down', isSolid],
  [/torch$|candle$/, 'down', centre],
  [/(?<!sea|jack_o)_lantern$|^lantern$/, hangs, centre],
  [/_button$|^lever$/, (state) => mounting(state.properties.face, behind(state)), full],
  [
    /^bell$/,
    (state) => mounting(state.properties.attachment, facingOf(state)),
    (support, face) => isSturdy(support, face, face === 'down' ? 'centre' : 'full'),
  ],
  [/_door$|_coral(_fan)?$/, 'down', full],
  [/_pressure_plate$/, 'down', (support) => isSturdy(support, 'up', 'rim') || isSturdy(support, 'up', 'centre')],
  [/rail$|^(repeater|comparator)$/, 'down', rim],
  [/^redstone_wire$/, 'down', (support) => isSturdy(support, 'up') || support.name === 'hopper'],
  [/_carpet$/, 'down', (support) => !isAir(support)],
  [/^snow$/, 'down', holdsSnow],
  [/^hanging_roots$/, 'up', full],
  [/^leaf_litter$/, 'down', full],
  [
    /^cactus_flower$/,
    'down',
    (support) => /^(cactus|farmland)$/.test(support.name) || isSturdy(support, 'up', 'centre'),
  ],
  [/^(weeping|cave)_vines|^pale_hanging_moss$/, 'up', fullOrSamePlant],
  [/^twisting_vines|^scaffolding$/, 'down', fullOrSamePlant],
  [
    /^pointed_dripstone$/,
    ({ properties }) => opposite(properties.vertical_direction as Face),
    (support, face) => isSturdy(support, face) || support.properties.vertical_direction === face,
  ],
  [/^cocoa$/, facingOf, oneOf('(stripped_)?jungle_(log|wood)')],
  [/^sea_pickle$/, 'down', (support) => collisionBoxes(support).some((box) => box[4]! >= 1) || isSturdy(support, 'up')],
  [/^(wheat|carrots|potatoes|beetroots)$|_crop$|(melon|pumpkin)_stem$/, 'down', oneOf('farmland')],
  [/^nether_wart$/, 'down', oneOf('soul_sand')],
  [/^dead_bush$|_dry_grass$/, 'down', oneOf(`${DIRT}|${SAND}|(?!.*glazed).*terracotta`)],
  [/^cactus$/, 'down', oneOf(`cactus|${SAND}`)],
  [/^sugar_cane$/, 'down', oneOf(`sugar_cane|${DIRT}|${SAND}`)],
  [/^bamboo(_sapling)?$/, 'down', oneOf(`bamboo(_sapling)?|(suspicious_)?gravel|${DIRT}|${SAND}`)],
  // In the dark a mushroom stands on any opaque cube. There is no darkness here.
  [/^(red|brown)_mushroom$/, 'down', oneOf('mycelium|podzol|.*_nylium')],
  [/^((crimson|warped)_(fungus|roots)|nether_sprouts)$/, 'down', oneOf(`${SOIL}|soul_soil|.*_nylium`)],
  [/^wither_rose$/, 'down', oneOf(`${SOIL}|netherrack|soul_sand|soul_soil`)],
  [/^(flowering_)?azalea$/, 'down', oneOf(`${SOIL}|clay`)],
  [/^mangrove_propagule$/, hangs, (...args) => oneOf(args[1] === 'up' ? `${SOIL}|clay` : 'mangrove_leaves')(...args)],
  [/^small_dripleaf$/, 'down', oneOf('clay|moss_block')],
  [/^big_dripleaf/, 'down', oneOf(`${SOIL}|clay|big_dripleaf.*`)],
  [/^chorus_(plant|flower)$/, 'down', oneOf('chorus_plant|end_stone')],
  [/^(lily_pad|frogspawn|kelp.*|(tall_)?seagrass)$/, 'down', oneOf('water')],
  [
    whole(
      '(?!potted_).*_(sapling|tulip)|(short|tall)_grass|(large_)?fern|dandelion|poppy|blue_orchid|allium|azure_bluet|' +
        'oxeye_daisy|cornflower|lily_of_the_valley|torchflower|sunflower|lilac|rose_bush|peony|pitcher_plant|' +
        'pink_petals|(sweet_berry_|firefly_)?bush|wildflowers|(open|closed)_eyeblossom|golden_dandelion',
    ),
    'down',
    oneOf(SOIL),
  ],
];

const rules = new Map<string, Rule | undefined>();

function ruleFor(name: string): Rule | undefined {
  if (rules.has(name)) return rules.get(name);
  const rule = RULES.find(([blocks]) => blocks.test(name));
  rules.set(name, rule);
  return rule;
}

/** The direction of the block that holds this one, if one must. */
export function supportDirection(state: State): Face | undefined {
  // An upper half goes with its lower half.
  if (state.properties.half === 'upper') return undefined;
  const towards = ruleFor(state.name)?.[1];
  return typeof towards === 'function' ? towards(state) : towards;
}

export function canSurvive(blocks: Blocks, at: Position, state: State): boolean {
  const towards = supportDirection(state);
  if (!towards) return true;
  const support = blocks.get(beyond(at, towards));
  const around = (centre: Position): State[] => SIDES.map((side) => blocks.get(beyond(centre, side)));
  if (state.name === 'cactus' && around(at).some(isSolid)) return false;
  if (state.name === 'sugar_cane' && support.name !== state.name) {
    const isWet = ({ name, properties }: State): boolean => name === 'water' || properties.waterlogged === 'true';
    if (!around(beyond(at, 'down')).some(isWet)) return false;
  }
  return ruleFor(state.name)![2](support, opposite(towards), state);
}

/** Blocks that lie flat on any of the faces of their cell, with one property for each. */
export const isClinging = ({ name }: State): boolean => /^(vine|glow_lichen|sculk_vein|resin_clump)$/.test(name);

export function canCling(blocks: Blocks, at: Position, { name }: State, towards: Face): boolean {
  if (name === 'vine' && towards === 'down') return false;
  const support = blocks.get(beyond(at, towards));
  if (isSturdy(support, opposite(towards)) || covers(collisionBoxes(support), opposite(towards))) return true;
  const above = blocks.get(beyond(at, 'up'));
  return name === 'vine' && isSide(towards) && above.name === name && above.properties[towards] === 'true';
}

export const falls = ({ name }: State): boolean =>
  /^((red_|suspicious_)?sand|(suspicious_)?gravel|dragon_egg)$|_concrete_powder$|anvil$/.test(name);

/** Paths and farmland turn to dirt under a solid block. */
export function isSmothered(blocks: Blocks, at: Position, { name }: State): boolean {
  if (name !== 'dirt_path' && name !== 'farmland') return false;
  const above = blocks.get(beyond(at, 'up'));
  return isSolid(above) && !above.name.endsWith('_fence_gate');
}
