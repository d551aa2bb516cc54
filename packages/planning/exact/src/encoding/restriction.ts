import type { LinearProgram, LinearConstraint } from '@mound/planning/formulation';

/** What remains of a 0-1 program when some variables are fixed. */
export interface Restriction extends LinearProgram {
  /** For each variable, its number in the whole program. */
  readonly free: readonly number[];
  /** The variables of the whole program that are fixed to 1, and their cost. */
  readonly taken: readonly number[];
  readonly spent: number;
  /** For each row, the row of the whole program that it comes from. */
  readonly sources: readonly LinearConstraint[];
}

/** `signOf` is positive for a variable fixed to 1, negative for 0. Returns nothing if a row cannot be met. */
export function restrict(program: LinearProgram, signOf: (variable: number) => number): Restriction | undefined {
  const signs = Int8Array.from(program.costs, (_, variable) => signOf(variable));
  const [free, taken]: [number[], number[]] = [[], []];
  const renamed = new Int32Array(signs.length);
  signs.forEach((sign, variable) => {
    if (sign === 0) renamed[variable] = free.push(variable) - 1;
    if (sign > 0) taken.push(variable);
  });
  const [rows, sources]: [LinearConstraint[], LinearConstraint[]] = [[], []];
  for (const row of program.rows) {
    let fixed = 0;
    const open = (variables: readonly number[], coefficient: number): number[] => {
      const rest = [];
      for (const variable of variables) {
        if (signs[variable] === 0) rest.push(renamed[variable]!);
        else if (signs[variable]! > 0) fixed += coefficient;
      }
      return rest;
    };
    const [plus, minus] = [open(row.plus, 1), open(row.minus, -1)];
    const [lower, upper] = [row.lower - fixed, row.upper - fixed];
    if (plus.length < lower || -minus.length > upper) return undefined;
    if (plus.length <= upper && -minus.length >= lower) continue;
    rows.push({ plus, minus, lower, upper });
    sources.push(row);
  }
  const spent = taken.reduce((sum, variable) => sum + program.costs[variable]!, 0);
  return { costs: free.map((variable) => program.costs[variable]!), rows, free, taken, spent, sources };
}

/** A solution of the restriction as one of the whole program. */
export function lift({ free, taken }: Restriction, solution: readonly number[]): number[] {
  return [...taken, ...solution.map((variable) => free[variable]!)];
}
