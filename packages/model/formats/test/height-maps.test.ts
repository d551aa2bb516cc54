import { gzipSync } from 'node:zlib';
import { heightsOf } from '@mound/testing';
import { heightsIn, read, refusal } from './helpers';

const CLEAN = '1 0 2\n0 3 1\n';
const EXPECTED = heightsOf('00000 01020 00310 00000');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('a height map reads the same', () => {
  test.each<[string, string | Buffer]>([
    ['as plain text', CLEAN],
    ['with a byte-order mark', `\ufeff${CLEAN}`],
    ['in UTF-16 LE', utf16(`\ufeff${CLEAN}`)],
    ['in UTF-16 BE', utf16(`\ufeff${CLEAN}`).swap16()],
    ['in UTF-16 without a mark, after a blank line', utf16(`\n${CLEAN}`)],
    ['in a legacy code page', Buffer.from(`H\xf6hen\n${CLEAN}`, 'latin1')],
    ['with CRLF', '1 0 2\r\n0 3 1\r\n'],
    ['with CR', '1 0 2\r0 3 1'],
    ['with commas', '1, 0, 2\n0, 3, 1'],
    ['with quotes', '"1","0","2"\n"0","3","1"'],
    ['with semicolons and decimal commas', 'sep=;\n1,0;0,0;2,0\n0,0;3,0;1,0'],
    ['with tabs', '1\t0\t2\n0\t3\t1'],
    ['with tabs and spaces mixed', '\t1 0\t2\n0  3 1\t'],
    ['with empty cells', '1,,2\n,3,1'],
    ['with empty cells between tabs', '1\t\t2\n\t3\t1\n'],
    ['with empty cells and an empty border', ',,,,\n,1,,2,\n,,3,1,\n,,,,'],
    ['with separators that end the lines', '1,0,2,\n0,3,1,\n'],
    ["with a spreadsheet's padding", ',,,,\n,1,0,2,\n,0,3,1,\n,,,,\n,,,,'],
    ['with a title', `Tower 3\n${CLEAN}`],
    ['with a title that has a colon', `Title: my tower, take 2\n${CLEAN}`],
    ['with such a title over empty cells', 'Title: tower\n1,,2\n,3,1'],
    ['with such a title over indented numbers', 'Title: tower\n 1.0e+00 0 2\n 0 3 1'],
    ['with a padded title and a header', 'My tower,,\na,b,c\n1,0,2\n0,3,1'],
    ["with pandas' labels", ',0,1,2\n0,1,0,2\n1,0,3,1'],
    ["with R's labels", '"","V1","V2","V3"\n"1",1,0,2\n"2",0,3,1'],
    ['with comments and blank lines', '# a\n\n1 0 2 # north\n  \n// b\n% c\n0 3 1\n\n'],
    ['with decimals', '1.0 0.0 2.0\n-0.0 3.00 1.'],
    ['from numpy.savetxt', '1.000e+00 0.000e+00 2.000e+00\n0.000e+00 3.000e+00 1.000e+00'],
    ["from numpy's print", '[[1. 0. 2.]\n [0. 3. 1.]]'],
    ['with dots for 0', '1 . 2\n. 3 1'],
    ['as packed digits', '102\n031'],
    ['as a Markdown table', '| a | b | c |\n|---|---|---|\n| 1 | 0 | 2 |\n| 0 | 3 | 1 |'],
    ['in a Markdown fence', '```csv\n1,0,2\n0,3,1\n```'],
    ['gzipped', gzipSync(CLEAN)],
    ['as a JSON list', '[[1,0,2],[0,3.0,1]]'],
    ['as JSON with comments and trailing commas', '// a\n{\n\t"heights": [[1,0,2], /* b */ [0,3,1],],\n}'],
    ['as a YAML list', '- [1, 0, 2]\n- [0, 3, 1]'],
    ['as YAML in block style', '---\nHEIGHTS:\n- - 1\n  - 0\n  - 2\n- - 0\n  - 3\n  - 1'],
    ['as YAML with rows of text', 'Heights:\n  - 1 0 2\n  - 0, 3, 1'],
    ['as YAML with a table', 'heights: |\n  1 0 2\n  0 3 1'],
  ])('%s', async (_, content) => expect(await heightsIn(content)).toEqual(EXPECTED));

  test.each(['map.json', 'map.yaml', 'map.dzn', 'map.schem'])('when it is misnamed %s', async (fileName) => {
    expect(await heightsIn(CLEAN, { fileName })).toEqual(EXPECTED);
  });
});

test.each([
  ['1 0 2\n\n0 3', /^line 3, column 4: this row is ragged: it has 2 heights, but line 1 has 3/],
  ['1,0\n0,3,1', /^line 2, column 5: this row is ragged/],
  ['1 0\n0 -3', /^line 2, column 3: the height -3 is negative/],
  ['1;0\n0;2,5', /^line 2, column 3: the height 2.5 is fractional/],
  ['O 1 0\n0 1 0', /^line 1, column 1: "O" is no number/],
  ['1,2,#N/A\n0,1,0', /^line 1, column 5: "#N\/A" is no number/],
  ['0,1\n,\n1,0', /^line 2, column 1: this row of empty cells may be zeros or a gap/],
  ['111\n121', /^line 1, column 1: "111" may be one height or one for each digit/],
  ['x,y,height\n1,1,3', /^line 1, column 1: this is a list of coordinates/],
  ['[[1, 0],\n [0]]', /^line 2, column 2: this row is ragged/],
  ['heights:\n- [1, 0]\n- [0, 1.5]', /^line 3, column 7: the height 1.5 is fractional/],
  ['{"heights": [[1, -2]]}', /^line 1, column 18: the height -2 is negative/],
  ['hieghts: |\n  1 2', /did you mean "heights"/],
  ['[1, 2]', /each row must be a list/],
  [' \n', /it is empty/],
  ['# only a comment', /no rows of heights/],
  ['PK\x03\x04', /save the sheet as CSV/],
  ['\x01\x02\x03', /binary/],
])('%j is refused', async (content, message) => expect(await refusal(content)).toMatch(message));

test('what is skipped or doubtful is noted', async () => {
  expect((await read(`Tower\n${CLEAN}`)).notes).toEqual(['Line 1 was read as a title: "Tower".']);
  expect((await read('0,1,2\n1,0,1')).notes[0]).toMatch(/Line 1 was read as heights/);
  expect((await read('0,1\n1,0\n,')).notes[0]).toMatch(/empty cells around the table/);
  expect((await read(CLEAN)).notes).toEqual([]);
});

test('messages start with the name of the file', async () => {
  expect(await refusal('1 x', { fileName: 'tower.txt' })).toMatch(/^tower.txt: line 1, column 3/);
});

test('a border is added only where there is none, and a margin on top of it', async () => {
  expect(await heightsIn('0 0 0\n0 1 0\n0 0 0')).toEqual(heightsOf('000 010 000'));
  expect(await heightsIn('1')).toEqual(heightsOf('000 010 000'));
  expect(await heightsIn('1', { margin: 1 })).toEqual(heightsOf('00000 00000 00100 00000 00000'));
  expect(await heightsIn('0 0\n0 0')).toEqual(heightsOf('00 00'));
});

describe('scale', () => {
  test.each([0.5, '1/2', '50%'])('%s halves each dimension, and keeps thin walls', async (scale) => {
    expect(await heightsIn('6 0 0 0\n6 0 0 0\n6 0 0 0\n6 0 0 1', { scale })).toEqual(heightsOf('0000 0300 0310 0000'));
  });

  test('leaves the border out', async () => {
    expect(await heightsIn('0 0 0 0\n0 2 4 0\n0 2 2 0\n0 0 0 0', { scale: 0.5 })).toEqual(heightsOf('000 020 000'));
  });

  test('brings a structure within the limits', async () => {
    expect(await refusal('2000')).toMatch(/limit is 1000.*--scale/);
    expect((await heightsIn('2000', { scale: 0.1 }))[1][1]).toBe(200);
  });

  test.each([2, 0, 'half'])('%s is refused', async (scale) => {
    expect(await refusal('1', { scale })).toMatch(/--scale must be a factor above 0 and at most 1/);
  });
});
