// Voxel plans on their way to the coordinator, and the order that it keeps among their actions.
import { encode, openingMessages, planMessages, unpackInstance, decode } from '@mound/mission/protocol';
import { voxelPlanOf, wanderInCells } from '@mound/mission-testing';
import { SCAFFOLD_MATERIAL } from '@mound/model/core';
import { plan as planFor } from '@mound/planning/portfolio';
import { anyVoxelInstance, RAMP, seeded } from '@mound/testing';
import fc from 'fast-check';
import { dependencyGraph } from '../src/dependency-graph';
import { neverWait, overTheWire, POLICIES, received, simulate, uneven, unpack } from './simulate';

const anySeed = fc.integer({ min: 1, max: 1e6 });
const anyCrowd = fc
  .tuple(fc.integer({ min: 2, max: 8 }), anySeed)
  .map(([agents, seed]) => wanderInCells(agents, seeded(seed)));

const [STONE, LANTERN] = [0, 3];
const enter = (x, y, carrying = 0) => ({ type: 'enter', x, y, carrying });
const move = (x, y, z) => ({ type: 'move', x, y, z });
const deliver = (x, y, z, against = 'down', block = STONE) => ({ type: 'deliver', x, y, z, block, against });
const pickUp = (x, y, z) => ({ type: 'pick_up', x, y, z });
const [wait, leave] = [{ type: 'wait' }, { type: 'leave' }];
/** Blocks are stone unless they say otherwise. */
const scene = (initial, target, ...queues) => {
  const blocks = (list) => list.map(([x, y, z, block = STONE]) => [x, y, z, block]);
  const instance = { size: [7, 5], target: blocks(target), ...(initial.length > 0 && { initial: blocks(initial) }) };
  return voxelPlanOf(instance, queues);
};
/** Each edge between agents, as `AGENT.INDEX < AGENT.INDEX`. */
const edgesOf = (plan) =>
  dependencyGraph(received(plan))
    .flat()
    .flatMap((node) => node?.after.map(({ agent, index }) => `${agent}.${index} < ${node.agent}.${node.index}`) ?? []);

describe('a voxel plan on the bus', () => {
  const PLAN = scene([[1, 1, 0, -1]], [[1, 1, 0]], [enter(1, 0, 3), pickUp(1, 1, 0), deliver(1, 1, 0), leave]);

  test('comes back as it was sent, though every message is doubled', () => {
    fc.assert(
      fc.property(anyCrowd, (plan) => {
        expect(unpack(overTheWire(plan).flatMap((message) => [message, message])).plan).toEqual(plan);
      }),
      { numRuns: 20 },
    );
  });

  test('has version 2 in its opening alone', () => {
    const versions = (plan) =>
      [...openingMessages(plan.instance, '', ''), ...planMessages(plan)].map((message) => encode(message)[1]);
    expect(versions(PLAN)).toEqual([2, 1, 1, 1, 1, 1]);
    expect(new Set(versions(RAMP))).toEqual(new Set([1]));
  });

  test('tells an agent all that it needs in its own queue', () => {
    const stacks = [
      { block: 0, material: 'cobblestone', count: 1 },
      { block: -1, material: SCAFFOLD_MATERIAL, count: 2 },
    ];
    expect(overTheWire(PLAN).at(-2).actions).toMatchObject([
      { kind: 'ENTER', x: 1, y: 0, carrying: true, load: { stacks } },
      { kind: 'PICK_UP', x: 1, y: 1, z: 0, block: -1, material: SCAFFOLD_MATERIAL },
      { kind: 'DELIVER', x: 1, y: 1, z: 0, block: 0, material: 'cobblestone', against: 'DOWN' },
      { kind: 'LEAVE' },
    ]);
  });

  test.each([
    [
      0,
      { load: { stacks: [{ block: 1, material: 'oak_planks', count: 3 }] } },
      'its load must be 1 of block 0 (cobblestone), 2 of',
    ],
    [0, { carrying: false }, 'carrying must be true'],
    [1, { block: 0 }, 'its block must be -1'],
    [1, { z: undefined }, 'is no cell'],
    [2, { material: 'tnt' }, 'its material must be cobblestone'],
    [2, { against: 'NO_FACE' }, 'against must be one of'],
    [2, { level: 1 }, 'ends at level 0, not 1'],
  ])('is refused if instruction %d says %j', (index, change, problem) => {
    const messages = overTheWire(PLAN);
    Object.assign(messages.at(-2).actions[index], change);
    expect(() => unpack(messages)).toThrow(problem);
  });

  test('has its palette and blocks split into small runs, whose gaps are noticed', () => {
    const palette = Array.from({ length: 15_000 }, (_, index) => ({
      block: `${'long_name_'.repeat(5)}${index}[state=on]`,
    }));
    const target = Array.from({ length: 30_000 }, (_, index) => [
      1 + (index % 200),
      1,
      Math.floor(index / 200),
      index % 15_000,
    ]);
    const instance = { ...PLAN.instance, size: [202, 3], palette, target };
    const payloads = [...openingMessages(instance, '', '')].map(encode);
    expect(Math.max(...payloads.map(({ length }) => length))).toBeLessThan(250_000);
    const messages = payloads.map(decode);
    expect(JSON.stringify(unpackInstance(messages[0], messages).target)).toBe(JSON.stringify(target));
    expect(() => unpackInstance(messages[0], messages.toSpliced(2, 1))).toThrow(
      /the palette came with \d+ entries, not 15000/,
    );
    expect(() => unpackInstance(messages[0], messages.toSpliced(-2, 1))).toThrow('the target came with 25000 entries');
    expect(() => unpackInstance(messages[0], [{ ...messages.at(-1), cells: [1] }])).toThrow('each block needs four');
  });
});

test.each(Object.entries(POLICIES))('%s bring every crowd to its target, whatever the delays', (_name, policyFor) => {
  fc.assert(
    fc.property(anyCrowd, anySeed, (plan, seed) => {
      expect(simulate(plan, policyFor, uneven(seed))).toMatchObject({ finished: true, mismatches: 0, examples: [] });
    }),
    { numRuns: 100 },
  );
});

test("the planner's plans come back as they were sent, and are safe in the orders that either policy allows", async () => {
  const anyInstance = anyVoxelInstance({ side: 5, height: 6, blocks: 60, agents: 6 });
  await fc.assert(
    fc.asyncProperty(anyInstance, anySeed, async (instance, seed) => {
      const plan = await planFor(instance, { iterations: 1, threads: 1 });
      expect(received(plan).plan.agents).toEqual(plan.agents);
      for (const policyFor of [POLICIES.barriers, POLICIES.dependencies]) {
        for (const timeOf of [uneven(seed), uneven(seed + 1), uneven(seed + 2)]) {
          expect(simulate(plan, policyFor, timeOf)).toMatchObject({ finished: true, examples: [] });
        }
      }
    }),
    { numRuns: 12 },
  );
});

// In each of these, agent 1 must wait for agent 0.
const WALL = [
  [1, 1, 1],
  [1, 1, 2],
];
test.each([
  [
    'has no block to place it against',
    scene(
      [],
      [
        [1, 1, 0],
        [2, 1, 0],
      ],
      [enter(1, 0, 1), deliver(1, 1, 0), leave],
      [enter(2, 0, 1), wait, deliver(2, 1, 0, 'west'), leave],
    ),
  ],
  [
    'is no cube to stand on',
    scene(
      [],
      [[1, 1, 0]],
      [enter(2, 0, 1), deliver(1, 1, 0), leave],
      [enter(1, 0), wait, move(1, 1, 1), move(1, 0, 0), leave],
    ),
  ],
  ['an agent is in (1, 0, 0)', scene([], [], [enter(1, 0), leave], [{ ...enter(1, 0), start: 2 }, leave])],
  [
    'needs it',
    scene(
      [
        [1, 1, 1],
        [1, 1, 0, LANTERN],
      ],
      [],
      [enter(0, 1), pickUp(1, 1, 0), leave],
      [enter(1, 0), wait, pickUp(1, 1, 1), leave],
    ),
  ],
  [
    'it is out of sight',
    scene(
      [...WALL, [1, 2, 1]],
      [[1, 1, 2]],
      [enter(0, 1), pickUp(1, 1, 1), leave],
      [enter(1, 0), wait, pickUp(1, 2, 1), leave],
    ),
  ],
])('without its dependency, a plan fails on the site model with "%s"', (problem, plan) => {
  // Agent 0 enters at once, and is slow from then on.
  const timeOf = (agent, index) => (agent === 0 && index > 0 ? 100 : 1 + agent);
  expect(simulate(plan, neverWait, timeOf).examples[0]).toContain(problem);
  expect(simulate(plan, POLICIES.dependencies, timeOf)).toMatchObject({ finished: true, examples: [] });
});

test('the site model compares the final blocks, and starts from the initial ones', () => {
  const plan = scene(
    [
      [1, 1, 0, 1],
      [2, 1, 0],
    ],
    [[1, 1, 0]],
    [enter(1, 0, 1), pickUp(1, 1, 0), deliver(1, 1, 0), pickUp(2, 1, 0), leave],
  );
  expect(simulate(plan, () => () => ({ release: [] })).examples).toEqual([
    '(1, 1, 0) is oak_planks, not cobblestone',
    '(2, 1, 0) is cobblestone, not air',
  ]);
});

test('many lean on one block at once, and it is picked up after them all', () => {
  const plan = scene(
    [[2, 1, 0]],
    [
      [1, 1, 0],
      [3, 1, 0],
    ],
    [enter(1, 0, 1), deliver(1, 1, 0, 'east'), leave],
    [enter(3, 0, 1), deliver(3, 1, 0, 'west'), leave],
    [enter(2, 0), wait, pickUp(2, 1, 0), leave],
  );
  expect(edgesOf(plan).sort()).toEqual(['0.1 < 2.2', '1.1 < 2.2']);
});

test('a cell is filled after the arm that goes through it, even where the plan has both at once', () => {
  const filler = [enter(0, 1, 1), deliver(1, 1, 1, 'up'), leave];
  const plan = scene(
    [
      [1, 1, 2],
      [1, 2, 1],
    ],
    WALL,
    filler,
    [enter(1, 0), pickUp(1, 2, 1), leave],
  );
  expect(edgesOf(plan)).toEqual(['1.1 < 0.1']);
});

test('an arm takes a way that nobody changes, if there is one', () => {
  const filler = [enter(0, 1, 1), deliver(1, 1, 1, 'up'), leave];
  expect(
    edgesOf(
      scene(
        [
          [1, 1, 2],
          [1, 2, 0],
        ],
        WALL,
        filler,
        [enter(1, 0), pickUp(1, 2, 0), leave],
      ),
    ),
  ).toEqual([]);
});

test("two arms that go through each other's cell do not wait for each other", () => {
  const floor = [
    [1, 1, 0],
    [1, 3, 0],
  ];
  const target = [...floor, [1, 1, 1], [1, 3, 1]];
  const plan = scene(
    floor,
    target,
    [enter(1, 0, 1), deliver(1, 3, 1), leave],
    [enter(1, 4, 1), deliver(1, 1, 1), leave],
  );
  expect(edgesOf(plan)).toHaveLength(1);
  expect(simulate(plan, POLICIES.dependencies, uneven(1))).toMatchObject({ finished: true, examples: [] });
});

test.each([
  ['above its jump', [1, 1, 3], 'east'],
  ['just beyond its move', [1, 2, 1], 'down'],
])('no block is placed while a bot may brush the cell, %s', (_where, cell, against) => {
  const standing = [
    [1, 1, 0],
    [1, 2, 0],
    [2, 1, 3],
  ];
  const walker = [enter(1, 0), move(1, 1, 1), move(1, 0, 0), leave];
  const plan = scene(standing, [...standing, cell], walker, [enter(0, 2, 1), deliver(...cell, against), leave]);
  expect(edgesOf(plan)).toEqual(['1.1 < 0.1']);
});
