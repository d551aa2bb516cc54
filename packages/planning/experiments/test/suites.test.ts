import { createHash } from 'node:crypto';
import { packagePath } from '@mound/bundles';
import { checkInstance } from '@mound/model/core';
import { readInput } from '@mound/model/formats';
import { bestKnownFor, checksumOf, SUITE_NAMES, suiteInstances } from '@mound/planning/experiments';
import { marginNeeded, quickBounds } from '@mound/planning/portfolio';

/** Published results rest on these. Add a suite, but never change one. */
const CHECKSUMS = {
  six: '0ba68f468146cd1f',
  'classic-small': '30ba1281a324f06f',
  'classic-medium': '9ae623fef803ba8d',
  'classic-large': 'd79c5d99d7a0ac40',
  'exclusive-small': '5209ce3540587554',
  'exclusive-medium': '014bdf806acd826d',
  'exclusive-large': 'a6cd4c4fbec908d7',
  'voxel-small': '17333219b78f2b17',
  'voxel-medium': '62d2201b4af187f5',
  'voxel-large': '676cd8bfe2938e93',
};

test.each([...new Set([...SUITE_NAMES, ...Object.keys(CHECKSUMS)])])('%s is as it always was', (suite) => {
  const listed = suiteInstances(suite).map((instance) => `${instance.name} ${checksumOf(instance)}`);
  expect(createHash('sha256').update(listed.join()).digest('hex').slice(0, 16)).toBe(CHECKSUMS[suite]);
});

test.each(SUITE_NAMES)('every instance of %s can be planned, and has a best known value with a source', (suite) => {
  for (const instance of suiteInstances(suite)) {
    checkInstance(instance);
    expect(marginNeeded(instance)).toBe(0);
    const known = bestKnownFor(instance);
    expect(known).toMatchObject({ instance: `${suite}/${instance.name}`, source: expect.stringMatching(/\w/) });
    if (instance.rules !== 'voxel')
      expect(known.makespan).toBeGreaterThanOrEqual(quickBounds({ instance, countEntry: false }).makespan);
  }
});

test('a file has the known optimum only while it is the same problem', async () => {
  for (const name of '123456') {
    const { instance } = await readInput(packagePath('benchmarks', 'data', 'six', `${name}.yaml`));
    expect(bestKnownFor(instance)).toMatchObject({ instance: `six/${name}`, status: 'optimal' });
    for (const change of [{ maxAgents: 49 }, { rules: 'exclusive' }, { heights: instance.heights.slice(1) }])
      expect(bestKnownFor({ ...instance, ...change })).toBeUndefined();
  }
});

test('the order of blocks does not count, but their kinds and the site at the start do', () => {
  const repair = suiteInstances('voxel-small').find(({ initial }) => initial);
  expect(checksumOf({ ...repair, name: 'other', target: repair.target.toReversed() })).toBe(checksumOf(repair));
  for (const change of [{ initial: [] }, { capacity: 9 }, { palette: [{ block: 'cobblestone', fixture: true }] }])
    expect(checksumOf({ ...repair, ...change })).not.toBe(checksumOf(repair));
});
