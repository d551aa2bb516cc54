// The LP relaxation of a subproblem in which some variables are fixed, as at a node of branch and bound.
import type { LinearConstraint } from '@mound/planning/formulation';
import { roundUp } from './operator-counting';
import { solveLp } from '../backends/highs/solver';
import type { Subproblem } from '../search/subproblem';

/** The arrays are indexed by the variables of the whole program. `usage` holds their LP values. */
export interface RestrictedLpSolution {
  /** A plan that agrees with the fixed variables costs at least this, plus its variables' reduced costs. */
  readonly bound: number;
  readonly reducedCosts: Float64Array;
  readonly usage: Float64Array;
}

/**
 * `signOf` fixes variables, as for `restrict`. Returns nothing if no better plan agrees with it, or if it fixes all
 * variables; that solution is then offered as a plan.
 */
export function solveRestrictedLp(
  subproblem: Subproblem,
  cuts: readonly LinearConstraint[],
  signOf: (variable: number) => number,
): RestrictedLpSolution | undefined {
  const part = subproblem.restrict(signOf, cuts);
  if (part?.free.length === 0) subproblem.offer(part.taken);
  const relaxed = part && part.free.length > 0 ? solveLp(subproblem.highs, part, 'fraction') : undefined;
  if (!part || !relaxed || roundUp(part.spent + relaxed.bound) > subproblem.cutoff) return undefined;

  const { costs } = subproblem.program;
  const usage = Float64Array.from(costs, (_, variable) => (signOf(variable) > 0 ? 1 : 0));
  const reducedCosts = Float64Array.from(costs, (_, variable) => (signOf(variable) < 0 ? Infinity : 0));
  part.free.forEach((variable, at) => {
    usage[variable] = relaxed.values[at]!;
    reducedCosts[variable] = Math.max(0, relaxed.reduced[at]!);
  });
  return { bound: part.spent + relaxed.bound, reducedCosts, usage };
}
