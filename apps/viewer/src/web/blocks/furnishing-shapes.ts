// The shapes of furniture, lights, signs and devices. Keys are rules on a block's name, as `byWords` reads them.
import { darker, IRON, metalOf, OAK, STONE } from './paints';
import { allRound, along, amount, box, facing, FULL, pointing, post, rotated, shifted, turned } from './parts';
import type { Part, Shape, ShapeInput } from './parts';

const LINEN = '#f1efe8';
const STICK = '#7d5c35';
const SOOT = '#26242a';
const FLAME = '#ffc45e';
const REDSTONE = '#d92a1c';

const bed: Shape = ({ colour, state }) => {
  const isHead = state.part === 'head';
  const legs = [0, 13].map((x) => box([x, 0, isHead ? 0 : 13, x + 3, 3, isHead ? 3 : 16], OAK));
  const bedding = isHead
    ? [box([0, 5, 0, 16, 8, 9], LINEN), box([2, 8, 1, 14, 10, 7], LINEN), box([0, 5, 9, 16, 9, 16], colour)]
    : [post(16, 5, 9, colour)];
  return facing([post(16, 3, 5, OAK), ...legs, ...bedding], state.facing);
};

const chest: Shape = ({ colour, state }) => {
  const [west, east] = [state.type === 'right' ? 0 : 1, state.type === 'left' ? 16 : 15];
  const latch = state.type === 'left' ? [15, 16] : state.type === 'right' ? [0, 1] : [7, 9];
  const parts = [
    box([west, 0, 1, east, 9, 15]),
    box([west, 9, 1, east, 10, 15], darker(colour, 0.55)),
    box([west, 10, 1, east, 14, 15]),
    box([latch[0]!, 7, 0, latch[1]!, 11, 1], '#d5d7dc'),
  ];
  return facing(parts, state.facing);
};

const torch = ({ colour }: ShapeInput): Part[] => [post(2, 0, 8, STICK), post(2.6, 8, 11, colour, 'glow')];

const lantern: Shape = ({ name, colour, state }) => {
  const metal = metalOf(name);
  const body = [post(6, 0, 1, metal), post(5, 1, 6, colour, 'glow'), post(6, 6, 7, metal), post(4, 7, 9, metal)];
  return state.hanging === 'true'
    ? [...shifted(body, 0, 1, 0), post(1, 10, 16, metal)]
    : [...body, post(1, 9, 11, metal)];
};

const chain: Shape = ({ state }) =>
  along(
    [0, 4, 8, 12].map((up) => box(up % 8 === 0 ? [6.6, up, 7.5, 9.4, up + 4, 8.5] : [7.5, up, 6.6, 8.5, up + 4, 9.4])),
    state.axis,
  );

/** For what is written as lying on the floor, and may be on a wall or the ceiling too. */
function mounted(parts: readonly Part[], { face, facing: direction }: ShapeInput['state']): Part[] {
  return facing(turned(parts, 0, face === 'floor' ? 0 : face === 'ceiling' ? 180 : 90), direction);
}

const candles: Shape = ({ colour, state }) =>
  [
    [7, 7, 6],
    [10, 8, 5],
    [6, 10, 3],
    [4, 6, 4],
  ]
    .slice(0, amount(state.candles, 1, 4))
    .flatMap(([x, y, top]) => [
      box([x!, 0, y!, x! + 2, top!, y! + 2], colour),
      box([x! + 0.6, top!, y! + 0.6, x! + 1.4, top! + 1.5, y! + 1.4], state.lit === 'true' ? FLAME : SOOT, 'glow'),
    ]);

const campfire: Shape = ({ colour, state }) => {
  const logs = (up: number): Part[] => [1, 11].map((x) => box([x, up, 0, x + 4, up + 4, 16], STICK, 'bark'));
  const flames = state.lit === 'false' ? [] : [post(5, 1, 9, colour, 'glow'), post(2.5, 9, 13, FLAME, 'glow')];
  return facing([...logs(0), ...facing(logs(3), 'east'), box([5, 0, 0, 11, 1, 16], SOOT), ...flames], state.facing);
};

/** Four walls around a floor. */
const tub = (bottom: number): Part[] => [post(12, bottom, bottom + 2), ...allRound([box([0, bottom, 0, 14, 16, 2])])];

const CONTENTS: Readonly<Record<string, string>> = { water: '#4a7fdc', lava: '#e9701f', powder: LINEN };

const cauldron: Shape = ({ name }) => {
  const contents = Object.entries(CONTENTS).find(([word]) => name.startsWith(word))?.[1];
  return [...tub(3), ...allRound([box([0, 0, 0, 3, 3, 3])]), ...(contents ? [post(12, 5, 14, contents)] : [])];
};

const head = (): Part[] => [post(8, 0, 8), ...[5, 9].map((x) => box([x, 3.5, 3.9, x + 2, 5, 4], SOOT))];

const rail: Shape = ({ state: { shape = '' } }) => {
  const ties = [1, 5, 9, 13].map((y) => box([1, 0, y, 15, 0.7, y + 2], STICK));
  const parts = [...ties, ...[3, 12].map((x) => box([x, 0.7, 0, x + 1, 1.7, 16]))];
  const [, ascent] = /^ascending_(.*)/.exec(shape) ?? [];
  if (!ascent) return facing(parts, shape === 'east_west' ? 'east' : 'north');
  return facing(turned(shifted(parts, 0, 8, 0), 0, -45), ascent);
};

/** A cube with openings on the side that it faces. */
const fronted =
  (...openings: (readonly [west: number, bottom: number, east: number, top: number])[]): Shape =>
  ({ name, state }) => {
    const isLit = state.lit === 'true' || name === 'jack_o_lantern';
    const holes = openings.map(([west, bottom, east, top]) =>
      box([west, bottom, -0.1, east, top, 0], isLit ? FLAME : SOOT, isLit ? 'glow' : 'plain'),
    );
    const pitch = state.facing === 'up' ? -90 : state.facing === 'down' ? 90 : 0;
    return [box(FULL), ...facing(turned(holes, 0, pitch), state.facing)];
  };

const barrel: Shape = ({ colour, state }) => {
  const hoops = [3, 11.5].map((up) => post(16.2, up, up + 1.5, IRON));
  return pointing([{ box: FULL, ends: { colour, pattern: 'rings' } }, ...hoops], state.facing ?? 'north');
};

/** Parts that only turn with the block's `facing`. */
const fixed =
  (...parts: Part[]): Shape =>
  ({ state }) =>
    facing(parts, state.facing);

const shelf: Shape = ({ colour, state }) => {
  const ledges = [0, 12].map((up) => box([0, up, 11, 16, up + 4, 16]));
  return facing([...ledges, box([0, 4, 13, 16, 12, 16], darker(colour))], state.facing);
};

/** A copper golem, which stands whatever its pose: legs, body, arms, head, nose, eyes and the rod on its head. */
const statue = fixed(
  ...[4, 8.5].map((x) => box([x, 0, 6, x + 3.5, 5, 10])),
  box([4, 5, 5, 12, 11, 11]),
  ...[1, 12].map((x) => box([x, 2, 6, x + 3, 11, 10])),
  box([3.5, 11, 3, 12.5, 16, 13]),
  box([7, 10, 1.5, 9, 13, 3]),
  ...[4.5, 9.5].map((x) => box([x, 13, 2.9, x + 2, 14.5, 3], FLAME)),
  post(2, 16, 20),
  post(4, 20, 23),
);

const driedGhast = fixed(
  post(10, 0, 10),
  ...[4.5, 9.5].map((x) => box([x, 5, 2.9, x + 2, 6, 3], SOOT)),
  ...[5, 9].flatMap((y) => [0.5, 13].map((x) => box([x, 0, y, x + 2.5, 1, y + 2]))),
);

const signChains = (top: number): Part[] => [3, 12].map((x) => box([x, 10, 7.5, x + 1, top, 8.5], IRON));

export const FURNISHING_SHAPES: Readonly<Record<string, Shape>> = {
  bed,
  chest,
  barrel,
  shelf,
  statue,
  dried_ghast: driedGhast,
  wall_torch: (block) => facing(turned(shifted(torch(block), 0, 3.5, 7.5), 0, 22, [8, 3.5, 15.5]), block.state.facing),
  torch,
  '^lantern|(soul|copper)_lantern': lantern,
  chain$: chain,
  cake: ({ name }) => [post(14, 0, 5, '#b9743c'), post(14, 5, 8, LINEN), ...(name === 'cake' ? [] : [post(2, 8, 14)])],
  candle: candles,
  campfire,
  fire$: () => [post(12, 0, 5), post(8, 5, 10), post(3, 10, 15)],
  '(end|lightning)_rod': ({ name, colour, state }) =>
    pointing(
      name === 'end_rod' ? [post(4, 0, 1), post(2, 1, 16, colour, 'glow')] : [post(2, 0, 12), post(4, 12, 16)],
      state.facing,
    ),
  button: ({ state }) => mounted([box([5, 0, 6, 11, 2, 10])], state),
  lever: ({ state }) =>
    mounted([box([5, 0, 4, 11, 3, 12]), ...turned([post(2, 1, 11, STICK)], 0, 35, [8, 1, 8])], state),
  pressure_plate: () => [post(14, 0, 1)],
  wall_hanging_sign: fixed(box([1, 0, 7, 15, 10, 9]), box([0, 14, 6, 16, 16, 10]), ...signChains(14)),
  hanging_sign: ({ state }) => rotated([box([1, 0, 7, 15, 10, 9]), ...signChains(16)], state.rotation),
  wall_sign: fixed(box([0, 4.5, 14.5, 16, 12.5, 16])),
  sign: ({ state }) => rotated([post(1.5, 0, 8, STICK), box([0, 8, 7.2, 16, 16, 8.8])], state.rotation),
  wall_banner: fixed(box([1, 13, 14, 15, 15, 16], STICK), box([1.5, -12, 13.2, 14.5, 15, 14])),
  banner: ({ state }) =>
    rotated(
      [post(1.5, 0, 28, STICK), box([1, 28, 7, 15, 30, 9], STICK), box([1.5, 3, 6.2, 14.5, 30, 7])],
      state.rotation,
    ),
  piston_head: ({ state }) => pointing([post(16, 12, 16), post(4, -4, 12)], state.facing),
  piston: ({ state }) =>
    pointing([post(16, 0, 12), ...(state.extended === 'true' ? [] : [post(16, 12, 16, OAK)])], state.facing ?? 'north'),
  'wall_(head|skull)': ({ state }) => facing(shifted(head(), 0, 4, 4), state.facing),
  'head|skull': ({ state }) => rotated(turned(head(), 1, 180), state.rotation),
  cauldron,
  composter: () => tub(0),
  hopper: () => [...tub(10), post(8, 4, 10), post(4, 0, 4)],
  anvil: fixed(post(12, 0, 4), box([6, 4, 4, 10, 10, 12]), box([3, 10, 0, 13, 16, 16])),
  bell: fixed(post(8, 4, 6), post(6, 6, 13), post(2, 13, 16, IRON), box([0, 13, 7.1, 16, 15, 8.9], STICK)),
  grindstone: ({ state }) =>
    mounted([box([4, 4, 2, 12, 16, 14]), ...[2, 12].map((x) => box([x, 0, 6, x + 2, 12, 10], STICK))], state),
  stonecutter: fixed(post(16, 0, 9), box([2, 9, 7.6, 14, 14, 8.4], '#d5d7dc')),
  lectern: fixed(post(16, 0, 2), post(8, 2, 12), ...turned([box([0, 11, 2, 16, 14, 15])], 0, 22, [8, 13, 8])),
  brewing_stand: () => [post(12, 0, 2), post(2, 2, 14, FLAME), ...allRound([box([6.5, 2, 2, 9.5, 8, 5], '#c98fd8')])],
  enchanting_table: () => [post(16, 0, 10), post(16, 10, 12, '#a8302f'), box([4, 13, 5, 12, 14.5, 11], LINEN)],
  end_portal_frame: () => [post(16, 0, 10), post(16, 10, 13, '#3d6b5d')],
  'end_portal|daylight_detector|sculk_(sensor|shrieker)': () => [post(16, 0, 7)],
  nether_portal: ({ state }) => facing([box([0, 0, 6, 16, 16, 10])], state.axis === 'z' ? 'east' : 'north'),
  decorated_pot: () => [post(14, 0, 13), post(6, 13, 15), post(8, 15, 16)],
  'conduit|heavy_core': () => [post(8, 0, 8)],
  'repeater|comparator': fixed(post(16, 0, 2, STONE), ...[3, 10].map((y) => box([7, 2, y, 9, 7, y + 2], REDSTONE))),
  tripwire_hook: fixed(box([6, 1, 14, 10, 9, 16]), box([7, 5, 9, 9, 6.5, 14], STONE)),
  'redstone_wire|tripwire': () => [box([7, 0, 0, 9, 0.4, 16]), box([0, 0, 7, 16, 0.5, 9])],
  rail,
  'scaffolding|spawner': () => [post(16, 14, 16), ...allRound([box([0, 0, 0, 2, 14, 2]), box([2, 0, 0, 14, 2, 2])])],
  'furnace|smoker': fronted([3, 2, 13, 7], [4, 10, 12, 12]),
  'dispenser|dropper|observer|vault': fronted([5, 5, 11, 10]),
  'carved_pumpkin|jack_o_lantern': fronted([3, 9, 6, 12], [10, 9, 13, 12], [3, 3, 13, 6]),
  bookshelf: () => [{ box: FULL, ends: { colour: OAK, pattern: 'planks' } }],
  crafting_table: () => [post(16, 0, 13), post(16, 13, 16, '#a06a38', 'tiles')],
  '^light$': () => [post(3, 6.5, 9.5)],
};
