// The bounding strategy for horizons with agents to spare: presolve with the SAT solver, then a complete search.
import type { CompleteSearch } from './complete-search';
import type { IntegerSolver } from '../backends/highs/solver';
import { SatSearch } from './sat-search';
import type { Subproblem } from './subproblem';
import { BranchAndBound } from './branch-and-bound';

/** Skips the search if presolve shows that there is no better plan. */
export async function* presolveAndSolve(
  subproblem: Subproblem,
  completeSearch: CompleteSearch,
): AsyncGenerator<number | void, void> {
  const sat = new SatSearch(subproblem);
  if (yield* sat.presolve()) yield* completeSearch(subproblem, sat);
}

/** Processes the root node, and hands the remaining 0-1 program to an integer solver. */
export function completeSearchWith(solve: IntegerSolver): CompleteSearch {
  return async function* (subproblem, sat, cuts) {
    // With cuts, the relaxation has been solved already.
    if (!cuts) yield* new BranchAndBound(subproblem, sat).search(1);
    if (!subproblem.isOpen) return;
    sat.sync();
    const part = subproblem.restrict((variable) => sat.signOf(variable), cuts?.rows);
    const onBound = (bound: number): void => subproblem.prove(bound);
    if (!part || (await solve(part, { ...subproblem.searchIn(part), onBound }))) subproblem.prove(Infinity);
    yield;
  };
}
