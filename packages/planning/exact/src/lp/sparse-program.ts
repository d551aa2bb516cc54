// A linear program in typed arrays. Branch and bound restricts and solves one at every node, so this must be cheap.
import type { LinearConstraint, LinearProgram } from '@mound/planning/formulation';

/** A matrix of 1 and -1, by rows or by columns. An entry is twice its index in the line, plus 1 if it is -1. */
export interface Lines {
  readonly entries: Int32Array;
  /** Line `i` has the entries from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Int32Array;
}

export interface SparseRows extends Lines {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export interface SparseProgram extends SparseRows {
  readonly costs: Float64Array;
}

export function sparseRows(rows: readonly LinearConstraint[]): SparseRows {
  const starts = new Int32Array(rows.length + 1);
  const [lower, upper] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  rows.forEach((row, at) => {
    starts[at + 1] = starts[at]! + row.plus.length + row.minus.length;
    lower[at] = row.lower;
    upper[at] = row.upper;
  });
  const entries = new Int32Array(starts[rows.length]!);
  let at = 0;
  for (const { plus, minus } of rows) {
    for (const variable of plus) entries[at++] = 2 * variable;
    for (const variable of minus) entries[at++] = 2 * variable + 1;
  }
  return { entries, starts, lower, upper };
}

export const sparseProgram = ({ costs, rows }: LinearProgram): SparseProgram => ({
  ...sparseRows(rows),
  costs: Float64Array.from(costs),
});

/** The inverse of `sparseProgram`. */
export function linearProgram({ costs, entries, starts, lower, upper }: SparseProgram): LinearProgram {
  const rows = Array.from(lower, (_, row): LinearConstraint => {
    const [plus, minus]: [number[], number[]] = [[], []];
    for (let at = starts[row]!; at < starts[row + 1]!; at++) (entries[at]! & 1 ? minus : plus).push(entries[at]! >> 1);
    return { plus, minus, lower: lower[row]!, upper: upper[row]! };
  });
  return { costs: [...costs], rows };
}

export function transpose({ entries, starts }: Lines, count: number): Lines {
  const across = { entries: new Int32Array(entries.length), starts: new Int32Array(count + 1) };
  for (let at = 0; at < entries.length; at++) across.starts[entries[at]! >> 1]!++;
  for (let line = 0; line < count; line++) across.starts[line + 1]! += across.starts[line]!;
  for (let at = entries.length - 1, line = starts.length - 1; at >= 0; at--) {
    while (at < starts[line]!) line--;
    across.entries[--across.starts[entries[at]! >> 1]!] = 2 * line + (entries[at]! & 1);
  }
  return across;
}
