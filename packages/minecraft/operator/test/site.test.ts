import { InputError } from '@mound/model/core';
import { describeMismatch, BuildSite } from '@mound/minecraft/operator';
import fc from 'fast-check';
import { columns, useServer } from './fixture';

const fixture = useServer({ maxPlayers: 3 });
const holds = async ({ layout: { origin } }, x, y, level, material) =>
  (await fixture.operator.run(`execute if block ${origin.x + x} ${origin.y + level} ${origin.z + y} ${material}`)) ===
  'Test passed';

test('the floor marks the border, and has a parking place for each agent', async () => {
  const site = fixture.newSite({ width: 4, depth: 5, agents: 9 });
  await site.prepare({ clear: false });
  for (let y = -5; y <= 5; y++) {
    for (let x = -1; x <= 4; x++) {
      const inside = x > 0 && x < 3 && y > 0 && y < 4 ? 'smooth_stone' : 'yellow_concrete';
      const material = x < 0 || x > 3 || y < -4 || y > 4 ? 'air' : y < 0 ? 'gray_concrete' : inside;
      expect([x, y, await holds(site, x, y, -1, material)]).toEqual([x, y, true]);
    }
  }
});

test('preparing may be repeated, but removes no block without consent', async () => {
  const site = fixture.newSite();
  await site.prepare({ clear: false });
  await site.prepare({ clear: false });
  await fixture.setBlock(site, 2, -2, 1, 'gold_block');
  await expect(site.prepare({ clear: false })).rejects.toThrow(/holds 1 block: .*--clear/);
  expect(await holds(site, 2, -2, 1, 'gold_block')).toBe(true);
  await site.prepare({ clear: true });
  expect(await holds(site, 2, -2, 1, 'air')).toBe(true);
});

test('the ground is not replaced by the floor without consent', async () => {
  const site = fixture.newSite({ origin: { x: -40, y: -60, z: -40 } });
  await expect(site.prepare({ clear: false })).rejects.toThrow(/raise --origin by 1/);
  expect(await holds(site, 1, 1, -1, 'grass_block')).toBe(true);
});

test('a second site of another size follows a demolished one', async () => {
  const first = fixture.newSite();
  await first.prepare({ clear: false });
  await first.lay(columns({ '4,4': ['stone'] }));
  await first.demolish();
  const second = new BuildSite(fixture.operator, { ...first.layout, width: 9, depth: 3 });
  await second.prepare({ clear: false });
  await fixture.operator.run(`forceload add ${first.layout.origin.x + 4} ${first.layout.origin.z + 4}`);
  expect([await holds(first, 4, 4, 0, 'air'), await holds(first, 4, 4, -1, 'air')]).toEqual([true, true]);
});

test('reading back finds exactly the blocks that differ, outside the skipped columns', async () => {
  const site = fixture.newSite();
  const cell = fc.integer({ min: 0, max: 5 });
  const stack = fc.array(fc.constantFrom('stone', 'glass'), { maxLength: 3 });
  const edit = fc.tuple(cell, cell, cell, fc.constantFrom('air', 'stone', 'glass'));
  const grid = fc.array(fc.option(stack, { nil: undefined }), { minLength: 36, maxLength: 36 });
  await fc.assert(
    fc.asyncProperty(grid, fc.array(edit, { maxLength: 4 }), async (stacks, edits) => {
      const expected = (x, y) => stacks[6 * y + x];
      await site.prepare({ clear: true });
      await site.lay(expected);
      const { origin } = site.layout;
      const wrong = new Map();
      for (const [x, y, level, material] of edits) {
        await fixture.operator.run(`setblock ${origin.x + x} ${origin.y + level} ${origin.z + y} ${material}`);
        const due = expected(x, y)?.[level] ?? 'air';
        const found = material === 'air' ? 'air' : 'another block';
        wrong.set(`${x} ${y} ${level}`, expected(x, y) && due !== material && { x, y, level, expected: due, found });
      }
      expect(new Set(await site.compare(expected))).toEqual(new Set([...wrong.values()].filter(Boolean)));
    }),
    { numRuns: 15 },
  );
});

test('a site beyond the limits of one command is read by a new BuildSite, after its chunks were released', async () => {
  const site = fixture.newSite({ width: 70, depth: 60, height: 12 });
  const expected = (x, y) => (x === y || x === 68 ? ['chiseled_polished_blackstone', 'stone'] : []);
  await site.prepare({ clear: true });
  await site.lay(expected);
  await fixture.setBlock(site, 69, 59, 14, 'dirt');
  await site.release();
  await expect(fixture.setBlock(site, 1, 1, 5, 'dirt')).rejects.toThrow('not loaded');
  const mismatches = await new BuildSite(fixture.operator, site.layout).compare(expected);
  expect(mismatches.map(describeMismatch)).toEqual(['column (69, 59) has a block at level 14, where air should be']);
});

test('a chunk that the owner forced stays forced', async () => {
  const site = fixture.newSite();
  const { x, z } = site.layout.origin;
  await fixture.operator.run(`forceload add ${x} ${z}`);
  await site.prepare({ clear: false });
  await site.release();
  expect(await holds(site, 0, 0, -1, 'yellow_concrete')).toBe(true);
});

test('a server without room for the bots is named', async () => {
  await fixture.newSite().checkRoom(['a', 'b', 'c']);
  await expect(fixture.newSite().checkRoom(['a', 'b', 'c', 'd'])).rejects.toThrow(/too full .*max-players .* to 4/);
});

test('an absent player is no error', async () => {
  const site = fixture.newSite();
  await site.kick('nobody');
  expect([await site.admit('nobody'), await site.put('nobody', 0, {}), await site.sharedCells(['nobody'])]).toEqual([
    false,
    false,
    [],
  ]);
});

test('names never become parts of a command', async () => {
  const site = fixture.newSite();
  await expect(site.admit('@a')).rejects.toThrow(InputError);
  await expect(site.put('a', 0, { holding: 'stone 64' })).rejects.toThrow('no block name');
  await expect(site.compare(() => ['air run stop'])).rejects.toThrow('no block name');
});

test.each([
  [{ x: 0, y: -64, z: 0 }, 'the world begins at -64'],
  [{ x: 0, y: 315, z: 0 }, 'the world ends at 319'],
  [{ x: 3e7, y: 0, z: 0 }, 'world border'],
  [{ x: 0.5, y: 0, z: 0 }, 'whole numbers'],
])('a site at %j is refused', (origin, reason) => {
  expect(() => fixture.newSite({ origin })).toThrow(reason);
});
