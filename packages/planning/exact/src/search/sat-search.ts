// The SAT solver on one subproblem: search in short turns, and presolve by failed-literal probing.
import { not, type Answer, type Literal, type SatSolver } from '@mound/planning/sat';
import { SatEncoding } from '../encoding/sat-encoding';
import type { Subproblem } from './subproblem';

const CONFLICTS_PER_TURN = 500;
const PROBES_PER_TURN = 2000;
/** Probing starts over if it has fixed this many variables for each probe. */
const PROBING_YIELD = 0.3;

/** Every plan that is better than the best one known is a model of its formula. Worse plans may be too. */
export class SatSearch {
  readonly solver: SatSolver;
  readonly literals: readonly Literal[];
  private imported = 0;

  constructor(
    protected readonly subproblem: Subproblem,
    protected readonly encoding = new SatEncoding(subproblem.network, subproblem.countEntry),
  ) {
    ({ solver: this.solver, literals: this.literals } = this.encoding);
  }

  /** Adds the variables that any strategy has fixed to 0. */
  sync(): void {
    const { excluded } = this.subproblem;
    while (this.imported < excluded.length) this.solver.addClause([not(this.literals[excluded[this.imported++]!]!)]);
  }

  share(): void {
    this.subproblem.exclude([...this.literals.keys()].filter((variable) => this.signOf(variable) < 0));
  }

  /** Negative for a variable that no model uses, and otherwise 0. */
  signOf(variable: number): number {
    return this.solver.excludes(this.literals[variable]!) ? -1 : 0;
  }

  any(variables: readonly number[]): Literal {
    return this.encoding.tseitin.any(variables.map((variable) => this.literals[variable]!));
  }

  offerModel(): void {
    this.subproblem.offer(this.encoding.solution);
  }

  /** Offers the plan if it finds one. */
  *search(assumptions: readonly Literal[], conflicts: number): Generator<void, Answer> {
    let answer: Answer = 'unknown';
    this.choosePhases();
    for (let left = conflicts; left > 0 && answer === 'unknown'; left -= CONFLICTS_PER_TURN) {
      yield;
      answer = this.solver.solve(assumptions, Math.min(left, CONFLICTS_PER_TURN));
    }
    if (answer === 'satisfiable') this.offerModel();
    if (this.solver.isRefuted) this.subproblem.prove(Infinity);
    return answer;
  }

  /** Failed-literal probing. Returns false if there is no better plan. */
  *probe(probes: readonly Literal[] = [...this.encoding.heights, ...this.encoding.poses]): Generator<void, boolean> {
    for (let found = Infinity; found > PROBING_YIELD * probes.length;) {
      found = 0;
      const survivors = this.solver.newMarks();
      for (let at = 0; at < probes.length; at += PROBES_PER_TURN) {
        found += this.solver.probe(probes.slice(at, at + PROBES_PER_TURN), survivors);
        yield;
      }
    }
    return (yield* this.search([], 1)) !== 'unsatisfiable';
  }

  /** A search from the last model is quick, since it only has to mend what the assumptions break. */
  protected choosePhases(): void {
    this.solver.followModel();
  }
}
