// Iterative cost bounding, for agent-constrained horizons: iterative deepening on the cost, as in IDA* (Korf, 1985).
// Each iteration caps the cost just above its lower bound, so that reduced-cost fixing removes most arcs. If no plan is
// that cheap, which cuts usually show without branching, the bound and the cap rise.
import { CutPool } from '../bounds/cut-pool';
import type { CompleteSearch } from './complete-search';
import type { Subproblem } from './subproblem';
import { BudgetedSatSearch } from './reduced-cost-budget';

/** After the first iteration the cap rises by 1 this many times, and then in steps that double. */
const SMALL_STEPS = 3;
/** If a cap would keep more than this share of the remaining variables, the search goes straight to the cutoff. */
const NEARLY_ALL = 0.7;

export async function* iterativeCostBounding(
  subproblem: Subproblem,
  completeSearch: CompleteSearch,
): AsyncGenerator<number | void, void> {
  const { time, cost } = subproblem.counting;
  subproblem.prove(cost.bound);
  const cuts = new CutPool(subproblem, [...new Set([...time.landmarks, ...cost.landmarks])]);
  const size = ({ openVariables }: Subproblem): number => openVariables.reduce((sum, open) => sum + open, 0);

  for (let step = 0; subproblem.isOpen; step++) {
    const next = subproblem.withCostCap(subproblem.lowerBound + 2 ** Math.max(0, step - SMALL_STEPS) - 1);
    const capped = size(next) > NEARLY_ALL * size(subproblem) ? subproblem.withCostCap(subproblem.cutoff) : next;
    const budgeted = new BudgetedSatSearch(capped, Infinity);
    yield* completeSearch(capped, budgeted, cuts);
  }
  subproblem.prove(Infinity);
}
