// Each way to a proof by itself. In an engine they race, so the fastest would hide the others' mistakes.
import { highsOptimum } from './highs';
import { branchAndBound } from '../src/search/branch-and-bound';
import { iterativeCostBounding } from '../src/search/iterative-cost-bounding';
import { completeSearchWith, presolveAndSolve } from '../src/search/presolve-and-solve';

const byHighs = completeSearchWith(async (program, search) => {
  const optimum = await highsOptimum(program, true);
  if (optimum?.cost < search.below())
    search.onSolution([...program.costs.keys()].filter((at) => optimum.values[at] > 0.5));
  return true;
});

export const STRATEGIES = {
  'presolve and solve with branch and bound': (subproblem) => presolveAndSolve(subproblem, branchAndBound),
  'presolve and solve with an integer solver': (subproblem) => presolveAndSolve(subproblem, byHighs),
  'iterative cost bounding with branch and bound': (subproblem) => iterativeCostBounding(subproblem, branchAndBound),
  'iterative cost bounding with an integer solver': (subproblem) => iterativeCostBounding(subproblem, byHighs),
};

export async function run(strategy, subproblem, turns = Infinity) {
  const steps = strategy(subproblem);
  while (turns-- > 0 && subproblem.lowerBound < subproblem.cost && !(await steps.next()).done);
}
