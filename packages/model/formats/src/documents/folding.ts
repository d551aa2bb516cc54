// Shrinks large YAML before it is parsed. The parser needs about a kilobyte for each list item, and a large plan has
// millions. So lists of numbers and runs of items are extracted, and replaced by short references.
import type * as Yaml from 'yaml';
import { checkNesting, needHeap } from '../limits';

/** Items that belong in the surrounding list. */
class ItemRun {
  constructor(readonly items: unknown[]) {}
}

export interface Folded {
  readonly text: string;
  /** The tags that resolve the references. */
  readonly tags: Yaml.ScalarTag[];
}

const NUMBERS = /^( *(?:- +|\w+: +)?)(\[[\d., [\]]*\])(,?) *$/;
const ITEM = /^( *- )(\w[\w. ]*)$/;

export function foldLongLists(source: string): Folded {
  needHeap(source.length * 16);
  const lines: string[] = [];
  const aside: unknown[] = [];
  const reference = (value: unknown): string => `!aside ${aside.push(value) - 1}`;
  let run: unknown[] = [];
  let indent = '';
  for (const line of source.split('\n')) {
    const [, before, list, after] = NUMBERS.exec(line) ?? [];
    const numbers = list && parseNumbers(list);
    const isRow = numbers && before!.endsWith('- ') && !after;
    const [, start, item] = isRow ? [line, before, numbers] : (ITEM.exec(line) ?? []);
    if (start === undefined) {
      lines.push(numbers ? `${before}${reference(numbers)}${after}` : line);
      indent = '';
    } else if (start === indent) {
      run.push(item);
    } else {
      [indent, run] = [start, [item]];
      lines.push(indent + reference(new ItemRun(run)));
    }
  }
  return { text: lines.join('\n'), tags: [{ tag: '!aside', resolve: (index) => aside[Number(index)] }] };
}

function parseNumbers(list: string): unknown {
  try {
    return JSON.parse(list);
  } catch {
    return undefined;
  }
}

/** Puts the items of runs back into their lists. Its nesting limit also catches circular aliases. */
export function unfold(value: unknown, depth = 0, done = new Map<unknown, unknown>()): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value) && value.every((item) => typeof item !== 'object')) return value;
  if (done.has(value)) return done.get(value);
  checkNesting(depth);
  const inner = (child: unknown): unknown => unfold(child, depth + 1, done);
  const result = Array.isArray(value)
    ? value.flatMap((item) => (item instanceof ItemRun ? item.items : [inner(item)]))
    : Object.fromEntries(Object.entries(value).map(([key, child]) => [key, inner(child)]));
  done.set(value, result);
  return result;
}
