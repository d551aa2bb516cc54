// The LP relaxation of a subproblem in which some variables are fixed, as at a node of branch and bound.
import type { LinearConstraint } from '@mound/planning/formulation';
import { roundUp, TOLERANCE } from './operator-counting';
import { Pdhg } from '../lp/pdhg';
import type { Subproblem } from '../search/subproblem';

/** The arrays are indexed by the variables of the whole program. `usage` holds their LP values. */
export interface RestrictedLpSolution {
  /** A plan that agrees with the fixed variables costs at least this, plus its variables' reduced costs. */
  readonly bound: number;
  /** Of the LP's value, as PDHG gives it. */
  readonly estimate: number;
  readonly reducedCosts: Float64Array;
  readonly usage: Float64Array;
}

/** The sum of the LP values of some variables. */
export const usageOf = (set: readonly number[], usage: Float64Array): number =>
  set.reduce((sum, variable) => sum + usage[variable]!, 0);

/** An LP is solved to within this share of the distance between its bound and the cutoff, and these limits. */
const GAP_SHARE = 0.1;
const LEAST_GAP = 0.1;
const MOST_GAP = 1;
/** The most iterations, and the violation that sifting assumes at first. A trial differs little from the LP before it. */
const FULL = { iterations: 3000, violation: 1 };
const TRIAL = { iterations: 200, violation: 0.3 };

/** Solves one LP after another for the same horizon, each from the solution of the last. */
export class LpRelaxation {
  private readonly pdhg = new Pdhg();
  private usage?: Float64Array;
  /** For the program's own rows, and for the cuts. */
  private duals?: Float64Array;
  private cutDuals = new Map<LinearConstraint, number>();

  /** Whether a cut had a dual in the last solution. One that had none only slows the next solve. */
  isBinding(cut: LinearConstraint): boolean {
    return (this.cutDuals.get(cut) ?? 0) > TOLERANCE;
  }

  /**
   * `signOf` fixes variables: to 1 if it is positive, to 0 if negative. Returns nothing if no better plan agrees with it,
   * or if it fixes all variables; that solution is then offered as a plan. A trial is short, and is not kept as the next start.
   */
  *solve(
    subproblem: Subproblem,
    cuts: readonly LinearConstraint[],
    signOf: (variable: number) => number,
    isTrial = false,
  ): Generator<void, RestrictedLpSolution | undefined> {
    const part = subproblem.restrict(signOf, cuts);
    if (part?.free.length === 0) subproblem.offer(part.taken);
    if (!part?.free.length) return undefined;

    const { free, sources } = part;
    const [variables, rows] = [subproblem.program.costs.length, subproblem.program.lower.length];
    const start = { values: new Float64Array(free.length), duals: new Float64Array(sources.length) };
    const { usage: before = new Float64Array(variables), duals: known = new Float64Array(rows) } = this;
    for (let at = 0; at < free.length; at++) start.values[at] = before[free[at]!]!;
    sources.forEach(
      (row, at) => (start.duals[at] = row < rows ? known[row]! : (this.cutDuals.get(cuts[row - rows]!) ?? 0)),
    );
    const cutoff = (): number => subproblem.cutoff + 2 * TOLERANCE - part.spent;
    const gap = (bound: number): number => Math.min(MOST_GAP, Math.max(LEAST_GAP, GAP_SHARE * (cutoff() - bound)));
    const { iterations, violation } = isTrial ? TRIAL : FULL;
    const relaxed = yield* this.pdhg.solve(part, { ...start, violation }, { most: 1, cutoff, gap, iterations });
    const bound = part.spent + relaxed.bound;
    if (roundUp(bound) > subproblem.cutoff) return undefined;

    const usage = new Float64Array(variables);
    const reducedCosts = new Float64Array(variables).fill(Infinity);
    for (const variable of part.taken) [usage[variable], reducedCosts[variable]] = [1, 0];
    for (let at = 0; at < free.length; at++) {
      usage[free[at]!] = relaxed.values[at]!;
      reducedCosts[free[at]!] = Math.max(0, relaxed.reduced[at]!);
    }
    const solution = { bound, estimate: part.spent + relaxed.estimate, reducedCosts, usage };
    if (isTrial) return solution;
    this.usage = usage;
    [this.duals, this.cutDuals] = [known.fill(0), new Map<LinearConstraint, number>()];
    sources.forEach((row, at) => {
      if (row < rows) known[row] = relaxed.duals[at]!;
      else this.cutDuals.set(cuts[row - rows]!, relaxed.duals[at]!);
    });
    return solution;
  }
}
