// Tseitin encoding (Tseitin, 1968): a new literal stands for a disjunction, and clauses make the two equivalent.
import { not, type Literal, type SatSolver } from '@mound/planning/sat';

/** Up to this many literals, pairwise clauses propagate at-most-one faster than a cardinality constraint. */
const MOST_PAIRWISE = 6;

/** Adds OR gates and at-most-one constraints to a solver. */
export class TseitinEncoder {
  readonly never: Literal;

  constructor(private readonly solver: SatSolver) {
    this.never = solver.newLiteral();
    solver.addClause([not(this.never)]);
  }

  constant(value: boolean): Literal {
    return value ? not(this.never) : this.never;
  }

  /** `output` is true exactly if one of the inputs is. */
  define(output: Literal, inputs: readonly Literal[]): void {
    this.solver.addClause([not(output), ...inputs]);
    for (const input of inputs) this.solver.addClause([not(input), output]);
  }

  any(inputs: readonly Literal[]): Literal {
    if (inputs.length < 2) return inputs[0] ?? this.never;
    const output = this.solver.newLiteral();
    this.define(output, inputs);
    return output;
  }

  /** Like `any`, and no two inputs may be true. */
  one(inputs: readonly Literal[]): Literal {
    this.atMostOne(inputs);
    return this.any(inputs);
  }

  atMostOne(inputs: readonly Literal[]): void {
    if (inputs.length > MOST_PAIRWISE) this.solver.addPbConstraint(inputs, 1);
    else
      for (let a = 1; a < inputs.length; a++)
        for (let b = 0; b < a; b++) this.solver.addClause([not(inputs[a]!), not(inputs[b]!)]);
  }
}
