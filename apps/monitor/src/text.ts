// Styled lines of terminal text.
import stringWidth from 'string-width';

const STYLES = { bold: 1, dim: 2, red: 31, yellow: 33, blue: 34, cyan: 36 } as const;

export type Style = keyof typeof STYLES;
export type StyledText = readonly [text: string, style?: Style];
export type StyledLine = readonly StyledText[];

const graphemes = new Intl.Segmenter();

/** Cuts a line to the width, in the terminal's columns. Names and reasons come from the bus, so their control characters are replaced. */
export function paint(line: StyledLine, width: number, colour: boolean): string {
  let painted = '';
  let room = width;
  for (const [text, style] of line) {
    const { kept, columns, isCut } = fitted(text.replace(/[\r\n\t]+/g, ' ').replace(/\p{Cc}/gu, '\uFFFD'), room);
    room -= columns;
    painted += colour && style && kept !== '' ? `\x1b[${STYLES[style]}m${kept}\x1b[0m` : kept;
    if (isCut) break;
  }
  return painted;
}

/** The text, or as much of it as fits before an ellipsis. */
function fitted(text: string, room: number): { kept: string; columns: number; isCut: boolean } {
  let [columns, shortened] = [0, ''];
  for (const { segment } of graphemes.segment(text)) {
    columns += columnsOf(segment);
    if (columns > room) return { kept: room > 0 ? `${shortened}…` : '', columns: room, isCut: true };
    if (columns < room) shortened += segment;
  }
  return { kept: text, columns, isCut: false };
}

/** An emoji takes two columns, whatever it is composed of. Marks and joiners take none. */
function columnsOf(grapheme: string): number {
  if (/\p{Emoji_Presentation}|\uFE0F/u.test(grapheme)) return 2;
  return stringWidth(grapheme.normalize().replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, ''));
}
