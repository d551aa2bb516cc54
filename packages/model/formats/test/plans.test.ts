import { inspect } from 'node:util';
import { heightsOf } from '@mound/testing';
import { invalidPlanOf } from '../src';
import { RAMP_PLAN, read, refusal, rendered, stacksOf } from './helpers';

const rampPlan = async () => (await read(RAMP_PLAN)).plan!;

describe("ReRamp's files", () => {
  test('leave out the border, and index by x first', async () => {
    const { instance } = await read('building_heights:\n- [1, 2, 3]\n- [0, 0, 4]');
    expect(instance.heights).toEqual(heightsOf('0000 0100 0200 0340 0000'));
    expect((await read('building_heights: [[0]]')).instance.heights).toEqual(heightsOf('000 000 000'));
  });

  test('count waits off the grid, and time each move by its load', async () => {
    const { agents, makespan, sumOfCosts, instance } = await rampPlan();
    expect([makespan, sumOfCosts, instance.materials]).toEqual([20, 15, undefined]);
    expect(agents[0].actions[0]).toEqual({ type: 'enter', start: 2, end: 3, x: 2, y: 0, carrying: true });
    expect(agents[0].actions.filter(({ type }) => type === 'move')).toEqual([
      { type: 'move', start: 12, end: 15, x: 1, y: 1 },
      { type: 'move', start: 16, end: 18, x: 0, y: 1 },
    ]);
  });

  test('are written with the instructions that were read', async () => {
    const instructions = (text) => text.match(/^ {2}- .*/gm);
    expect(instructions(rendered(await rampPlan(), 'reramp').toString())).toEqual(instructions(RAMP_PLAN));
  });

  test('bring each material to where its block rests', async () => {
    const blocks = ['stone', 'dirt', 'glass'];
    const { plan } = await read(RAMP_PLAN.replace(/iron_block/g, () => blocks.shift()!));
    expect(stacksOf(plan!.instance)[1][2]).toEqual(['stone', 'glass']);
    expect(
      rendered(plan!, 'reramp')
        .toString()
        .match(/(?<=enter \d \d )\w+/g),
    ).toEqual(['stone', 'light_blue_wool', 'glass']);
  });

  test('read the same when they are long enough to be folded', async () => {
    const long = RAMP_PLAN.replace('  - wait 2\n', `  - wait 2\n${'  - wait 0\n'.repeat(300_000)}`);
    expect((await read(long)).plan).toEqual(await rampPlan());
    expect(await refusal(long.replace('move W', 'hop W'))).toMatch(/agents.0.instructions.300011: "hop W"/);
  });

  test.each([
    ['move W', 'move up', /^line 15, column 5: "move up" is no instruction/],
    ['size_x: 4', 'size_x: 5', /size_x must be 4/],
    ["leave_time: '1'\n", '', /no leave_time/],
    ['entry_time', 'entry_tme', /did you mean "entry_time"/],
  ])('with %s as %s are refused', async (right, wrong, message) => {
    expect(await refusal(RAMP_PLAN.replace(right, wrong))).toMatch(message);
  });

  test('pass the validator, whose error leads to the plan but does not hold it', async () => {
    const error = await read(RAMP_PLAN.replace('- [2]', '- [3]')).catch((thrown) => thrown);
    expect(error).toMatchObject({ rule: 'target' });
    expect(invalidPlanOf(error).agents).toEqual((await rampPlan()).agents);
    expect(inspect(error, { showHidden: true, depth: null })).not.toContain('maxAgents');
  });

  test('cannot hold a climbing time', async () => {
    const { instance } = await read('1', { durations: 'unit,climb=1' });
    expect(() => rendered(instance, 'reramp')).toThrow(/no climb/);
  });
});

describe('a plan file', () => {
  const changed = async (changes) => JSON.stringify({ ...(await rampPlan()), ...changes });

  test('is feasible unless it says more, and keeps fields that Mound does not know', async () => {
    const { plan } = await read(await changed({ status: undefined, solver: 'mine' }));
    expect(plan).toMatchObject({ status: 'feasible', solver: 'mine' });
  });

  test('must state true figures', async () => {
    await expect(read(await changed({ makespan: 19 }))).rejects.toMatchObject({
      name: 'InvalidPlanError',
      rule: 'figures',
    });
  });

  test.each([
    [{ version: 2 }, /a plan has version 2 under voxel rules, and 1 under the others/],
    [{ agents: undefined }, /no agents/],
    [{ agents: [{ actions: [null] }] }, /each action must be a map/],
  ])('with %j is refused', async (changes, message) => expect(await refusal(await changed(changes))).toMatch(message));

  test.each([
    { agents: 5 },
    { rules: 'classic' },
    { durations: 'termes' },
    { margin: 1 },
    { scale: 0.5 },
    { resolution: 3 },
  ])('refuses the option %j', async (options) => {
    expect(await refusal(await changed({}), options)).toMatch(
      new RegExp(`^--${Object.keys(options)[0]}.* contradicts`),
    );
  });

  test('accepts options that repeat it, and takes no default', async () => {
    const options = { agents: 1, rules: 'exclusive', margin: 0, durations: 'unit,moveBlock=3,moveEmpty=2' } as const;
    expect((await read(await changed({}), { ...options, defaults: { durations: 'minecraft' } })).plan).toEqual(
      await rampPlan(),
    );
  });
});

test.each([
  [
    'absolute',
    [
      '11 12  enter at (0, 1) with sandstone',
      '12 15  move east up',
      '15 16  deliver east',
      '16 18  move west down',
      '18 19  pick up east',
      '19 20  leave',
    ],
  ],
  [
    'relative',
    [
      '11 12  enter at (0, 1) facing east with sandstone',
      '12 15  forward up',
      '15 16  deliver ahead',
      '16 16  turn around',
      '16 18  forward down',
      '18 18  turn around',
      '18 19  pick up ahead',
      '19 20  leave',
    ],
  ],
] as const)('%s instructions', async (directions, lastTrip) => {
  const lines = rendered(await rampPlan(), 'instructions', { directions })
    .toString()
    .trimEnd()
    .split(/\n */);
  expect(lines).toContain('0  2  wait 2 off the grid');
  expect(lines.slice(-lastTrip.length)).toEqual(lastTrip);
});
