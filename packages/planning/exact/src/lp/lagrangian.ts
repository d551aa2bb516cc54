// Turns an LP solver's duals into a lower bound. The bound holds for any duals, so no proof rests on the solver.
import type { SparseProgram } from './sparse-program';

/** A larger dual is ignored, since rounding errors in sums of such numbers could raise a bound. */
const LARGEST_DUAL = 1e7;

/** A solution costs at least `bound` plus the positive reduced costs of its variables. */
export interface DualBound {
  readonly bound: number;
  readonly reduced: Float64Array;
  readonly duals: Float64Array;
}

/** The Lagrangian bound, for variables from 0 to `most`. A dual of the wrong sign or size counts as 0. */
export function lagrangianBound(program: SparseProgram, given: ArrayLike<number>, most: number): DualBound {
  const { entries, starts, lower, upper } = program;
  const duals = new Float64Array(lower.length);
  const reduced = program.costs.slice();
  let bound = 0;
  for (let row = 0; row < duals.length; row++) {
    const dual = given[row]!;
    const side = dual > 0 ? lower[row]! : upper[row]!;
    if (dual === 0 || !Number.isFinite(side) || !(Math.abs(dual) <= LARGEST_DUAL)) continue;
    duals[row] = dual;
    bound += dual * side;
    for (let at = starts[row]!, end = starts[row + 1]!; at < end; at++)
      reduced[entries[at]! >> 1]! += dual * (2 * (entries[at]! & 1) - 1);
  }
  for (let variable = 0; variable < reduced.length; variable++) bound += most * Math.min(0, reduced[variable]!);
  return { bound, reduced, duals };
}

/** The same for variables without an upper limit, whose costs are positive. It shrinks the duals until they are feasible. */
export function scaledBound(program: SparseProgram, given: ArrayLike<number>): DualBound {
  const { costs } = program;
  const { reduced, duals, bound } = lagrangianBound(program, given, 0);
  const scale = costs.reduce((least, cost, at) => Math.min(least, cost / (cost - Math.min(0, reduced[at]!))), 1);
  return {
    bound: scale * bound,
    reduced: costs.map((cost, at) => cost + scale * (reduced[at]! - cost)),
    duals: duals.map((dual) => scale * dual),
  };
}
