// Turns an LP solver's duals into a lower bound. The bound holds for any duals, so no proof rests on the solver.
import type { LinearProgram } from '@mound/planning/formulation';

/** A larger dual is ignored, since rounding errors in sums of such numbers could raise a bound. */
const LARGEST_DUAL = 1e7;

/** A solution costs at least `bound` plus the positive reduced costs of its variables. */
export interface DualBound {
  readonly bound: number;
  readonly reduced: readonly number[];
  readonly duals: Float64Array;
}

export interface LpSolution extends DualBound {
  readonly values: Float64Array;
}

/** The Lagrangian bound, for variables from 0 to `most`. A dual of the wrong sign or size counts as 0. */
export function lagrangianBound({ costs, rows }: LinearProgram, given: ArrayLike<number>, most: number): DualBound {
  const duals = new Float64Array(rows.length);
  const reduced = [...costs];
  let bound = 0;
  rows.forEach(({ plus, minus, lower, upper }, row) => {
    const dual = given[row]!;
    const side = dual > 0 ? lower : upper;
    if (!Number.isFinite(side) || !(Math.abs(dual) <= LARGEST_DUAL)) return;
    duals[row] = dual;
    bound += dual * side;
    for (const variable of plus) reduced[variable]! -= dual;
    for (const variable of minus) reduced[variable]! += dual;
  });
  return { bound: reduced.reduce((sum, cost) => sum + most * Math.min(0, cost), bound), reduced, duals };
}
