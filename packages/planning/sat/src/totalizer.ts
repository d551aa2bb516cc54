import { not, type Literal } from './literal';
import type { SatSolver } from './solver';

/** Counts true literals in unary, and encodes only what is asked: the totalizer of Martins et al. (CP 2014). */
export class Totalizer {
  private readonly outputs: Literal[] = [];
  private halves?: [Totalizer, Totalizer];

  constructor(
    private readonly solver: SatSolver,
    private readonly inputs: readonly Literal[],
  ) {}

  get size(): number {
    return this.inputs.length;
  }

  /** A literal that is true if at least `count` inputs are, for a count from 1 to `size`. */
  atLeast(count: number): Literal {
    if (this.size === 1) return this.inputs[0]!;
    while (this.outputs.length < count) this.outputs.push(this.encode(this.outputs.length + 1));
    return this.outputs[count - 1]!;
  }

  private encode(count: number): Literal {
    const { solver, inputs } = this;
    const output = solver.newLiteral();
    if (count === 1) {
      for (const input of inputs) solver.addClause([not(input), output]);
      return output;
    }
    const middle = inputs.length >> 1;
    this.halves ??= [new Totalizer(solver, inputs.slice(0, middle)), new Totalizer(solver, inputs.slice(middle))];
    const [left, right] = this.halves;
    for (let some = Math.max(0, count - right.size); some <= Math.min(count, left.size); some++) {
      const clause = [output];
      if (some > 0) clause.push(not(left.atLeast(some)));
      if (some < count) clause.push(not(right.atLeast(count - some)));
      solver.addClause(clause);
    }
    return output;
  }
}
