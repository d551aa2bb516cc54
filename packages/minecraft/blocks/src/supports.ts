// What each block must be fixed to. The facts are those of the game's `canSurvive` and `getStateForPlacement` methods.
import { FACE_NAMES, type BlockState, type Face } from '@mound/model/core';
import { namesOfBlock } from '@mound/minecraft/common';
import { opposite, SIDES, turned } from './directions';
import type { GameData } from './game-data';
import { covers, isReplaceable, isSolid, isSturdy, type Area } from './shapes';

/** One way for a block to be held: by the neighbour beyond `face`, if that passes `test`. */
export interface Support {
  readonly face: Face;
  readonly test: Test;
}

/** `face` is the neighbour's own, which looks at the block. */
type Test = (neighbour: BlockState, face: Face, game: GameData) => boolean;

const sturdy =
  (area: Area): Test =>
  (neighbour, face, game) =>
    isSturdy(neighbour, face, area, game);
const named = (pattern: string): Test => {
  const whole = new RegExp(`^(?:${pattern})$`);
  return ({ name }) => whole.test(name);
};
const either =
  (...tests: Test[]): Test =>
  (...args) =>
    tests.some((test) => test(...args));
const [full, centre, rim] = [sturdy('full'), sturdy('centre'), sturdy('rim')];
const solid: Test = (neighbour, _, game) => isSolid(neighbour, game);
const lasting: Test = (neighbour) => !isReplaceable(neighbour);
const flat: Test = either(full, (neighbour, face, game) => covers(game.collisionShapeOf(neighbour), face, 'full'));

const DIRT = '(?:coarse_|rooted_)?dirt|grass_block|podzol|mycelium|(?:pale_)?moss_block|mud|muddy_mangrove_roots';
const SOIL = `${DIRT}|farmland`;
const SAND = '(?:red_|suspicious_)?sand';

const FALLING = new RegExp(`^(?:${SAND}|(?:suspicious_)?gravel|.+_concrete_powder|(?:.+_)?anvil|dragon_egg)$`);

export function falls(name: string): boolean {
  return FALLING.test(name);
}

type Properties = BlockState['properties'];
type Supports = (properties: Properties) => Support[];

const below =
  (test: Test): Supports =>
  () => [{ face: 'down', test }];
const above =
  (test: Test): Supports =>
  () => [{ face: 'up', test }];
const behind =
  (test: Test): Supports =>
  ({ facing }) => [{ face: opposite(facing as Face), test }];
const growsOn = (pattern: string): Supports => below(named(pattern));

const onFace: Supports = ({ face, facing }) => [
  { face: face === 'wall' ? opposite(facing as Face) : face === 'floor' ? 'down' : 'up', test: full },
];

const bell: Supports = ({ attachment, facing }) => {
  if (attachment === 'ceiling') return [{ face: 'up', test: centre }];
  return [{ face: attachment === 'floor' ? 'down' : (facing as Face), test: full }];
};

const wallHangingSign: Supports = ({ facing }) => {
  const inLine: Test = ({ name, properties }) =>
    name.endsWith('_wall_hanging_sign') && [facing, opposite(facing as Face)].includes(properties.facing);
  return [1, -1].map((quarters) => ({ face: turned(facing as Face, quarters), test: either(full, inLine) }));
};

const dripstone: Supports = ({ vertical_direction: direction }) => {
  const same: Test = ({ properties }) => properties.vertical_direction === direction;
  return [{ face: opposite(direction as Face), test: either(full, same) }];
};

const snowBed: Test = (neighbour, ...rest) =>
  !/^(?:ice|packed_ice|barrier)$/.test(neighbour.name) &&
  (neighbour.name === 'honey_block' || flat(neighbour, ...rest));

/** A vine also hangs from a vine above that covers the same side. */
const vine: Supports = (properties) => {
  const sides = SIDES.filter((side) => properties[side] === 'true');
  const hangsFrom: Test = (other) => other.name === 'vine' && sides.some((side) => other.properties[side] === 'true');
  return [...coveredFaces(properties), { face: 'up', test: hangsFrom }];
};

function coveredFaces(properties: Properties): Support[] {
  return FACE_NAMES.filter((face) => properties[face] === 'true').map((face) => ({ face, test: flat }));
}

/** The first pattern that matches a block's whole name applies. */
const RULES: readonly (readonly [RegExp, Supports])[] = (
  [
    [FALLING.source, below(lasting)],
    ['.*wall_torch|ladder|tripwire_hook|.+_wall_fan|amethyst_cluster|.+_amethyst_bud', behind(full)],
    ['.+_wall_hanging_sign', wallHangingSign],
    ['.+_hanging_sign|spore_blossom', above(centre)],
    ['.+_wall_(?:sign|banner)', behind(solid)],
    ['.+_(?:sign|banner)|cake', below(solid)],
    // Heads stay in mid-air, but the clicked face decides which variant is placed.
    ['.+_wall_(?:skull|head)', behind(lasting)],
    ['.+_(?:skull|head)', below(lasting)],
    ['.*torch|.*candle', below(centre)],
    ['(?:soul_|.*copper_)?lantern', ({ hanging }) => [{ face: hanging === 'true' ? 'up' : 'down', test: centre }]],
    ['.+_button|lever', onFace],
    ['bell', bell],
    ['.+_door|.+_coral(?:_fan)?', below(full)],
    ['.+_pressure_plate', below(either(rim, centre))],
    ['.*rail|repeater|comparator', below(rim)],
    ['redstone_wire', below(either(full, named('hopper')))],
    ['.+_carpet', below(() => true)],
    ['sea_pickle', below(either(rim, centre, flat))],
    ['snow', below(snowBed)],
    ['scaffolding', below(either(full, named('scaffolding')))],
    ['cocoa', ({ facing }) => [{ face: facing as Face, test: named('(?:stripped_)?jungle_(?:log|wood)') }]],
    ['pointed_dripstone', dripstone],
    ['vine', vine],
    ['glow_lichen|sculk_vein|resin_clump', coveredFaces],
    // A second piece would turn the first into a stem, which no item places.
    ['hanging_roots|(?:weeping|cave)_vines', above(full)],
    ['pale_hanging_moss', above(either(full, named('pale_hanging_moss')))],
    ['twisting_vines|leaf_litter', below(full)],
    ['cactus_flower', below(either(centre, named('farmland')))],
    ['wheat|carrots|potatoes|beetroots|(?:melon|pumpkin)_stem|.+_crop', growsOn('farmland')],
    ['nether_wart', growsOn('soul_sand')],
    // On other ground mushrooms need darkness, which a site has not while it is being built.
    ['(?:red|brown)_mushroom', growsOn('mycelium|podzol|.+_nylium')],
    ['(?:crimson|warped)_(?:fungus|roots)|nether_sprouts', growsOn(`${SOIL}|.+_nylium|soul_soil`)],
    ['dead_bush|.+_dry_grass', growsOn(`${DIRT}|${SAND}|(?!.*glazed).*terracotta`)],
    ['wither_rose', growsOn(`${SOIL}|netherrack|soul_sand|soul_soil`)],
    ['bamboo_sapling', growsOn(`${DIRT}|${SAND}|(?:suspicious_)?gravel`)],
    ['small_dripleaf', growsOn('clay|moss_block')],
    ['(?:flowering_)?azalea|big_dripleaf|mangrove_propagule', growsOn(`${SOIL}|clay`)],
    [
      '.+_sapling|(?:short|tall)_grass|(?:large_)?fern|dandelion|poppy|blue_orchid|allium|azure_bluet|.+_tulip|' +
        'oxeye_daisy|cornflower|lily_of_the_valley|torchflower|sunflower|lilac|rose_bush|peony|pitcher_plant|' +
        'pink_petals|(?:sweet_berry_|firefly_)?bush|wildflowers|(?:open|closed)_eyeblossom|golden_dandelion',
      growsOn(SOIL),
    ],
  ] satisfies [string, Supports][]
).map(([pattern, supports]) => [new RegExp(`^(?:${pattern})$`), supports]);

/** Any one of these holds the block. `undefined` for a block that stays in mid-air. */
export function supportsOf({ name, properties }: BlockState): Support[] | undefined {
  // A hanging propagule grows from leaves. Its item can only be planted.
  if (name === 'mangrove_propagule' && properties.hanging === 'true') return [];
  return RULES.find(([pattern]) => pattern.test(name))?.[1](properties);
}

/**
 * The face on which a block needs a support, if none of its neighbours holds it. The states may have any version's
 * names, and may leave out the properties that are as by default.
 */
export function unsupportedFace(
  block: BlockState,
  beside: (face: Face) => BlockState,
  game: GameData,
): Face | undefined {
  const complete = (state: BlockState): BlockState => {
    const name = namesOfBlock(state.name)[0]!;
    const known = game.isFullCube.has(name) ? game.propertiesOf(name) : [];
    const defaults = Object.fromEntries(known.map(({ name, byDefault }) => [name, byDefault]));
    return { name, properties: { ...defaults, ...state.properties } };
  };
  const supports = supportsOf(complete(block)) ?? [];
  const isHeld = supports.some(({ face, test }) => test(complete(beside(face)), opposite(face), game));
  return isHeld ? undefined : supports[0]?.face;
}
