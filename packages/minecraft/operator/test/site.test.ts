import { InputError } from '@mound/model/core';
import { describeMismatch, BuildSite } from '@mound/minecraft/operator';
import fc from 'fast-check';
import { cells, columns, useServer } from './fixture';

const fixture = useServer({ maxPlayers: 3 });
const holds = async ({ layout: { origin } }, x, y, level, material) =>
  (await fixture.operator.run(`execute if block ${origin.x + x} ${origin.y + level} ${origin.z + y} ${material}`)) ===
  'Test passed';
/** A site that is refused lets its chunks go. */
const reload = (site) => site.compare([]);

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
  await reload(site);
  expect(await holds(site, 2, -2, 1, 'gold_block')).toBe(true);
  await site.prepare({ clear: true });
  expect(await holds(site, 2, -2, 1, 'air')).toBe(true);
});

test('the ground is not replaced by the floor without consent', async () => {
  const site = fixture.newSite({ origin: { x: -40, y: -60, z: -40 } });
  await expect(site.prepare({ clear: false })).rejects.toThrow(/raise --origin by 1/);
  await reload(site);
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

test('reading back finds exactly the blocks that differ', async () => {
  const site = fixture.newSite();
  const kinds = ['stone', 'oak_log[axis=x]', 'oak_log[axis=z]'];
  const cell = fc.tuple(...[0, 1, 2].map(() => fc.nat(5))).map(String);
  const blocks = (names, maxKeys) => fc.dictionary(cell, fc.constantFrom(...names), { maxKeys, size: 'max' });
  await fc.assert(
    fc.asyncProperty(blocks(kinds, 150), blocks(['air', ...kinds], 8), async (laid, edits) => {
      await site.demolish();
      await site.prepare({ clear: true, initial: cells(laid) });
      await site.lay(cells(edits));
      const wrong = cells(edits).flatMap(({ cell, entry: { block } }) => {
        const expected = laid[Object.values(cell)] ?? 'air';
        const found = block === 'air' ? 'air' : block[0] === expected[0] ? 'another state' : 'another block';
        return block === expected ? [] : [{ ...cell, expected, found }];
      });
      expect(new Set(await site.compare(cells(laid)))).toEqual(new Set(wrong));
    }),
    { numRuns: 15 },
  );
});

const DOOR = { block: 'oak_door[facing=east,hinge=left,open=false]', needs: 'down', spans: 'up' };
const chests = (left, right) => ({
  '1,1,0': `chest[facing=north,type=${left}]`,
  '2,1,0': `chest[facing=north,type=${right}]`,
});
const alone = (...blocks) => blocks.map((block) => ({ '1,1,0': block }));

test.each([
  [0, ...alone('oak_stairs[facing=east,shape=outer_left]', 'oak_stairs[facing=east]')],
  [0, ...alone('oak_fence[north=true]', 'oak_fence')],
  [0, ...alone('furnace[facing=west,lit=true]', 'furnace[facing=west]')],
  [0, ...alone('grass_block[snowy=false]', 'dirt')],
  [0, ...alone('farmland[moisture=7]', 'dirt')],
  [0, ...alone('wheat[age=0]', 'wheat[age=7]')],
  [0, ...alone('oak_leaves[distance=1]', 'oak_leaves')],
  [0, ...alone('copper_block', 'oxidized_copper')],
  [0, ...alone('exposed_cut_copper_slab[type=top]', 'weathered_cut_copper_slab[type=top]')],
  [0, ...alone(DOOR, { ...DOOR, block: 'oak_door[facing=east,hinge=left,open=true]' })],
  [0, ...alone('chest[facing=north,type=left]', 'chest[facing=north]')],
  [0, chests('left', 'right'), chests('left', 'right')],
  [2, chests('left', 'right'), chests('single', 'single')],
  [1, ...alone('waxed_copper_block', 'oxidized_copper')],
  [1, ...alone('weathered_copper', 'exposed_copper')],
  [1, ...alone('cut_copper_slab[type=top]', 'exposed_cut_copper_slab[type=double]')],
  [1, ...alone('oak_stairs[facing=east,half=top]', 'oak_stairs[facing=east,half=bottom]')],
  [1, ...alone('oak_trapdoor[open=true]', 'oak_trapdoor[open=false]')],
  [2, ...alone(DOOR, { ...DOOR, block: 'oak_door[facing=east,hinge=right]' })],
])('there are %i mismatches where %j should be and %j is', async (count, expected, found) => {
  const site = fixture.newSite();
  await site.prepare({ clear: true, initial: cells(found) });
  expect(await site.compare(cells(expected))).toHaveLength(count);
});

test('initial blocks are laid only with consent, each after the one that it needs, and are otherwise checked', async () => {
  const site = fixture.newSite();
  const initial = cells({ '1,1,2': { block: 'sand', needs: 'down' }, '1,1,1': 'stone', '2,2,0': DOOR });
  await expect(site.prepare({ clear: false, initial })).rejects.toThrow(/initial blocks in 4 of its cells.*--clear/);
  await site.prepare({ clear: true, initial });
  await site.prepare({ clear: false, initial });
  await fixture.setBlock(site, 3, 3, 0, 'dirt');
  await expect(site.prepare({ clear: false, initial })).rejects.toThrow('column (3, 3) has a block at level 0');
});

test('a site beyond the limits of one command is read by a new BuildSite, after its chunks were released', async () => {
  const site = fixture.newSite({ width: 70, depth: 60, height: 12 });
  const diagonal = Array.from({ length: 60 }, (_, y) => [`${y + 9},${y}`, ['chiseled_polished_blackstone', 'stone']]);
  const expected = columns(Object.fromEntries(diagonal));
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
  expect([await site.admit('nobody'), await site.put('nobody', 0), await site.sharedCells(['nobody'])]).toEqual([
    false,
    false,
    [],
  ]);
});

test('names never become parts of a command', async () => {
  const site = fixture.newSite();
  await expect(site.admit('@a')).rejects.toThrow(InputError);
  await expect(site.lay(alone('stone replace air').flatMap(cells))).rejects.toThrow('is no block');
  await expect(site.compare(alone('air run stop').flatMap(cells))).rejects.toThrow('is no block');
});

test.each([
  [{ x: 0, y: -64, z: 0 }, 'the world begins at -64'],
  [{ x: 0, y: 315, z: 0 }, 'the world ends at 319'],
  [{ x: 3e7, y: 0, z: 0 }, 'world border'],
  [{ x: 0.5, y: 0, z: 0 }, 'whole numbers'],
])('a site at %j is refused', (origin, reason) => {
  expect(() => fixture.newSite({ origin })).toThrow(reason);
});

test('chunks are given back after a refusal, and after a killed run by the next one, wherever that builds', async () => {
  const forced = () => fixture.operator.run('forceload query');
  await fixture.newSite().release();
  const before = await forced();
  await expect(fixture.newSite({ origin: { x: -80, y: -60, z: 0 } }).prepare({ clear: false })).rejects.toThrow(
    'holds',
  );
  expect(await forced()).toBe(before);
  // More chunks than one answer has room for.
  await fixture
    .newSite({ origin: { x: 10_000, y: 0, z: 10_000 }, width: 250, depth: 250 })
    .isEmpty({ x: 0, y: 0, z: 0 });
  expect(await forced()).not.toBe(before);
  await fixture.newSite().release();
  expect(await forced()).toBe(before);
});

test('sand that falls into a cleared site is removed, and water that flows in is named', async () => {
  const site = fixture.newSite();
  await site.prepare({ clear: false });
  await fixture.setBlock(site, 2, 2, 5, 'stone');
  await fixture.setBlock(site, 2, 2, 6, 'sand');
  await site.prepare({ clear: true });
  expect(await site.compare([])).toEqual([]);
  await fixture.setBlock(site, 0, 2, 0, 'stone');
  await fixture.setBlock(site, -1, 2, 0, 'water');
  await expect(site.prepare({ clear: true })).rejects.toThrow(/water, lava or sand keeps entering/);
});

test("blocks that the server's version lacks are named, with the version that has them", async () => {
  const site = fixture.newSite();
  await site.checkBlocks(columns({ '1,1': ['stone', 'chain[axis=x]', 'iron_chain'] }));
  await expect(
    site.checkBlocks(columns({ '1,1': ['stone', 'resin_bricks', 'oak_shelf[facing=east]'] })),
  ).rejects.toThrow(/lacks resin_bricks, oak_shelf: build it in Minecraft 1\.21\.9 or later/);
});

test("a site whose chunks another run's end has let go loads them again", async () => {
  const site = fixture.newSite();
  await site.prepare({ clear: false });
  await new BuildSite(fixture.operator, site.layout).release();
  await site.lay(columns({ '1,1': ['stone'] }));
  expect(await holds(site, 1, 1, 0, 'stone')).toBe(true);
});
