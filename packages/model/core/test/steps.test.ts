import fc from 'fast-check';
import { DEFAULT_MATERIAL, inventoryBefore, SCAFFOLDING, stepsOf, structureOf, validatePlan } from '@mound/model/core';
import { anyPlan, CLASSIC_RAMP, instanceOf, RAMP, scripted } from '@mound/testing';
import { kind, voxelInstance, voxelPlan } from './voxel-plans';

const digits = ({ x, y, z }) => `${x}${y}${z}`;
const path = (steps) => steps.map(({ to }) => digits(to)).join(' ');
const inventory = (counts) => new Map(Object.entries(counts).map(([letter, count]) => [kind(letter), count]));

function validSteps(plan) {
  validatePlan(plan);
  return stepsOf(plan);
}

describe('structureOf', () => {
  test('stacks the columns of a height map', () => {
    expect(structureOf(instanceOf('0000 0210 0000'))).toEqual({
      width: 4,
      depth: 3,
      height: 2,
      palette: [{ block: DEFAULT_MATERIAL }],
      target: [
        [1, 1, 0, 0],
        [1, 1, 1, 0],
        [2, 1, 0, 0],
      ],
      initial: [],
    });
  });

  test("keeps a height map's materials", () => {
    const materials = { palette: ['stone', 'dirt'], columns: [[], [[], [1, 0]]] };
    expect(structureOf(instanceOf('000 020 000', { materials }))).toMatchObject({
      palette: [{ block: 'stone' }, { block: 'dirt' }],
      target: [
        [1, 1, 0, 1],
        [1, 1, 1, 0],
      ],
    });
  });

  test('keeps the blocks of a voxel instance, whose height counts second cells and the initial site', () => {
    const instance = { ...voxelInstance({ target: 'D110', size: [5, 4] }), initial: undefined };
    const { palette, target } = instance;
    expect(structureOf(instance)).toEqual({ width: 5, depth: 4, height: 2, palette, target, initial: [] });
    expect(structureOf(voxelInstance({ target: 'D110', initial: '#114' })).height).toBe(5);
  });
});

describe('the steps of a voxel plan', () => {
  test('follow an agent up and down a pillar', () => {
    const [steps] = validSteps(voxelPlan({ target: 'S210' }, 'e012 m110 #110 S210w w p110 m010 l'));
    expect(path(steps)).toBe('010 110 111 111 111 110 010 010');
    const top = { x: 1, y: 1, z: 1 };
    const cell = { x: 2, y: 1, z: 0 };
    expect(steps[3]).toEqual({
      type: 'deliver',
      start: 3,
      end: 4,
      from: top,
      to: top,
      cell,
      block: 0,
      against: 'west',
    });
    expect(steps[5]).toMatchObject({ from: top, cell: { x: 1, y: 1, z: 0 }, block: SCAFFOLDING });
  });

  test('pick up what was last in the cell, whoever put it there', () => {
    const [taker] = validSteps(voxelPlan({ initial: 'P110' }, 'e010 p110 w p110 l', '. e101 F110 l'));
    expect([taker[1].block, taker[3].block]).toEqual([kind('P'), kind('F')]);
  });

  test('bring what the trip does not find, and scaffolding for the rest', () => {
    const site = { initial: 'P110', target: 'P120 P130 S210 F110' };
    const [steps] = validSteps(voxelPlan(site, 'e014 p110 P120 P130 S210 l e011 F110 l'));
    const held = [
      {},
      { P: 1, S: 1, '#': 2 },
      { P: 2, S: 1, '#': 2 },
      { P: 1, S: 1, '#': 2 },
      { S: 1, '#': 2 },
      { '#': 2 },
      {},
      { F: 1 },
      {},
    ];
    expect(steps.map((_, index) => inventoryBefore(steps, index))).toEqual(held.map(inventory));
  });

  test('bring a block that is delivered before one of its kind is found', () => {
    const [[enter]] = validSteps(voxelPlan({ initial: 'P110', target: 'P120' }, 'e011 P120 p110 l'));
    expect(enter.brings).toEqual(inventory({ P: 1 }));
  });
});

describe("the steps of a height map's plan", () => {
  test('give levels, and tell scaffolding from the structure', () => {
    const [builder, helper] = validSteps(RAMP);
    expect(path(builder)).toBe('200 200 200 100 111 111 100 100');
    expect(builder[5]).toMatchObject({ cell: { x: 2, y: 1, z: 1 }, block: 0, against: 'down' });
    expect(helper[0].brings).toEqual(new Map([[SCAFFOLDING, 1]]));
    expect(helper[4]).toMatchObject({ type: 'pick_up', cell: { x: 1, y: 1, z: 0 }, block: SCAFFOLDING });
  });

  test('end a move on top of a block that is delivered in the same timestep', () => {
    expect(validSteps(CLASSIC_RAMP)[0][2]).toMatchObject({ type: 'move', to: { x: 1, y: 1, z: 1 } });
  });

  test('give a block the material of the place where it comes to rest', () => {
    const plan = scripted('0000 0010 0000', 'exclusive', 'E10 d11 p11 m20 d21 l');
    const empty = [[], [], [], []];
    plan.instance.materials = { palette: ['stone', 'dirt'], columns: [empty, empty.with(2, [1]), empty] };
    const [steps] = validSteps(plan);
    expect(steps.flatMap(({ block }) => block ?? [])).toEqual([1, 1, 1]);
    expect(inventoryBefore(steps, 1)).toEqual(new Map([[1, 1]]));
  });

  test('build exactly the structure, from blocks that the agents hold', () => {
    fc.assert(
      fc.property(anyPlan, (plan) => {
        const queues = validSteps(plan);
        for (const steps of queues) {
          steps.forEach(({ type, from, block }, index) => {
            if (type !== 'enter') expect(from).toEqual(steps[index - 1].to);
            if (block === undefined) return;
            expect([...inventoryBefore(steps, index)]).toEqual(type === 'deliver' ? [[block, 1]] : []);
          });
        }
        const site = new Map();
        for (const { type, cell, block } of queues.flat().sort((a, b) => a.start - b.start)) {
          if (!cell) continue;
          expect(site.get(digits(cell))).toBe(type === 'deliver' ? undefined : block);
          if (type === 'deliver') site.set(digits(cell), block);
          else site.delete(digits(cell));
        }
        const { target } = structureOf(plan.instance);
        expect(site).toEqual(new Map(target.map(([x, y, z, block]) => [digits({ x, y, z }), block])));
      }),
      { numRuns: 20 },
    );
  });
});
