import type { SparseProgram, SparseRows } from './sparse-program';

/** What remains of a program when some variables are fixed. */
export interface Restriction extends SparseProgram {
  /** For each variable, its number in the whole program. */
  readonly free: Int32Array;
  /** The variables of the whole program that are fixed to 1, and their cost. */
  readonly taken: readonly number[];
  readonly spent: number;
  /** For each row, its number in the whole program. */
  readonly sources: Int32Array;
}

/** Says whether to keep a row, which has so many free variables of each sign, and these limits on their sum. */
export type RowFilter = (plus: number, minus: number, lower: number, upper: number) => boolean;

/** Keeps the rows that variables from 0 to 1 can violate. */
const canBeViolated: RowFilter = (plus, minus, lower, upper) => plus > upper || -minus < lower;

/** The program's rows come in `parts`. `signs` is positive for a variable fixed to 1, and negative for 0. */
export function restrict(
  costs: Float64Array,
  parts: readonly SparseRows[],
  signs: Int8Array,
  keeps = canBeViolated,
): Restriction {
  const [free, renamed] = [new Int32Array(signs.length), new Int32Array(signs.length)];
  const freeCosts = new Float64Array(signs.length);
  const taken = [];
  let [variables, spent] = [0, 0];
  for (let variable = 0; variable < signs.length; variable++) {
    if (signs[variable] === 0) {
      freeCosts[variables] = costs[variable]!;
      free[(renamed[variable] = variables++)] = variable;
    } else if (signs[variable]! > 0) {
      taken.push(variable);
      spent += costs[variable]!;
    }
  }

  const most = parts.reduce((sum, { lower }) => sum + lower.length, 0);
  const entries = new Int32Array(parts.reduce((sum, part) => sum + part.entries.length, 0));
  const [starts, sources] = [new Int32Array(most + 1), new Int32Array(most)];
  const [lower, upper] = [new Float64Array(most), new Float64Array(most)];
  let [rows, source] = [0, 0];
  for (const part of parts) {
    const from = part.entries;
    for (let row = 0, at = 0; row < part.lower.length; row++, source++) {
      let end = starts[rows]!;
      let minus = 0;
      let fixed = 0;
      for (const last = part.starts[row + 1]!; at < last; at++) {
        const entry = from[at]!;
        const sign = signs[entry >> 1]!;
        if (sign > 0) fixed += 1 - 2 * (entry & 1);
        if (sign !== 0) continue;
        entries[end++] = 2 * renamed[entry >> 1]! + (entry & 1);
        minus += entry & 1;
      }
      lower[rows] = part.lower[row]! - fixed;
      upper[rows] = part.upper[row]! - fixed;
      if (!keeps(end - starts[rows]! - minus, minus, lower[rows]!, upper[rows]!)) continue;
      sources[rows] = source;
      starts[++rows] = end;
    }
  }
  return {
    costs: freeCosts.subarray(0, variables),
    entries: entries.subarray(0, starts[rows]),
    starts: starts.subarray(0, rows + 1),
    lower: lower.subarray(0, rows),
    upper: upper.subarray(0, rows),
    free: free.subarray(0, variables),
    sources: sources.subarray(0, rows),
    taken,
    spent,
  };
}

/** Whether some row is violated that has no variable left. */
export function hasViolatedEmptyRow({ starts, lower }: Restriction): boolean {
  return lower.some((_, row) => starts[row] === starts[row + 1]);
}

/** A solution of the restriction as one of the whole program. */
export function lift({ free, taken }: Restriction, solution: readonly number[]): number[] {
  return [...taken, ...solution.map((variable) => free[variable]!)];
}
