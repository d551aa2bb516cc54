// The SAT solver on one subproblem: search in short turns, and presolve by failed-literal probing and by shaving of
// time windows (Martin and Shmoys, IPCO 1996).
import { not, type Answer, type Literal, type SatSolver } from '@mound/planning/sat';
import { isWork, type Operation } from '@mound/planning/formulation';
import { SatEncoding } from '../encoding/sat-encoding';
import { MultiMap } from '../multimap';
import type { Subproblem } from './subproblem';

const CONFLICTS_PER_TURN = 500;
const PROBES_PER_TURN = 2000;
const CONFLICTS_TO_SHAVE = 300;
/** Shaving gives up when it has wasted this many searches. Each success earns half a search back. */
const SHAVING_CREDIT = 6;

/** The models of its formula are the plans that are better than the best one known. */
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

  /** Adds the current cutoff, and the variables that other strategies have fixed to 0. */
  sync(): void {
    const { excluded, cost, costCap } = this.subproblem;
    this.encoding.requireCostBelow(Math.min(cost, costCap + 1));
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
    for (let left = conflicts; left > 0 && answer === 'unknown'; left -= CONFLICTS_PER_TURN) {
      yield;
      answer = this.solver.solve(assumptions, Math.min(left, CONFLICTS_PER_TURN));
    }
    if (answer === 'satisfiable') this.offerModel();
    if (answer === 'unsatisfiable' && this.solver.core.length === 0) this.subproblem.prove(Infinity);
    return answer;
  }

  /** Fixes variables to 0 by probing and shaving, and shares them. Returns false if there is no better plan. */
  *presolve(): Generator<void, boolean> {
    if (!(yield* this.probe())) return false;
    yield* this.shave();
    if (!(yield* this.probe())) return false;
    this.share();
    return true;
  }

  /** Failed-literal probing, up to a fixed point. Returns false if there is no better plan. */
  *probe(): Generator<void, boolean> {
    const { probes } = this;
    for (let found = Infinity; found > 0;) {
      found = 0;
      for (let at = 0; at < probes.length; at += PROBES_PER_TURN) {
        found += this.solver.probe(probes.slice(at, at + PROBES_PER_TURN));
        yield;
      }
    }
    return (yield* this.search([], 1)) !== 'unsatisfiable';
  }

  protected get probes(): readonly Literal[] {
    return [...this.encoding.heights, ...this.encoding.poses];
  }

  /**
   * Shaving: narrows the time window of each delivery and pick-up on the target from both ends, while a short search
   * refutes it at that time. This tightens the LP, which tends to do a fraction of such work too early.
   */
  private *shave(): Generator<void, void> {
    const { solver, literals } = this;
    const windows = this.workWindows();
    const possible = new Set<number>();
    let credit = SHAVING_CREDIT;
    for (const side of windows.flatMap((window) => [window, window.toReversed()])) {
      for (const arc of side) {
        const literal = literals[arc]!;
        if (possible.has(arc) || credit <= 0) break;
        if (solver.excludes(literal)) continue;
        const before = solver.conflicts;
        const answer = yield* this.search([literal], CONFLICTS_TO_SHAVE);
        if (answer === 'satisfiable')
          for (const work of this.subproblem.withImages(this.encoding.solution)) possible.add(work);
        if (answer !== 'unsatisfiable') {
          credit -= (solver.conflicts - before) / CONFLICTS_TO_SHAVE;
          break;
        }
        for (const image of this.subproblem.withImages([arc])) solver.addClause([not(literals[image]!)]);
        if (solver.conflicts > before) credit += 0.5;
      }
    }
  }

  /** For each operation on a column of the target, its arcs in order of time. The target's top blocks come first. */
  private workWindows(): number[][] {
    const { grid, arcs } = this.subproblem.network;
    const windows = new MultiMap<Operation, number>();
    arcs.forEach(({ operation }, arc) => {
      if (isWork(operation) && grid.targets[operation.to]! > 0) windows.add(operation, arc);
    });
    const rank = ({ type, to, level }: Operation): number =>
      level + (type === 'deliver' && level < grid.targets[to]! ? grid.ceiling : 0);
    return [...windows].sort(([a], [b]) => rank(b) - rank(a)).map(([, window]) => window);
  }
}
