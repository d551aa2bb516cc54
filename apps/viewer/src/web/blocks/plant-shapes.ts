// The shapes of plants and other growths. Keys are rules on a block's name, as `byWords` reads them.
import { darker, DIRT, LEAF } from './paints';
import { allRound, amount, box, COMPASS, facing, pointing, post, shifted, turned } from './parts';
import type { Part, Shape, ShapeInput } from './parts';

const POT = '#a05a41';
const WOOD = '#6e5433';

/** Blades that lean outwards from the middle of the floor. */
function tuft(height: number, colour: string, lean = 16): Part[] {
  return [0, 1, 2, 3, 4].flatMap((blade) => {
    const length = height * (1 - 0.13 * (blade % 3));
    const upright = [box([7, 0, 5, 9, length, 5.6], darker(colour, 0.1 * (blade % 2)))];
    return turned(turned(upright, 0, lean, [8, 0, 5]), 1, 72 * blade + 20);
  });
}

const flower = (colour: string, height = 11): Part[] => [
  post(1, 0, height - 3, LEAF),
  box([5, 2.5, 7.6, 11, 3.7, 8.4], LEAF),
  post(4.5, height - 3, height - 0.8, colour),
  post(2, height - 0.8, height, '#f3dd7a'),
];

const mushroom = (colour: string): Part[] => [post(2, 0, 4, '#e0dac6'), post(6, 4, 6, colour), post(4, 6, 7, colour)];
const sapling = (colour: string): Part[] => [
  post(1.5, 0, 5, WOOD),
  post(7, 5, 9, colour, 'leaves'),
  post(4, 9, 12, colour, 'leaves'),
];

const potted: Shape = ({ name, colour }) => {
  const pot = [post(6, 0, 6, POT), post(4, 6, 6.1, darker(DIRT, 0.4))];
  if (name === 'flower_pot') return pot;
  const plant = /mushroom|fungus/.test(name)
    ? mushroom(colour)
    : /cactus|bamboo/.test(name)
      ? [post(3, 0, 10, colour)]
      : /sapling|propagule|bush|fern|roots/.test(name)
        ? sapling(colour)
        : flower(colour, 9);
  return [...pot, ...shifted(plant, 0, 5, 0)];
};

const tallFlower: Shape = ({ colour, state }) => {
  const blooms = allRound([box([3, 4, 4, 7, 8, 8], colour)]);
  if (state.half === 'upper') return [post(7, 0, 6, LEAF, 'leaves'), ...blooms, post(4, 8, 12, colour)];
  return [post(2, 0, 5, LEAF), post(9, 5, 16, LEAF, 'leaves')];
};

/** A thin growth on each face that the state names. */
function lining({ colour, state }: ShapeInput): Part[] {
  const strands = [1, 6, 11].map((x) => box([x, (x * 7) % 5, 0.2, x + 3.5, 16 - (x % 3), 0.8], colour, 'leaves'));
  const parts = [
    ...COMPASS.flatMap((side) => (state[side] === 'true' ? facing(strands, side) : [])),
    ...(state.up === 'true' ? turned(strands, 0, -90) : []),
  ];
  return state.down === 'true' || parts.length === 0 ? [...parts, ...turned(strands, 0, 90)] : parts;
}

const crop: Shape = ({ colour, state }) => {
  const top = Math.min(14, 4 + 1.5 * amount(state.age, 0, 7));
  return [2, 7, 12].flatMap((x) => [2, 7, 12].map((y) => box([x, -1, y, x + 2, top - ((x + y) % 3), y + 2], colour)));
};

const spike = (height: number): Part[] => [
  post(7, 0, height * 0.4),
  post(4, height * 0.4, height * 0.75),
  post(2, height * 0.75, height),
];

/** Flat pieces on up to four quarters of the floor. */
const groundCover: Shape = ({ name, state }) => {
  const piece = box(name === 'leaf_litter' ? [1, 0, 1.5, 7, 0.5, 7] : [2, 1, 3, 6, 2, 7]);
  const quarters = COMPASS.slice(0, amount(state.flower_amount ?? state.segment_amount, 1, 4));
  return facing(
    quarters.flatMap((side) => facing([piece], side)),
    state.facing,
  );
};

const bush: Shape = ({ name, colour }) => [
  post(12, 0, 7, colour, 'leaves'),
  post(8, 7, 11, colour, 'leaves'),
  ...(name === 'firefly_bush' ? allRound([box([2, 11, 4, 3, 12, 5], '#f5ee8c', 'glow')]) : []),
];

const hangingMoss: Shape = ({ state }) => allRound([box([3, state.tip === 'false' ? 0 : 4, 5, 7, 16, 6])]);

export const PLANT_SHAPES: Readonly<Record<string, Shape>> = {
  'potted|flower_pot': potted,
  'sunflower|lilac|rose_bush|peony|pitcher_plant': tallFlower,
  'dandelion|poppy|orchid|allium|bluet|tulip|daisy|cornflower|rose|valley|torchflower$': ({ colour }) => flower(colour),
  eyeblossom: ({ colour }) => flower(colour),
  cactus_flower: ({ colour }) => tuft(8, colour, 35),
  '^(firefly_)?bush': bush,
  hanging_moss: hangingMoss,
  short_dry_grass: ({ colour }) => tuft(7, colour),
  'mushroom$|fungus': ({ colour }) => mushroom(colour),
  'sapling|propagule': ({ colour }) => sapling(colour),
  'azalea$|sweet_berry_bush': () => [post(3, 0, 6, WOOD), post(14, 6, 15)],
  'wheat|carrots|potatoes|beetroots|crop|nether_wart$|(melon|pumpkin)_stem': crop,
  'tall_grass|large_fern|tall_seagrass': ({ colour, state }) => tuft(state.half === 'upper' ? 13 : 19, colour, 7),
  'hanging_roots|spore_blossom': ({ colour }) => pointing(tuft(10, colour), 'down'),
  wall_fan: ({ colour, state }) => pointing(tuft(9, colour, 35), state.facing ?? 'north'),
  'grass$|fern|seagrass|dead_bush|(crimson|warped)_roots|sprouts|coral$|fan': ({ colour }) => tuft(11, colour),
  'vine|lichen|vein|resin_clump': lining,
  'vines|kelp$|kelp_plant|dripleaf_stem': () => [
    post(2, 0, 16),
    box([4, 3, 7.5, 12, 6, 8.5]),
    box([7.5, 10, 4, 8.5, 13, 12]),
  ],
  dripleaf: () => [post(2, 0, 14), post(14, 14, 15)],
  sugar_cane: () => allRound([box([3, 0, 4, 5, 16, 6])]),
  bamboo$: () => [post(3, 0, 16), post(3.6, 7, 8)],
  cactus: () => [post(14, 0, 16)],
  chorus_plant: () => [post(8, 0, 16)],
  'lily_pad|frogspawn': () => [post(13, 0, 0.5)],
  'pink_petals|wildflowers|leaf_litter': groundCover,
  cocoa: ({ state }) => facing([box([5, 4, 1, 11, 12, 7])], state.facing),
  'sea_pickle|turtle_egg': () => [post(4, 0, 6)],
  egg: () => [post(10, 0, 2), post(13, 2, 10), post(9, 10, 14), post(5, 14, 16)],
  'amethyst_(cluster|bud)': ({ name, state }) => pointing(spike(name.endsWith('bud') ? 5 : 9), state.facing),
  pointed_dripstone: ({ state }) =>
    pointing((state.thickness ?? 'tip').startsWith('tip') ? spike(14) : [post(8, 0, 16)], state.vertical_direction),
  cobweb: () =>
    [0, 45, 90, 135].flatMap((angle) =>
      [45, -45].flatMap((yaw) => turned(turned([post(0.5, -1, 17)], 0, angle + 20), 1, yaw)),
    ),
};
