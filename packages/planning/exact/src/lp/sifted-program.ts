// PDHG's iteration from one restart to the next, on the variables that sifting has kept.
import { LOWER, NEXT, Side, UPPER, type Workspace } from './pdhg-side';
import { restrict, type Restriction, type RowFilter } from './restriction';
import { transpose, type SparseProgram } from './sparse-program';

/** A point of the whole program. */
export interface PrimalDual {
  readonly values: Float64Array;
  readonly duals: Float64Array;
}

export interface Residuals {
  /** The cost of the values, with the price of their violations. */
  readonly cost: number;
  readonly worstViolation: number;
  readonly totalViolation: number;
}

const FAR_FEWER = 0.75;

const isNeeded: RowFilter = (plus, minus, lower, upper) => plus + minus > 0 || lower > 0 || upper < 0;

export class SiftedProgram {
  /** The iterations so far, and the length of the first one's step. */
  run = 0;
  firstStep = 0;
  private readonly part: Restriction;
  private readonly primal: Side;
  private readonly dual: Side;

  /** `signs` is negative for the variables that sit out, which must be at 0. */
  constructor(
    workspace: Workspace,
    program: SparseProgram,
    readonly signs: Int8Array,
    private readonly point: PrimalDual,
  ) {
    const part = (this.part = restrict(program.costs, [program], signs, isNeeded));
    const { free, sources, costs } = part;
    // A row that is left out keeps its dual, which prices the variables that sit out. But not if that lowers the bound.
    const { duals } = point;
    for (let row = 0, at = 0; row < duals.length; row++) {
      if (sources[at] === row) at++;
      else if ((duals[row]! > 0 ? program.lower : program.upper)[row] !== 0) duals[row] = 0;
    }
    workspace.clear();
    const primal = (this.primal = new Side(workspace, transpose(part, free.length)));
    const dual = (this.dual = new Side(workspace, part));
    primal.link(dual, 0);
    dual.link(primal, 1);
    primal.load(
      LOWER,
      costs.map((cost) => -cost),
    );
    primal.array(UPPER).fill(Infinity);
    primal.load(NEXT, point.values, free);
    dual.load(LOWER, part.lower);
    dual.load(UPPER, part.upper);
    dual.load(NEXT, point.duals, sources);
    primal.restart();
    dual.restart();
  }

  /** How much further the duals have come than the values. */
  get distanceRatio(): number {
    return Math.sqrt(this.dual.distance / this.primal.distance);
  }

  /**
   * Restarts, unless it would pay to lay out the variables that `signs` keeps: because they are far fewer, or because one
   * of them sits out here though it could lower the cost. Says whether it has restarted.
   */
  restartsFor(signs: Int8Array, reduced: Float64Array): boolean {
    let kept = 0;
    for (let at = 0; at < signs.length; at++) {
      if (reduced[at]! < 0 && this.signs[at] !== 0) return false;
      if (signs[at] === 0) kept++;
    }
    if (kept < FAR_FEWER * this.part.free.length) return false;
    this.primal.restart();
    this.dual.restart();
    this.run = 0;
    return true;
  }

  /** Dual steps are multiplied by `weight`, and primal steps divided. Returns the length of the last step. */
  iterate(count: number, weight: number, most: number): number {
    let step = 0;
    for (let left = count; left > 0; left--) {
      const share = ++this.run / (this.run + 1);
      step = Math.sqrt(this.primal.step(1 / weight, most, share, 1) + this.dual.step(weight, Infinity, share, share));
      if (this.run === 1) this.firstStep = step;
    }
    return step;
  }

  /** Writes the result of the last plain step into the point that it started from. */
  read(): Residuals {
    const { primal, dual } = this;
    const { values, duals } = this.point;
    const { free, sources, costs, starts, entries, lower, upper } = this.part;
    const [nextValues, nextDuals] = [primal.array(NEXT), dual.array(NEXT)];
    let [cost, worstViolation, totalViolation] = [0, 0, 0];
    for (let at = 0; at < free.length; at++) cost += costs[at]! * (values[free[at]!] = nextValues[primal.places[at]!]!);
    for (let row = 0, at = 0; row < sources.length; row++) {
      let sum = 0;
      for (const end = starts[row + 1]!; at < end; at++)
        sum += values[free[entries[at]! >> 1]!]! * (1 - 2 * (entries[at]! & 1));
      const missing = Math.max(0, lower[row]! - sum) + Math.min(0, upper[row]! - sum);
      cost += missing * (duals[sources[row]!] = nextDuals[dual.places[row]!]!);
      worstViolation = Math.max(worstViolation, Math.abs(missing));
      totalViolation += Math.abs(missing);
    }
    return { cost, worstViolation, totalViolation };
  }
}
