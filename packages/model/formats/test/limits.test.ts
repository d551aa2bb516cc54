import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { FILE_LIMITS, readInput } from '@mound/model/formats';
import { scratchFolder } from '@mound/testing';
import { refusal } from './helpers';
import { legacy } from './schematic-files';

const folder = scratchFolder();
const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const aliases = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`);

test.each<[string, () => string | Buffer, RegExp]>([
  ['nested JSON', () => '['.repeat(1_000_000), /nested deeper than the limit of 64/],
  ['nested YAML', () => `heights:\n${'- '.repeat(50_000)}1`, /nested deeper/],
  ['nested NBT', () => hex('0a0000'.repeat(50_000)), /nested deeper/],
  ['an alias to itself', () => 'heights: &a [*a]', /nested deeper|aliases/],
  ['aliases that multiply', () => `a0: &a0 [1]\n${aliases.join('\n')}`, /aliases/],
  ['too much YAML', () => 'key: {a: b}\n'.repeat(200_000), /limit of 2 MB of YAML/],
  ['a wide map', () => '1 '.repeat(1023), /1025 × 3 with its border, and the limit is 1024 a side/],
  ['a very wide map', () => '1 '.repeat(1_000_000), /limit for a file is 4096/],
  ['a very long map', () => '1\n'.repeat(1_000_000), /limit for a file is 4096/],
  ['a tall column', () => '1e9', /limit is 1000/],
  ['a huge stated volume', () => legacy([30_000, 30_000, 30_000], [1], [0]), /limit is 67,108,864 cells/],
  ['a huge stated list', () => hex('0a0000 09 0001 61 0a 7fffffff'), /cut short/],
  [
    'too many tags',
    () => Buffer.concat([hex('0a0000 09 0001 61 0a 00a00000'), Buffer.alloc(0xa00001)]),
    /limit of 5000000 NBT tags/,
  ],
  [
    'a gzip bomb',
    () => Buffer.concat(Array(2000).fill(gzipSync(Buffer.alloc(2 ** 20)))),
    /unpacks to more than the limit of 160 MB/,
  ],
])('%s is refused', async (_, content, message) => expect(await refusal(content())).toMatch(message));

test.each([
  ['0 0 0', FILE_LIMITS.structureBytes, /limit of 64 MB for a structure file/],
  ['{"version": 1, "instance": ', FILE_LIMITS.bytes, /limit of 400 MB for a plan file/],
])('a file that starts with %s is refused one byte past its limit', async (start, limit, message) => {
  const path = join(folder, 'large');
  writeFileSync(path, start);
  truncateSync(path, limit + 1);
  await expect(readInput(path)).rejects.toThrow(message);
});

test('a margin cannot outgrow the grid limit', async () => {
  expect(await refusal('1', { margin: 1e9 })).toMatch(/limit is 1024 a side. Use a smaller margin/);
});
