// A first-order LP solver: the primal-dual hybrid gradient method (PDHG), with the diagonal steps of Pock and Chambolle
// (ICCV 2011), and the restarts and reflected Halpern iteration of Lu and Yang (2024). An iteration is two passes over
// the matrix. It can start from the solution of a similar program, and stop at any time, since all duals give a bound.
import { lagrangianBound, scaledBound, type DualBound } from './lagrangian';
import { Workspace } from './pdhg-side';
import { SiftedProgram, type PrimalDual } from './sifted-program';
import type { SparseProgram } from './sparse-program';

const ITERATIONS_PER_CHECK = 100;
const ITERATIONS_PER_TURN = 1000;
/** A restart is due if the step has shrunk to this share of the first; or to the second share, and then grown. */
const SUFFICIENT_DECAY = 0.2;
const NECESSARY_DECAY = 0.8;
/** It is also due after this share of all iterations so far. */
const LONGEST_RUN = 0.3;
/** The values count as a solution if they miss no row by more. */
const MOST_VIOLATION = 0.01;
/**
 * Sifting: a variable at 0 sits out until the next restart if its reduced cost is above this share of the largest cost.
 * The share grows with the worst violation, since the duals of rows that the others cannot meet would run away.
 */
const SIFTING = 0.3;
const SIFTING_PER_VIOLATION = 2;
/** The weight of the dual steps at first, for each unit of the largest cost. A restart at most doubles or halves it. */
const FIRST_WEIGHT = 1.5;

export interface LpSolution extends DualBound, PrimalDual {
  /** Of the optimum. It is no bound, but comes near the optimum much sooner than `bound` does. */
  readonly estimate: number;
}

export interface PdhgStart extends PrimalDual {
  /** About how far the values miss the rows. */
  readonly violation: number;
}

export interface PdhgGoal {
  /** Variables range from 0 to 1, or have no upper limit. Then all costs must be positive. */
  readonly most: number;
  /** The search stops at a bound above this. */
  cutoff(): number;
  /** Or when the values cost at most this much more than the bound. */
  gap(bound: number): number;
  readonly iterations: number;
}

/** Solves one program at a time. */
export class Pdhg {
  private readonly workspace = new Workspace();

  /** If the program has no solution, the bound rises without end. */
  *solve(program: SparseProgram, start: PdhgStart, goal: PdhgGoal): Generator<void, LpSolution> {
    const { most } = goal;
    const [values, duals] = [start.values.slice(), start.duals.slice()];
    const largestCost = program.costs.reduce((largest, cost) => Math.max(largest, cost), 1);
    let priced = lagrangianBound(program, duals, 1);
    const proved = (): DualBound => (most === Infinity ? scaledBound(program, duals) : priced);
    const sift = (violation: number, last?: SiftedProgram): SiftedProgram => {
      const signs = new Int8Array(values.length);
      const limit = most === Infinity ? Infinity : (SIFTING + SIFTING_PER_VIOLATION * violation) * largestCost;
      for (let at = 0; at < signs.length; at++) signs[at] = values[at]! > 0 || priced.reduced[at]! < limit ? 0 : -1;
      if (last?.restartsFor(signs, priced.reduced)) return last;
      return new SiftedProgram(this.workspace, program, signs, { values, duals });
    };

    let [best, sifted, weight, lastStep] = [proved(), sift(start.violation), FIRST_WEIGHT * largestCost, Infinity];
    for (let iterations = ITERATIONS_PER_CHECK; ; iterations += ITERATIONS_PER_CHECK) {
      const step = sifted.iterate(ITERATIONS_PER_CHECK, weight, most);
      const { cost, worstViolation, totalViolation } = sifted.read();
      priced = lagrangianBound(program, duals, 1);
      const latest = proved();
      if (latest.bound > best.bound) best = latest;
      const isSolved = worstViolation < MOST_VIOLATION && Math.abs(cost - best.bound) < goal.gap(best.bound);
      if (isSolved || best.bound > goal.cutoff() || iterations >= goal.iterations)
        return { ...best, values, estimate: cost };

      const [kept, out] = dualViolations(priced.reduced, values, sifted.signs);
      const decay = step / sifted.firstStep;
      const hasStalled = decay < NECESSARY_DECAY && step > lastStep;
      lastStep = step;
      if (decay < SUFFICIENT_DECAY || hasStalled || sifted.run >= LONGEST_RUN * iterations || out > kept) {
        // The weight should balance the distances that the two sides come, and also their violations.
        const imbalance = (sifted.distanceRatio / weight) * ((largestCost * totalViolation) / kept);
        if (imbalance > 0) weight *= Math.min(2, Math.max(1 / 2, (imbalance / 2) ** (1 / 4)));
        [sifted, lastStep] = [sift(worstViolation, sifted), Infinity];
      }
      if (iterations % ITERATIONS_PER_TURN === 0) yield;
    }
  }
}

/** By how much negative reduced costs lower the bound: those of the variables that are kept, and of those that sit out. */
function dualViolations(reduced: Float64Array, values: Float64Array, signs: Int8Array): [number, number] {
  const sums: [number, number] = [0, 0];
  for (let at = 0; at < reduced.length; at++)
    if (reduced[at]! < 0) sums[signs[at] === 0 ? 0 : 1] -= reduced[at]! * Math.max(0, 1 - values[at]!);
  return sums;
}
