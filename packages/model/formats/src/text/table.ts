// Height maps as plain text, CSV or TSV.
import { InputError, LIMITS } from '@mound/model/core';
import { checkSides, needHeap } from '../limits';
import { toHeight, toNumber } from '../numbers';
import { counted, showValue } from '../messages';
import { cellsOf, contentLines, separatorOf, type Cell, type Line, type Separator } from './cells';

/** Stands for an empty cell until it is known whether that is a 0 or a spreadsheet's padding. */
const EMPTY = -1;

interface TableRow {
  readonly line: Line;
  heights: number[];
}

/** A map that will not be shrunk is refused before its cells are read, if it is plainly too large. */
export function readTable(text: string, willShrink = true): { heights: number[][]; notes: string[] } {
  const lines = contentLines(text);
  const separator = separatorOf(lines);
  const { body, labelled, notes } = skipHeadings(lines, separator);
  if (body.length === 0) throw new InputError('it holds no rows of heights, and is in no other known format');
  const split = isPacked(body) ? digitsOf : (line: Line) => cellsOf(line, separator).slice(labelled ? 1 : 0);
  const [width, depth] = [split(body[0]!).length, body.length];
  if (!willShrink && Math.min(width, depth) > LIMITS.side) {
    throw new InputError(
      `the grid is ${width} × ${depth}, and the limit is ${LIMITS.side} a side. Shrink it with --scale`,
    );
  }
  needHeap(width * depth * 16);

  const rows = body.map((line) => ({ line, heights: split(line).map((cell) => heightOf(line, cell)) }));
  const kept = dropPadding(rows);
  const first = kept[0]!;
  for (const { line, heights } of kept) {
    if (heights.length === first.heights.length) continue;
    const column = split(line)[first.heights.length]?.column ?? line.text.trimEnd().length + 1;
    const expected = `line ${first.line.number} has ${first.heights.length}`;
    refuse(line, column, `this row is ragged: it has ${counted(heights.length, 'height')}, but ${expected}`);
  }
  checkSides(first.heights.length, kept.length);
  if (first.heights.length < width || kept.length < rows.filter(({ line }) => /\S|\t\t/.test(line.text)).length) {
    notes.push('The empty cells around the table were left out.');
  }
  if (separator !== ' ' && kept.length > 1 && countsUp(first.heights, 0) && !countsUp(kept[1]!.heights, 0)) {
    notes.push(`Line ${first.line.number} was read as heights. If it numbers the columns, remove it.`);
  }
  return { heights: kept.map(({ heights }) => heights.map((height) => Math.max(height, 0))), notes };
}

function refuse(line: Line, column: number, why: string): never {
  throw new InputError(`line ${line.number}, column ${column}: ${why}`);
}

function heightOf(line: Line, { text, column }: Cell): number {
  return text === '' ? EMPTY : toHeight(text, (why) => refuse(line, column, why));
}

const isNumber = ({ text }: Cell): boolean => !Number.isNaN(toNumber(text));
const isWord = (cell: Cell): boolean => cell.text !== '' && cell.text !== '.' && !isNumber(cell);
const countsUp = (values: readonly number[], from: number): boolean =>
  values.length >= 3 && values.every((value, index) => value === from + index);

/** Leaves out titles and column headers, and finds out whether the rows start with labels. */
function skipHeadings(
  lines: readonly Line[],
  separator: Separator,
): { body: Line[]; labelled: boolean; notes: string[] } {
  const notes: string[] = [];
  let start = 0;
  const width = lines.length > 0 ? cellsOf(lines.at(-1)!, separator).length : 0;
  for (const [index, line] of lines.entries()) {
    const cells = cellsOf(line, separator);
    const rest = lines.slice(index + 1);
    if (/^(x,[yz]|row,col(umn)?),(h|z|height)$/i.test(cells.map(({ text }) => text).join())) {
      refuse(line, 1, 'this is a list of coordinates, but a height map is a grid with one cell for each column');
    }
    if (labelsBothWays(cells, rest, separator)) {
      notes.push(`Line ${line.number} and the first cell of each row were read as labels.`);
      return { body: rest, labelled: true, notes };
    }
    if (cells.every(({ text }) => text === '')) continue;
    if (!isHeading(cells, width)) break;
    notes.push(`Line ${line.number} was read as a title: ${showValue(line.text.trim())}.`);
    start = index + 1;
  }
  return { body: lines.slice(start), labelled: false, notes: notes.slice(0, 5) };
}

/** A row of heights with a typing error in it is no heading: it must be refused, not skipped. */
function isHeading(cells: readonly Cell[], width: number): boolean {
  const filled = cells.filter(({ text }) => text !== '');
  const [first] = filled;
  if (!first || !isWord(first) || /^(nan|inf|null|#.*)$/i.test(first.text)) return false;
  const numbers = filled.filter(isNumber).length;
  if (numbers === 0) return filled.some(({ text }) => /\p{L}/u.test(text));
  return /\p{L}{2}/u.test(first.text) && (cells.length !== width || numbers * 2 < filled.length);
}

/** As pandas and R write a table: a header with a free corner, over rows that are numbered or named. */
function labelsBothWays([corner, ...header]: readonly Cell[], rest: readonly Line[], separator: Separator): boolean {
  if (!corner || isNumber(corner) || corner.text === '.' || header.length < 2 || rest.length < 2) return false;
  const numbered = (cells: readonly Cell[], from: number): boolean =>
    cells.every(({ text }, index) => toNumber(text) === from + index);
  const named = header.every(isWord);
  // A map whose zeros are left empty can start with ",1,2", but never with ",0,1".
  if (!named && !numbered(header, 0) && !(numbered(header, 1) && isWord(corner))) return false;
  if (cellsOf(rest[0]!, separator).length !== header.length + 1) return false;
  const labels = rest.map((line) => cellsOf(line, separator)[0] ?? { text: '', column: 1 });
  if (named && corner.text !== '' && !/^(y|z|row|index|id|y.x)$/i.test(corner.text)) return labels.every(isWord);
  return labels.every(isWord) || numbered(labels, 0) || numbered(labels, 1);
}

/** Rows such as `0120`, with one digit for each column. */
function isPacked(lines: readonly Line[]): boolean {
  const rows = lines.map(({ text }) => text.trim());
  if (!rows.every((row) => /^[\d.]{2,}$/.test(row)) || rows.every((row) => /^\d+\.\d*$/.test(row))) return false;
  if (rows.some((row) => /^0|\./.test(row))) return true;
  if (rows.length === 1) return false;
  return refuse(lines[0]!, 1, `${showValue(rows[0])} may be one height or one for each digit: put spaces or commas in`);
}

function digitsOf({ text }: Line): Cell[] {
  const digits = text.trim();
  checkSides(digits.length, 0);
  return [...digits].map((digit, index) => ({ text: digit, column: text.indexOf(digits) + index + 1 }));
}

/**
 * Where zeros are written out and no cell inside the table is empty, the empty rows and columns around it are a
 * spreadsheet's padding, or separators that end the lines. Otherwise every empty cell is a 0.
 */
function dropPadding(rows: readonly TableRow[]): readonly TableRow[] {
  const isFilled = (height: number): boolean => height !== EMPTY;
  const filled = rows.filter(({ heights }) => heights.some(isFilled));
  if (!filled.some(({ heights }) => heights.includes(0))) {
    // A lone tab on a line is a blank line, not a row of two cells.
    const width = filled[0]?.heights.length;
    return width ? rows.filter((row) => /\S/.test(row.line.text) || row.heights.length === width) : rows;
  }
  const left = Math.min(...filled.map(({ heights }) => heights.findIndex(isFilled)));
  const right = Math.max(...filled.map(({ heights }) => heights.findLastIndex(isFilled))) + 1;
  const trimmed = filled.map(({ line, heights }) => ({ line, heights: heights.slice(left, right) }));
  if (!trimmed.every(({ heights }) => heights.every(isFilled))) return rows;
  const gap = rows
    .slice(rows.indexOf(filled[0]!), rows.indexOf(filled.at(-1)!))
    .find(({ line, heights }) => !heights.some(isFilled) && /\S/.test(line.text));
  if (gap) refuse(gap.line, 1, 'this row of empty cells may be zeros or a gap: write its zeros, or remove it');
  return trimmed;
}
