import { paint } from '../src/text';

const cut = (width, ...texts) =>
  paint(
    texts.map((text) => [text]),
    width,
    false,
  );

test.each([
  ['castle', 6, 'castle'],
  ['castle', 5, 'cast…'],
  ['姫路城', 6, '姫路城'],
  ['姫路城', 5, '姫路…'],
  ['姫路城', 4, '姫…'],
  ['姫路城', 1, '…'],
  ['姫路城', 0, ''],
  ['🏰🧱🇯🇵', 5, '🏰🧱…'],
  ['👩‍👩‍👧❤️', 4, '👩‍👩‍👧❤️'],
  ['👩‍👩‍👧❤️', 3, '👩‍👩‍👧…'],
  ['cha\u0302teau', 7, 'cha\u0302teau'],
  ['ที่นี่', 2, 'ที่นี่'],
])('%s in %i columns is %s', (text, width, shown) => expect(cut(width, text)).toBe(shown));

test('the parts of a line share its columns, and nothing follows a cut', () => {
  expect(cut(8, '姫路城', 'abc')).toBe('姫路城a…');
  expect(cut(4, '姫路城', 'a')).toBe('姫…');
});
