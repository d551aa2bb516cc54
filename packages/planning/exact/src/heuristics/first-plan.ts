// SAT search for the first plan of a horizon. Once the LP relaxation is solved, most turns keep to the arcs with a low
// reduced cost. That formula is a fraction of the size, and the limit rises whenever it is refuted.
import { not } from '@mound/planning/sat';
import { SatSearch } from '../search/sat-search';
import { IDLE, type Subproblem } from '../search/subproblem';

const CONFLICTS_PER_TURN = 2000;
/** One turn in so many allows all arcs, since only such a search can refute the horizon. */
const TURNS_PER_FULL_TURN = 3;
/** The limit on the reduced cost starts at the duration of a move, and rises in steps of this share of it. */
const LIMIT_STEP = 0.5;

export function* firstPlanSearch(subproblem: Subproblem): Generator<number | void, void> {
  const { pathCosts, network } = subproblem;
  const sat = new SatSearch(subproblem);
  if (!(yield* sat.probe())) return;
  for (let turn = 1, moves = 1; subproblem.cost === Infinity; turn++) {
    const { sharedCosts } = subproblem;
    const { literals } = sat;
    sat.sync();
    const isGuided = sharedCosts && turn % TURNS_PER_FULL_TURN !== 0;
    const totals = isGuided ? pathCosts.leastThrough(sharedCosts.reducedCosts) : [];
    const limit = moves * network.instance.durations.moveBlock;
    const unused = [...network.arcs.keys()]
      .filter((arc) => (totals[arc] ?? 0) > limit)
      .map((arc) => not(literals[arc]!));
    if ((yield* sat.search(unused, CONFLICTS_PER_TURN)) === 'unsatisfiable') moves += LIMIT_STEP;
  }
  for (;;) yield IDLE;
}
