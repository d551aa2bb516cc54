// SAT search for plans that cost little more than the lower bound, in agent-constrained horizons. One search runs for
// each of a few cost caps. It mostly drops the agent limit, and leaves its relaxed solutions to schedule repair; some
// turns enforce the limit. A cap that is refuted either way raises the lower bound.
import type { Subproblem } from '../search/subproblem';
import { BudgetedSatSearch } from '../search/reduced-cost-budget';

const CONFLICTS_PER_TURN = 100;
/** The highest cap, above the lower bound. Each cap gets half the time of the one below, and starts later. */
const MOST_EXCESS = 4;
const DELAY_MS = 1000;
/** One turn in so many keeps to the agent limit. */
const TURNS_PER_STRICT_TURN = 15;

export function* lowCostSearch(subproblem: Subproblem): Generator<void, void> {
  subproblem.prove(subproblem.counting.cost.bound);
  let searches: { most: number; steps: Generator<void, void>; spent: number }[] = [];
  while (subproblem.isOpen) {
    const { lowerBound, cutoff } = subproblem;
    searches = Array.from({ length: Math.min(cutoff - lowerBound, MOST_EXCESS) + 1 }, (_, excess) => {
      const most = lowerBound + excess;
      return (
        searches.find((known) => known.most === most) ?? { most, steps: search(subproblem.withCostCap(most)), spent: 0 }
      );
    });
    const weightedTimes = searches.map(({ spent }, excess) => (spent + excess * DELAY_MS) * 2 ** excess);
    const [next, began] = [searches[weightedTimes.indexOf(Math.min(...weightedTimes))]!, performance.now()];
    next.steps.next();
    next.spent += performance.now() - began;
    yield;
  }
  subproblem.prove(Infinity);
}

function* search(subproblem: Subproblem): Generator<void, void> {
  const relaxed = new BudgetedSatSearch(subproblem, Infinity);
  let strict: BudgetedSatSearch | undefined;
  for (let turn = 1; ; turn++) {
    const budgeted = turn % TURNS_PER_STRICT_TURN === 0 ? (strict ??= new BudgetedSatSearch(subproblem)) : relaxed;
    budgeted.sync();
    if ((yield* budgeted.search([], CONFLICTS_PER_TURN)) === 'unsatisfiable') return;
  }
}
