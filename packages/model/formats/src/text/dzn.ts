// MiniZinc data for the model of Lam et al. (MiniZinc Challenge 2020, collaborative-construction).
import { InputError } from '@mound/model/core';
import type { ParsedStructure } from '../parsed-file';
import { checkSides, needHeap } from '../limits';
import { toHeight, toNumber } from '../numbers';
import { placeOf, showValue, unknownName } from '../messages';

const NAMES = ['A', 'T', 'X', 'Y', 'Z', 'building'] as const;
type Name = (typeof NAMES)[number];

/** A piece of the source, and where it starts. */
interface SourceSpan {
  readonly text: string;
  readonly offset: number;
}

type Refuse = (offset: number, why: string) => never;

export function readDzn(source: string): ParsedStructure {
  needHeap(source.length * 12);
  const refuse: Refuse = (offset, why) => {
    throw new InputError(`${placeOf(source, offset)}: ${why}`);
  };
  const values = assignments(source, refuse);
  const whole = (name: Name): number | undefined => {
    const span = values.get(name);
    const value = span && toNumber(span.text);
    if (!span || (Number.isSafeInteger(value) && value! > 0)) return value;
    return refuse(
      span.offset,
      `${name} must be a whole number above 0, not ${showValue(span.text)}. Is a ";" missing?`,
    );
  };
  const [agents, steps, width, depth] = (['A', 'T', 'X', 'Y', 'Z'] as const).map(whole);
  const building = values.get('building');
  if (!building) throw new InputError('it assigns no "building"');
  const heights = gridOf(building, width, depth, refuse);
  return { format: 'dzn', heights, agents, rules: 'classic', horizon: steps && steps - 1 };
}

function assignments(source: string, refuse: Refuse): Map<Name, SourceSpan> {
  // Blanking the comments keeps every offset.
  const code = source.replace(/(?:%|#|\/\/).*|\/\*[^]*?(?:\*\/|$)/g, (comment) => ' '.repeat(comment.length));
  const values = new Map<Name, SourceSpan>();
  for (const { 0: statement, index } of code.matchAll(/[^;\s][^;]*/g)) {
    const [head, typed] = /^(\w+)\s*=\s*/.exec(statement) ?? refuse(index, 'expected NAME = VALUE;');
    const name = NAMES.find((known) => known.toLowerCase() === typed!.toLowerCase());
    if (!name) return refuse(index, unknownName('name', typed!, NAMES));
    if (values.has(name)) refuse(index, `${name} is assigned twice`);
    values.set(name, { text: statement.slice(head.length).trimEnd(), offset: index + head.length });
  }
  return values;
}

/** From `array2d(YY, XX, [0, 1, …])` or `[| 0, 1 | … |]`. */
function gridOf(
  { text, offset }: SourceSpan,
  x: number | undefined,
  y: number | undefined,
  refuse: Refuse,
): number[][] {
  const open = text.indexOf('[');
  const close = text.indexOf(']');
  if (open < 0 || close < open) refuse(offset, 'building must be array2d(YY, XX, […]) or [| … |]');
  if (!/^[\s)]*$/.test(text.slice(close + 1))) refuse(offset + close + 1, 'a ";" must end the building');
  const cells: number[] = [];
  let width = x;
  let rowStart = 0;
  for (const { 0: word, index } of text.slice(open + 1, close).matchAll(/\||[^\s,|]+/g)) {
    const at = offset + open + 1 + index;
    const length = cells.length - rowStart;
    if (word !== '|') cells.push(toHeight(word, (why) => refuse(at, why)));
    else if (length > 0) {
      width ??= length;
      if (length !== width) refuse(at, `this row is ragged: it has ${length} heights, not ${width}`);
      rowStart = cells.length;
    }
  }
  if (!width) return refuse(offset, 'X, the width of the building, is missing');
  const depth = y ?? Math.max(1, Math.ceil(cells.length / width));
  checkSides(width, depth);
  if (cells.length !== width * depth) {
    refuse(offset, `building has ${cells.length} heights, but X × Y is ${width} × ${depth} = ${width * depth}`);
  }
  return Array.from({ length: depth }, (_, row) => cells.slice(row * width, (row + 1) * width));
}
