// Core-guided minimisation: the OLL algorithm of Morgado, Dodaro and Marques-Silva (CP 2014), which waits with each
// reformulation until no disjoint core is left, as Berg and Järvisalo (CP 2017) propose.
import { Totalizer } from './totalizer';
import { not, type Literal } from './literal';
import type { Answer, SatSolver } from './solver';

const CONFLICTS_TO_TRIM = 100;
const CONFLICTS_TO_DROP = 3;

/** Paid if the counter reaches the count. */
interface Penalty {
  readonly totalizer: Totalizer;
  readonly count: number;
  weight: number;
}

/** Raises a lower bound on a sum of whole weights until a model attains it. */
export class CoreSearch {
  /** No model pays less. */
  bound = 0;
  private readonly penalties = new Map<Literal, Penalty>();
  private readonly waiting: Penalty[] = [];

  /** Each true literal of a group costs the group's weight. Cores then need not say which of them is true. */
  constructor(
    private readonly solver: SatSolver,
    groups: Iterable<{ readonly literals: readonly Literal[]; readonly weight: number }>,
  ) {
    for (const { literals, weight } of groups)
      this.charge({ totalizer: new Totalizer(solver, literals), count: 1, weight });
  }

  /** Rules out whatever would by itself take the sum above `most`. */
  harden(most: number): void {
    for (const [literal, { weight }] of this.penalties) {
      if (this.bound + weight > most) this.solver.addClause([not(literal)]);
      if (this.solver.excludes(literal)) this.penalties.delete(literal);
    }
  }

  /**
   * Finds a model, or a core that raises the bound. If there is no model at all, the bound becomes `Infinity`. It
   * yields now and then, and between yields the solver is free for other uses.
   */
  *step(conflicts: number): Generator<void, Answer> {
    const heaviest = [...this.penalties].sort(([, a], [, b]) => b.weight - a.weight);
    const answer = this.solver.solve(
      heaviest.map(([literal]) => not(literal)),
      conflicts,
    );
    if (answer === 'unsatisfiable') this.relax(yield* this.shrink(this.solver.core));
    else for (const penalty of this.waiting.splice(0)) this.charge(penalty);
    return answer;
  }

  private *shrink(found: Literal[]): Generator<void, Literal[]> {
    const { solver } = this;
    let rest = found;
    while (solver.solve(rest, CONFLICTS_TO_TRIM) === 'unsatisfiable' && solver.core.length < rest.length) {
      rest = solver.core;
    }
    // The lightest go first, since the lightest that stays is all that the bound gains.
    rest.sort((a, b) => this.penalties.get(not(b))!.weight - this.penalties.get(not(a))!.weight);
    const needed: Literal[] = [];
    while (rest.length > 0) {
      const literal = rest.pop()!;
      if (solver.solve([...needed, ...rest], CONFLICTS_TO_DROP) === 'unsatisfiable') {
        const core = new Set(solver.core);
        rest = rest.filter((other) => core.has(other));
      } else needed.push(literal);
      yield;
    }
    return needed.map(not);
  }

  private relax(core: Literal[]): void {
    const weight = core.reduce((least, literal) => Math.min(least, this.penalties.get(literal)!.weight), Infinity);
    this.bound += weight;
    this.solver.addClause(core);
    for (const literal of core) {
      const penalty = this.penalties.get(literal)!;
      if ((penalty.weight -= weight) === 0) this.penalties.delete(literal);
      this.waiting.push({ totalizer: penalty.totalizer, count: penalty.count + 1, weight });
    }
    this.waiting.push({ totalizer: new Totalizer(this.solver, core), count: 2, weight });
  }

  private charge(penalty: Penalty): void {
    if (penalty.count > penalty.totalizer.size) return;
    const literal = penalty.totalizer.atLeast(penalty.count);
    const known = this.penalties.get(literal);
    if (known) known.weight += penalty.weight;
    else this.penalties.set(literal, penalty);
  }
}
