// Splits a text into rows of cells, whatever separates them.
import { checkSides, FILE_LIMITS } from '../limits';

export interface Line {
  /** Counted from 1. */
  readonly number: number;
  readonly text: string;
}

export interface Cell {
  readonly text: string;
  /** Counted from 1. */
  readonly column: number;
}

export type Separator = '\t' | ';' | '|' | ',' | ' ';

/** Titles and headers may come on top of the rows. */
const MOST_LINES = FILE_LIMITS.side + 100;

// A spreadsheet's error value starts like a comment, but stands for a cell.
const COMMENT = /(^|[ \t])(#(?!N\/A|[A-Z/0]+[!?])|\/\/|%)/;

/** The lines that hold more than a comment, spaces, brackets or a ruler. */
export function contentLines(text: string): Line[] {
  const lines: Line[] = [];
  const bracketed = /^\s*\[/.test(text);
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    let line = text.slice(start, end);
    start = end + 1;
    const comment = line.search(COMMENT);
    if (comment >= 0) line = line.slice(0, comment);
    if (/^"?[ \t]*#/.test(line) && line.startsWith('"')) continue;
    if (bracketed) line = line.replace(/[[\]]/g, ' ');
    if (!/[^ ]/.test(line) || /^sep=.$/i.test(line) || (/^[-=+|: ]+$/.test(line) && /--|==/.test(line))) continue;
    lines.push({ number, text: line.normalize('NFKC').replaceAll('\u2212', '-') });
    if (lines.length > MOST_LINES) checkSides(0, lines.length);
  }
  return lines;
}

/** Judged by lines that hold numbers only, since a title may hold any sign. */
export function separatorOf(lines: readonly Line[]): Separator {
  const numeric = lines.filter(({ text }) => /\d/.test(text) && !/[a-df-z]/i.test(text));
  const rows = (numeric.length > 0 ? numeric : lines).map(({ text }) => text.replace(/"[^"]*"/g, '0'));
  const anyHas = (sign: string | RegExp): boolean =>
    rows.some((row) => (typeof sign === 'string' ? row.includes(sign) : sign.test(row)));
  if (anyHas(';')) return ';';
  if (anyHas('|')) return '|';
  if (anyHas('\t') && !anyHas(/[\d.] +[\d.]|,[ \t]|\t,/) && !anyHas(/\d,\d+,\d/)) return '\t';
  return anyHas(',') ? ',' : ' ';
}

export function cellsOf({ text }: Line, separator: Separator): Cell[] {
  const cells: Cell[] = [];
  const add = (from: number, to: number): void => {
    const raw = text.slice(from, to);
    const cell = raw.trim().replace(/^(["'])(.*)\1$/, '$2');
    cells.push({ text: cell.trim(), column: from + 1 + Math.max(0, raw.search(/\S/)) });
    checkSides(cells.length - 1, 0);
  };
  if (separator === ' ') {
    for (const { 0: word, index } of text.matchAll(/\S+/g)) add(index, index + word.length);
    return cells;
  }
  let from = 0;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '"') quoted = !quoted;
    if (text[at] !== separator || quoted) continue;
    add(from, at);
    from = at + 1;
  }
  add(from, text.length);
  return cells;
}
