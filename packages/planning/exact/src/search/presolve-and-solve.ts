// The bounding strategy for horizons with agents to spare: presolve with the SAT solver, then a complete search.
import type { CompleteSearch } from './complete-search';
import type { IntegerSolver } from './integer-search';
import { linearProgram } from '../lp/sparse-program';
import { SatSearch } from './sat-search';
import type { Subproblem } from './subproblem';
import { NodeBounding } from './node-bounding';

/** Skips the search if presolve shows that there is no better plan. */
export async function* presolveAndSolve(
  subproblem: Subproblem,
  completeSearch: CompleteSearch,
): AsyncGenerator<number | void, void> {
  const sat = new SatSearch(subproblem);
  if (yield* sat.probe()) yield* completeSearch(subproblem, sat);
}

/** Processes the root node, and hands the remaining 0-1 program to an integer solver. */
export function completeSearchWith(solve: IntegerSolver): CompleteSearch {
  return async function* (subproblem, sat, cuts) {
    const root = yield* new NodeBounding(subproblem, sat, cuts).tighten({ bound: 0, assumptions: [] }, true);
    if (!root) return subproblem.prove(Infinity);
    if (!subproblem.isOpen) return;
    sat.sync();
    // The tree probes at each node what that LP uses. Another solver does not, so all variables are probed for it.
    if (!(yield* sat.probe(sat.literals))) return;
    const part = subproblem.restrict((variable) => sat.signOf(variable), cuts?.rows);
    const onBound = (bound: number): void => subproblem.prove(bound);
    if (!part || (await solve(linearProgram(part), { ...subproblem.searchIn(part), onBound })))
      subproblem.prove(Infinity);
    yield;
  };
}
