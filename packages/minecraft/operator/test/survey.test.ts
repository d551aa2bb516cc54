import fc from 'fast-check';
import { layFloor, Survey } from '../src';
import { widened } from '../src/floor';
import { cells, useServer } from './fixture';

const fixture = useServer();
const DOOR = { block: 'oak_door[facing=south,hinge=left]', fixture: true, needs: 'down', spans: 'up' };

async function surveyOf(blocks, target = {}, prepare = () => undefined) {
  const site = fixture.newSite();
  await site.prepare({ clear: true });
  await prepare(site);
  await site.lay(cells(blocks));
  const survey = new Survey(fixture.operator, site.layout);
  await survey.read(cells(target));
  const found = survey.standing.map(({ cell, entry }) => [Object.values(cell).join(), entry]);
  return { survey, found: Object.fromEntries(found) };
}

test('any heap is read as it stands, whatever the target', async () => {
  const cell = fc.tuple(fc.nat(5), fc.nat(5), fc.nat(5)).map(String);
  const heap = fc.dictionary(cell, fc.constantFrom('stone', 'oak_log[axis=x]', 'oak_log[axis=y]', 'light_blue_wool'), {
    maxKeys: 40,
    size: 'max',
  });
  const isInside = ([key]) => /^[1-4],[1-4],[0-2]$/.test(key);
  await fc.assert(
    fc.asyncProperty(heap, heap, heap, async (shared, standing, wanted) => {
      const blocks = { ...shared, ...standing };
      const { found } = await surveyOf(
        blocks,
        Object.fromEntries(Object.entries({ ...shared, ...wanted }).filter(isInside)),
      );
      expect(Object.fromEntries(Object.entries(found).map(([key, { block }]) => [key, block]))).toEqual({ ...blocks });
    }),
    { numRuns: 6, seed: 1 },
  );
});

test('a foreign block is a fixture, with what it needs and spans, and what the game made of a block counts', async () => {
  const { found, survey } = await surveyOf(
    {
      '1,1,0': DOOR,
      '2,2,0': 'dirt',
      '2,2,1': 'sand',
      '3,2,0': 'wall_torch[facing=east]',
      '4,4,5': 'stone',
      '4,4,8': 'stone',
    },
    { '1,1,0': { ...DOOR, block: 'oak_door[facing=north,hinge=left]' }, '2,2,0': 'grass_block' },
  );
  expect(found).toEqual({
    '1,1,0': DOOR,
    '2,2,0': { block: 'grass_block' },
    '2,2,1': { block: 'sand', fixture: true, needs: 'down' },
    '3,2,0': { block: 'wall_torch[facing=east]', fixture: true, needs: 'west' },
    '4,4,5': { block: 'stone', fixture: true },
    '4,4,8': { block: 'stone', fixture: true },
  });
  expect(survey.rings).toBe(0);
});

test('the site reaches as far as the floor of an earlier repair, and grows only onto free ground', async () => {
  const widen = (site) => layFloor(fixture.operator, widened(site.layout, 2));
  const earlier = await surveyOf({ '-1,3,0': 'light_blue_wool' }, {}, widen);
  expect([earlier.survey.rings, Object.keys(earlier.found)]).toEqual([2, ['-1,3,0']]);
  expect(await earlier.survey.checkRoom(2)).toBe(0);

  const { survey, found } = await surveyOf({ '5,3,0': 'stone', '6,1,0': 'chest', '2,2,-1': 'dirt' });
  expect([survey.rings, Object.keys(found)]).toEqual([1, ['5,3,0']]);
  await expect(survey.checkRoom(1)).rejects.toThrow('other blocks stand there');
  expect(await survey.checkRoom(0)).toBe(1);
});

test.each([
  ['water', /water at .* cannot remove liquids/],
  ['bedrock', /bedrock at .* unbreakable/],
  ['oak_stairs[waterlogged=true]', /waterlogged oak_stairs/],
  ['fire', /fire at .* item/],
])('%s is refused', async (block, message) => {
  await expect(surveyOf({}, {}, (site) => fixture.setBlock(site, 2, 2, 0, block))).rejects.toThrow(message);
});
