import { PROFILES } from '@mound/model/core';
import fc from 'fast-check';
import { read, refusal, stacksOf } from './helpers';

const FILE = 'heights: [[1]]\nMax_Agents: 7\nrules: Exclusive\ndurations: termes\n';
const instanceIn = async (content: string, options?) => (await read(content, options)).instance;
const list = (...times) =>
  ['enter', 'leave', 'moveBlock', 'moveEmpty', 'pickUp', 'deliver'].map((key, at) => `${key}=${times[at]}`).join();

describe('settings', () => {
  test('come from the options, else the file, else the defaults', async () => {
    const defaults = { agents: 2, durations: 'minecraft' };
    expect(await instanceIn('1')).toMatchObject({ maxAgents: 4, rules: 'exclusive', durations: PROFILES.unit });
    expect(await instanceIn('1', { defaults })).toMatchObject({ maxAgents: 2, durations: PROFILES.minecraft });
    expect(await instanceIn(FILE, { defaults })).toMatchObject({ maxAgents: 7, durations: PROFILES.termes });
    expect(await instanceIn(FILE, { agents: 9, durations: 'unit' })).toMatchObject({
      maxAgents: 9,
      durations: PROFILES.unit,
    });
    expect((await instanceIn('heights: [[1]]\nmargin: 2', { margin: 1 })).heights).toHaveLength(5);
  });

  test('classic implies unit, and refuses other durations that are asked for', async () => {
    expect((await instanceIn(FILE, { rules: 'classic' })).durations).toEqual(PROFILES.unit);
    const classic = 'heights: [[1]]\nrules: classic';
    expect((await instanceIn(classic, { defaults: { durations: 'minecraft' } })).durations).toEqual(PROFILES.unit);
    expect(await refusal('1', { rules: 'classic', durations: 'termes' })).toMatch(/classic rules need unit/);
    expect(await refusal(`${classic}\ndurations: termes`)).toMatch(/classic rules need unit/);
  });

  test.each([
    ['heights: [[1]]\nagnets: 2', /^line 2, column 1: unknown key "agnets": did you mean "agents"\?/],
    ['{"hieghts": [[1]]}', /^line 1, column 2: unknown key "hieghts": did you mean "heights"\?/],
    ['heights: [[1]]\nagents:', /^line 2.*agents must be a whole number from 1 to 10000, not nothing/],
    ['heights: [[1]]\nagents: 10001', /from 1 to 10000/],
    ['heights: [[1]]\nagents: 1\nAgents: 2', /^line 3, column 1: agents is given twice/],
    ['{"heights": [[1]],\n "heights": [[2]]}', /^line 2, column 2: .*unique/],
    ['heights: [[1]]\nrules: strict', /^line 2, column 8: rules must be exclusive or classic/],
    ['heights: [[1]]\ndurations:\n  enter: 0', /^line 3, column 10: the duration enter must be a number above 0/],
    ['heights: [[1]]\ndurations:\n  pickups: 1', /^line 3, column 3: .*did you mean "pickUp"/],
    ['version: 2\nlayers: []\nheights: [[1]]', /instance file of version 2, and Mound reads version 1/],
    ['agents: 2', /no heights/],
    ['{"heights": [[1]', /^line 1, column \d+: this is no valid JSON/],
  ])('%j is refused', async (content, message) => expect(await refusal(content)).toMatch(message));
});

describe('durations', () => {
  const timing = async (durations, resolution?) => {
    const instance = await instanceIn('1', { durations, resolution });
    return [Object.values(instance.durations), instance.timestep];
  };

  test.each([
    [list(2, 2, 4, 2, 2, 6), undefined, [2, 2, 4, 2, 2, 6], undefined],
    [list('1/2', '1/2', 1, '1/3', 1, 1), undefined, [3, 3, 6, 2, 6, 6], 0.166666666666667],
    [list(0.4, '0.4s', '600ms', 0.2, 1, 1), undefined, [2, 2, 3, 1, 5, 5], 0.2],
    [list(0.1, 0.30000000000000004, 0.7, 0.1, 0.1, 0.1), undefined, [1, 3, 7, 1, 1, 1], 0.1],
    [list(0.396, 0.59, 0.003, 0.6, 0.2, 0.21), 0.2, [2, 3, 1, 3, 1, 2], 0.2],
    ['termes', '2', [2, 2, 2, 1, 1, 2], 2],
    ['unit, climb=1/2, per_level=0', undefined, [2, 2, 2, 2, 2, 2, 1, 0], 0.5],
  ])('%s at resolution %s', async (given, resolution, steps, timestep) => {
    expect(await timing(given, resolution)).toEqual([steps, timestep]);
  });

  test('fractions keep their ratios exactly, in the fewest timesteps', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 10 })), {
          minLength: 5,
          maxLength: 5,
        }),
        async (rest) => {
          const fractions = [[1, 2], ...rest];
          const [steps] = await timing(list(...fractions.map((parts) => parts.join('/'))));
          const gcd = (a, b) => (b ? gcd(b, a % b) : a);
          const exact = fractions.map(([above, below]) => (above * 2520) / below);
          expect(steps).toEqual(exact.map((time) => time / exact.reduce(gcd)));
        },
      ),
    ));

  test("a resolution coarsens a file's own timestep", async () => {
    const file = 'heights: [[1]]\ndurations: termes\ntimestep: 0.1';
    expect(await instanceIn(file)).toMatchObject({ durations: PROFILES.termes, timestep: 0.1 });
    expect(await instanceIn(file, { resolution: 0.2 })).toMatchObject({
      durations: { enter: 2, pickUp: 1 },
      timestep: 0.2,
    });
  });

  test('a fine timestep brings advice', async () => {
    expect((await read('1', { durations: 'unit,pickUp=0.03' })).notes[0]).toMatch(/timesteps of 0.01.*--resolution/);
  });

  test.each([
    ['terms', /did you mean "termes"/],
    ['enter=3', /lack leave, moveBlock/],
    ['unit,enter=1/0', /enter must be a number above 0/],
    ['unit,climb=-1', /climb must be a number 0 or more/],
    ['unit,enter=1,enter=2', /given twice/],
    ['unit,enter', /NAME=TIME/],
    ['unit,enter=0.1234567', /limit of 100000 timesteps.*--resolution/],
  ])('%s is refused', async (durations, message) => expect(await refusal('1', { durations })).toMatch(message));
});

test('materials may be one block, or one for each level', async () => {
  const column = async (materials) => stacksOf(await instanceIn(`heights: [[3]]\nmaterials: ${materials}`))[1][1];
  expect(await column('minecraft:bricks')).toEqual(['bricks', 'bricks', 'bricks']);
  expect(await column('[stone, Oak Planks]')).toEqual(['stone', 'oak_planks', 'oak_planks']);
  expect(await column('{palette: [stone, glass], columns: [[[1, 0, 1]]]}')).toEqual(['glass', 'stone', 'glass']);
  expect(await refusal('heights: [[3]]\nmaterials: {palette: [stone], columns: [[[0]]]}')).toMatch(/call for 3 blocks/);
});

describe('MiniZinc data', () => {
  const DZN =
    '% two rows\nA = 2; T = 9;\nX = 4; Y = 3; Z = 3;\nbuilding = array2d(YY,XX, [\n0,0,0,0,\n0,1,2,0, /* here */\n0,0,0,0,\n]);';
  const heights = [
    [0, 0, 0, 0],
    [0, 1, 2, 0],
    [0, 0, 0, 0],
  ];

  test('is a classic instance, row by row', async () => {
    expect(await read(DZN)).toMatchObject({
      format: 'dzn',
      horizon: 8,
      instance: { heights, maxAgents: 2, rules: 'classic' },
    });
    expect((await instanceIn('building = [| 0,0,0,0 | 0,1,2,0 | 0,0,0,0 |]')).heights).toEqual(heights);
  });

  test.each([
    ['0,1,2,0', '0,1,2', /building has 11 heights, but X × Y is 4 × 3/],
    ['0,1,2,0', '0,1,-2,0', /^line 6, column 5: the height -2 is negative/],
    ['A = 2;', 'A = 2', /^line 2, column 5: .*";" missing/],
    ['Z = 3', 'buildng = 3', /^line 3, column 15: .*did you mean "building"/],
  ])('with %s as %s is refused', async (right, wrong, message) => {
    expect(await refusal(DZN.replace(right, wrong))).toMatch(message);
  });
});

describe('a file in a legacy code page', () => {
  const withName = (hex) =>
    Buffer.concat([Buffer.from('{"name": "'), Buffer.from(hex, 'hex'), Buffer.from('", "heights": [[1]]}')]);

  test.each([
    ['cp1251', 'c1e0f8edff'],
    ['GBK', 'b3c7b1a4'],
    ['Shift-JIS', '8fe9'],
  ])('such as %s has a note on its name', async (_encoding, hex) => {
    expect((await read(withName(hex))).notes).toEqual([expect.stringMatching(/not UTF-8.*name/)]);
  });

  test('is named as a cause where a character ends in the byte of a backslash', async () => {
    await expect(read(withName('955c'))).rejects.toThrow('save it as UTF-8');
  });

  test('has no note if its name is plain, and neither has UTF-8', async () => {
    expect((await read(Buffer.from('# H\xf6hen\nname: Gate\nheights: [[1]]', 'latin1'))).notes).toEqual([]);
    expect(await read(withName('e59f8e'))).toMatchObject({ instance: { name: '城' }, notes: [] });
  });
});
