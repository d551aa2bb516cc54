// The shapes of what walls, roofs and floors are made of. Keys are rules on a block's name, as `byWords` reads them.
import { blend, darker, DIRT, IRON, timberOf } from './paints';
import { along, amount, box, COMPASS, facing, FULL, post, shifted, turned } from './parts';
import type { Part, Shape, ShapeInput } from './parts';

/** The quarters that a step covers. The stairs rise to the north, so their left is west. */
const STEPS: Readonly<
  Record<string, readonly (readonly [west: number, north: number, east: number, south: number])[]>
> = {
  straight: [[0, 0, 16, 8]],
  outer_left: [[0, 0, 8, 8]],
  outer_right: [[8, 0, 16, 8]],
  inner_left: [
    [0, 0, 16, 8],
    [0, 8, 8, 16],
  ],
  inner_right: [
    [0, 0, 16, 8],
    [8, 8, 16, 16],
  ],
};

const stairs: Shape = ({ state }) => {
  const [base, step] = state.half === 'top' ? [8, 0] : [0, 8];
  const quarters = Object.hasOwn(STEPS, state.shape ?? '') ? STEPS[state.shape!]! : STEPS.straight!;
  const steps = quarters.map(([west, north, east, south]) => box([west, step, north, east, step + 8, south]));
  return facing([post(16, base, base + 8), ...steps], state.facing);
};

/** The arms towards each side that is joined. */
function joined({ state }: ShapeInput, arm: (join: string) => Part[]): Part[] {
  return COMPASS.flatMap((side) => {
    const join = state[side] ?? 'none';
    return join === 'none' || join === 'false' ? [] : facing(arm(join), side);
  });
}

const wall: Shape = (block) => [
  ...(block.state.up === 'false' ? [] : [post(8, 0, 16)]),
  ...joined(block, (join) => [box([5, 0, 0, 11, join === 'tall' ? 16 : 14, block.state.up === 'false' ? 8 : 4])]),
];

const gate: Shape = ({ state }) => {
  const leaf = [box([2, 6, 7, 6, 9, 9]), box([2, 12, 7, 6, 15, 9]), box([6, 6, 7, 8, 15, 9])];
  const drop = state.in_wall === 'true' ? -3 : 0;
  const swung = (degrees: number): Part[] => [
    ...shifted([box([0, 5, 7, 2, 16, 9])], 0, drop, 0),
    ...turned(shifted(leaf, 0, drop, 0), 1, state.open === 'true' ? degrees : 0, [1, 0, 8]),
  ];
  return facing([...swung(-90), ...turned(swung(90), 1, 180)], state.facing);
};

/** A frame against the south side of the cell, around a thinner panel or a window with a cross in it. */
function panel(colour: string, isPierced: boolean): Part[] {
  const frame = [
    box([0, 0, 13, 3, 16, 16], colour),
    box([13, 0, 13, 16, 16, 16], colour),
    box([3, 0, 13, 13, 3, 16], colour),
    box([3, 13, 13, 13, 16, 16], colour),
  ];
  if (!isPierced) return [...frame, box([3, 3, 13.6, 13, 13, 15.4], darker(colour, 0.12), 'bark')];
  return [...frame, box([7, 3, 13.5, 9, 13, 15.5], colour), box([3, 7, 13.6, 13, 9, 15.4], colour)];
}

const hasWindows = (name: string): boolean => !/spruce|dark_oak|birch|crimson|warped/.test(name);

const door: Shape = ({ name, colour, state }) => {
  const [isUpper, isRight, isOpen] = [state.half === 'upper', state.hinge === 'right', state.open === 'true'];
  // An open door is a shut one turned about the cell's centre, which takes its hinge to the other end.
  const handle = isRight === isOpen ? 13.5 : 1;
  const parts = panel(colour, isUpper && hasWindows(name));
  if (!isUpper) parts.push(box([handle, 13, 12.2, handle + 1.5, 15, 16.8], IRON));
  return facing(turned(parts, 1, isOpen ? (isRight ? -90 : 90) : 0), state.facing);
};

const trapdoor: Shape = ({ name, colour, state }) => {
  const degrees = state.open === 'true' ? 0 : state.half === 'top' ? 90 : -90;
  return facing(turned(panel(colour, hasWindows(name)), 0, degrees), state.facing);
};

const log: Shape = ({ name, colour, state }) => {
  const ends = { colour: timberOf(name) ?? blend(colour, '#ffffff', 0.12), pattern: 'rings' } as const;
  return along([{ box: FULL, ends }], state.axis);
};

const turf: Shape = ({ name, colour }) => [
  post(16, 0, 12, name.endsWith('nylium') ? '#7a3532' : DIRT, 'grain'),
  post(16, 12, name === 'dirt_path' ? 15 : 16, colour, 'grain'),
];

const ORES = { coal: '#26262b', iron: '#d8af93', copper: '#d9794f', gold: '#f6d84a', redstone: '#e3261a' };
const GEMS = { lapis: '#2a55c8', diamond: '#62e5dd', emerald: '#2fd566', quartz: '#efe9df' };

const ore: Shape = ({ name }) => {
  const colour = Object.entries({ ...ORES, ...GEMS }).find(([kind]) => name.includes(kind))?.[1];
  const veins = [box([3, -0.1, 9, 7, 16.1, 12], colour), box([10, -0.1, 3, 13, 16.1, 6], colour)];
  return [box(FULL), ...['x', 'y', 'z'].flatMap((axis) => along(veins, axis))];
};

export const BUILDING_SHAPES: Readonly<Record<string, Shape>> = {
  stairs,
  slab: ({ state: { type } }) => [post(16, type === 'top' ? 8 : 0, type === 'top' || type === 'double' ? 16 : 8)],
  wall$: wall,
  fence_gate: gate,
  fence: (block) => [post(4, 0, 16), ...joined(block, () => [box([7, 6, 0, 9, 9, 6]), box([7, 12, 0, 9, 15, 6])])],
  pane: (block) => [post(2, 0, 16), ...joined(block, () => [box([7, 0, 0, 9, 16, 7])])],
  bars: (block) => [
    post(1.5, 0, 16),
    ...joined(block, () => [
      box([7.4, 0, 2, 8.6, 16, 3.3]),
      ...[2, 12].map((up) => box([7.5, up, 0, 8.5, up + 1.2, 8])),
    ]),
  ],
  door,
  trapdoor,
  ladder: ({ state }) =>
    facing(
      [
        ...[2, 12].map((x) => box([x, 0, 14.5, x + 2, 16, 16])),
        ...[1, 5, 9, 13].map((up) => box([1, up, 14, 15, up + 1.6, 15.2])),
      ],
      state.facing,
    ),
  carpet: () => [post(16, 0, 1)],
  '^snow$': ({ state }) => [post(16, 0, 2 * amount(state.layers, 1, 8))],
  '^(water|lava)$': () => [box(FULL)],
  'log|(crimson|warped)_stem|pillar|hay|bamboo_block|bone|creaking_heart|^(polished_)?basalt': log,
  'wood|hyphae': ({ state }) => along([box(FULL)], state.axis),
  'grass_block|podzol|mycelium|nylium|dirt_path': turf,
  farmland: () => [post(16, 0, 15)],
  ore,
};
