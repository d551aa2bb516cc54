import { PROFILES } from '@mound/model/core';
import { anyInstance, instanceOf } from '@mound/testing';
import fc from 'fast-check';
import nbt from 'prismarine-nbt';
import { anyHeights, anyPlan, heightsIn, read, rendered, stacksOf } from './helpers';

const PALETTE = ['stone', 'glass', 'oak_log'];

const anyBuilding = fc
  .tuple(anyInstance({ side: 4, height: 4, agents: 50 }), fc.nat(100))
  .filter(([{ heights }]) => heights.flat().some(Boolean))
  .map(([instance, salt]) => {
    const columns = instance.heights.map((row, y) =>
      row.map((length, x) => Array.from({ length }, (_, level) => ((salt + x) * (y + level + 1)) % 3)),
    );
    return { ...instance, materials: { palette: PALETTE, columns } };
  });

test.each(['text', 'csv', 'tsv', 'yaml', 'json', 'dzn', 'reramp'] as const)('heights survive %s', (format) =>
  fc.assert(
    fc.asyncProperty(anyHeights, async (heights) => {
      expect(await heightsIn(rendered(instanceOf(heights), format))).toEqual(heights);
    }),
  ),
);

test.each(['yaml', 'json'] as const)('a whole instance survives %s', (format) =>
  fc.assert(
    fc.asyncProperty(
      anyBuilding,
      fc.string({ unit: 'grapheme' }),
      fc.constantFrom(0.1, 1 / 3, 7),
      async (building, name, timestep) => {
        const original = { ...building, name, timestep };
        const { instance } = await read(rendered(original, format));
        expect({ ...instance, materials: stacksOf(instance) }).toEqual({ ...original, materials: stacksOf(original) });
      },
    ),
    { numRuns: 50 },
  ),
);

test('materials survive a schematic', () =>
  fc.assert(
    fc.asyncProperty(anyBuilding, async (building) => {
      expect(stacksOf((await read(rendered(building, 'schem'))).instance)).toEqual(stacksOf(building));
    }),
  ));

test('another NBT reader understands the schematic', async () => {
  const { parsed } = await nbt.parse(rendered(instanceOf('0000 0120 0000'), 'schem'));
  expect(parsed.name).toBe('Schematic');
  expect(nbt.simplify(parsed)).toMatchObject({
    Version: 2,
    Width: 4,
    Height: 2,
    Length: 3,
    Palette: { 'minecraft:air': 0, 'minecraft:sandstone': 1 },
    BlockData: [...'000001100000000000100000'].map(Number),
  });
});

test('a grid too large for the YAML parser alone survives', async () => {
  const heights = Array.from({ length: 900 }, (_, y) =>
    Array.from({ length: 900 }, (_, x) => (x % 899 && y % 899 ? (x * y) % 7 : 0)),
  );
  expect(String(await heightsIn(rendered(instanceOf(heights), 'yaml')))).toBe(String(heights));
});

test('a plan survives its own format', () =>
  fc.assert(
    fc.asyncProperty(anyPlan, async (plan) => expect((await read(rendered(plan, 'plan'))).plan).toEqual(plan)),
  ));

test("a plan survives ReRamp's format", () =>
  fc.assert(
    fc.asyncProperty(anyPlan, async (plan) => {
      const copy = await read(rendered(plan, 'reramp'));
      expect([copy.plan!.agents, copy.instance.heights, copy.notes]).toEqual([plan.agents, plan.instance.heights, []]);
    }),
    { numRuns: 40 },
  ));

test("classic rules survive ReRamp's format", async () => {
  const instance = instanceOf('000 010 000', { rules: 'classic', durations: PROFILES.unit });
  expect((await read(rendered(instance, 'reramp'))).instance).toEqual(instance);
});

test('a robot that follows relative instructions builds the target', () =>
  fc.assert(
    fc.property(anyPlan, (plan) => {
      const built = plan.instance.heights.map((row) => row.map(() => 0));
      const ahead = { north: [0, -1], east: [1, 0], south: [0, 1], west: [-1, 0] };
      let [x, y, dx, dy, level] = [0, 0, 0, 0, 0];
      for (const line of rendered(plan, 'instructions', { directions: 'relative' }).toString().split('\n')) {
        const entry = /enter at \((\d+), (\d+)\) facing (\w+)/.exec(line);
        if (entry) [x, y, dx, dy] = [+entry[1], +entry[2], ...ahead[entry[3]]];
        if (line.endsWith('turn right')) [dx, dy] = [-dy, dx];
        if (line.endsWith('turn left')) [dx, dy] = [dy, -dx];
        if (line.endsWith('turn around')) [dx, dy] = [-dx, -dy];
        if (line.includes('forward'))
          [x, y, level] = [x + dx, y + dy, level + +line.endsWith('up') - +line.endsWith('down')];
        if (line.endsWith('deliver ahead')) built[y + dy][x + dx]++;
        if (line.endsWith('pick up ahead')) built[y + dy][x + dx]--;
        if (line.endsWith('leave')) expect(level).toBe(0);
      }
      expect(built).toEqual(plan.instance.heights);
    }),
  ));
