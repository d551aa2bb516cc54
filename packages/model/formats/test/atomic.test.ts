import {
  closeSync,
  lstatSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { checkWritable, writeAtomically } from '@mound/model/formats';
import { scratchFolder } from '@mound/testing';

const scratch = scratchFolder();
let folder: string;
let path: string;
beforeEach(() => {
  folder = mkdtempSync(join(scratch, 'case-'));
  path = join(folder, 'plan.json');
  writeFileSync(path, 'old', { mode: 0o600 });
});

test('a write that fails halfway leaves the old file, and nothing else', async () => {
  function* failing() {
    yield 'x'.repeat(1_000_000);
    throw new Error('broken');
  }
  await expect(writeAtomically(path, failing())).rejects.toThrow(/cannot write .*plan.json: broken/);
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['plan.json'], 'old']);
});

test('a write follows a link, and keeps the permissions', async () => {
  const link = join(folder, 'link');
  symlinkSync(path, link);
  await writeAtomically(link, ['n', 'ew']);
  expect([lstatSync(link).isSymbolicLink(), readFileSync(path, 'utf8'), statSync(path).mode & 0o777]).toEqual([
    true,
    'new',
    0o600,
  ]);
});

test('a file that is named by its open descriptor is added to, not replaced', async () => {
  const descriptor = openSync(path, 'a');
  await writeAtomically(`/dev/fd/${descriptor}`, ' and new');
  closeSync(descriptor);
  expect(readFileSync(path, 'utf8')).toBe('old and new');
});

test('checking a path changes nothing', async () => {
  await checkWritable(path);
  await checkWritable(join(folder, 'other.json'));
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['plan.json'], 'old']);
});

test.each([
  ['missing/plan.json', /its folder does not exist/],
  ['plan.json/plan.json', /no folder/],
  ['.', /it is a folder/],
  ['x'.repeat(300), /too long/],
])('unwritable path %# is found out', async (name, message) => {
  await expect(checkWritable(join(folder, name))).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});
