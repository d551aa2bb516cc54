// The LP relaxation of a subproblem in which some variables are fixed, as at a node of branch and bound.
import type { LinearConstraint } from '@mound/planning/formulation';
import { roundUp, TOLERANCE } from './operator-counting';
import { solveLp } from '../backends/highs/solver';
import { solveByPdhg } from './pdhg';
import type { Subproblem } from '../search/subproblem';

/** The arrays are indexed by the variables of the whole program. `usage` holds their LP values. */
export interface RestrictedLpSolution {
  /** A plan that agrees with the fixed variables costs at least this, plus its variables' reduced costs. */
  readonly bound: number;
  readonly reducedCosts: Float64Array;
  readonly usage: Float64Array;
}

/** An LP is solved to within this share of the distance between its bound and the cutoff, and these limits. */
const GAP_SHARE = 0.1;
const LEAST_GAP = 0.1;
const MOST_GAP = 1;
const MOST_ITERATIONS = 1200;

/** Solves one LP after another for the same horizon, each from the solution of the last. */
export class LpRelaxation {
  private usage?: Float64Array;
  private duals = new Map<LinearConstraint, number>();

  /**
   * `signOf` fixes variables, as for `restrict`. Returns nothing if no better plan agrees with it, or if it fixes all
   * variables; that solution is then offered as a plan.
   */
  *solve(
    subproblem: Subproblem,
    cuts: readonly LinearConstraint[],
    signOf: (variable: number) => number,
    iterations = MOST_ITERATIONS,
  ): Generator<void, RestrictedLpSolution | undefined> {
    const signs = Int8Array.from(subproblem.program.costs, (_, variable) => signOf(variable));
    const part = subproblem.restrict((variable) => signs[variable]!, cuts);
    if (part?.free.length === 0) subproblem.offer(part.taken);
    if (!part?.free.length) return undefined;

    const start = {
      values: Float64Array.from(part.free, (variable) => this.usage?.[variable] ?? 0),
      duals: Float64Array.from(part.sources, (row) => this.duals.get(row) ?? 0),
    };
    const cutoff = (): number => subproblem.cutoff + 2 * TOLERANCE - part.spent;
    const gap = (bound: number): number => Math.min(MOST_GAP, Math.max(LEAST_GAP, GAP_SHARE * (cutoff() - bound)));
    // The duals of an agent-constrained horizon are large, and PDHG takes longer to reach them than HiGHS does.
    const relaxed = subproblem.isAgentConstrained
      ? solveLp(subproblem.highs, part, 'fraction')
      : yield* solveByPdhg(part, start, { cutoff, gap, iterations });
    const bound = part.spent + relaxed.bound;
    if (roundUp(bound) > subproblem.cutoff) return undefined;

    const usage = Float64Array.from(signs, (sign) => (sign > 0 ? 1 : 0));
    const reducedCosts = Float64Array.from(signs, (sign) => (sign < 0 ? Infinity : 0));
    part.free.forEach((variable, at) => {
      usage[variable] = relaxed.values[at]!;
      reducedCosts[variable] = Math.max(0, relaxed.reduced[at]!);
    });
    this.usage = usage;
    this.duals = new Map(part.sources.map((row, at) => [row, relaxed.duals[at]!]));
    return { bound, reducedCosts, usage };
  }
}
