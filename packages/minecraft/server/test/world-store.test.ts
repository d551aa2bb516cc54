import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@mound/testing';
import { WorldStore } from '../src/store/world-store';

const scratch = scratchFolder();
const WORLD = `{"format":"mound-world","version":1,"gameVersion":"1.21.1"}
[["block 1 -60 1","stone"],["forced 0,0","yes"]]
[["forced 0,0",null]]
`;

function open(text) {
  const folder = mkdtempSync(join(scratch, 'world-'));
  writeFileSync(join(folder, 'world.jsonl'), text);
  return WorldStore.open(folder);
}

test.each([
  ['a byte order mark and CRLF', `\ufeff${WORLD.replaceAll('\n', '\r\n')}`],
  ['empty lines', WORLD.replaceAll('\n', '\n  \n')],
  ['no last line break', WORLD.trimEnd()],
  ['a last line that was cut off', `${WORLD}[["block 1 -60 1","ai`],
  ['a last line whose start never reached the disk', `${WORLD}\0\0\0 1","air"]]\n`],
])('a world with %s is read', async (_, text) => {
  expect([...(await open(text)).entries]).toEqual([['block 1 -60 1', 'stone']]);
});

test.each([
  ['', 'is empty'],
  [WORLD.replace(':1,', ':"1",'), 'whose first line is like {"format"'],
  [WORLD.replace('null]]', 'null],]'), 'line 3: it is no JSON list'],
  [WORLD.replace('1 -60 1', '1 -60'), 'line 2: ["block 1 -60","stone"] is no change'],
  [WORLD.replace('stone', 'Stone!'), 'line 2: ["block 1 -60 1","Stone!"] is no change'],
])('a damaged world is refused with the cause (%#)', async (text, cause) => {
  await expect(open(text)).rejects.toThrow(cause);
});
