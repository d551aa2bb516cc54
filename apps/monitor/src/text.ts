// Styled lines of terminal text.

const STYLES = { bold: 1, dim: 2, red: 31, yellow: 33, blue: 34, cyan: 36 } as const;

export type Style = keyof typeof STYLES;
export type StyledText = readonly [text: string, style?: Style];
export type StyledLine = readonly StyledText[];

/** Cuts a line to the width. Names and reasons come from the bus, so their control characters are replaced. */
export function paint(line: StyledLine, width: number, colour: boolean): string {
  let painted = '';
  let room = width;
  for (const [text, style] of line) {
    const letters = [...text.replace(/[\r\n\t]+/g, ' ').replace(/\p{Cc}/gu, '\uFFFD')];
    const kept = letters.length > room ? [...letters.slice(0, Math.max(0, room - 1)), '…'].slice(0, room) : letters;
    room -= kept.length;
    painted += colour && style && kept.length > 0 ? `\x1b[${STYLES[style]}m${kept.join('')}\x1b[0m` : kept.join('');
  }
  return painted;
}
