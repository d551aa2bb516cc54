import { SatSolver } from '@mound/planning/sat';

export function load({ variables, clauses, pbConstraints }) {
  const solver = new SatSolver();
  for (let n = 0; n < variables; n++) solver.newLiteral();
  for (const clause of clauses) solver.addClause(clause);
  for (const { literals, most, weights } of pbConstraints) solver.addPbConstraint(literals, most, weights);
  return solver;
}

export const satisfies = ({ clauses, pbConstraints }, holds) =>
  clauses.every((clause) => clause.some(holds)) &&
  pbConstraints.every(
    ({ literals, weights, most }) => literals.reduce((sum, l, at) => sum + (holds(l) ? weights[at] : 0), 0) <= most,
  );
