// SAT search for the first plan of a horizon. Once the LP relaxation is solved, most turns keep to the arcs with a low
// reduced cost. That formula is a fraction of the size, and the limit rises whenever it is refuted.
import { not } from '@mound/planning/sat';
import type { SatSearch } from '../search/sat-search';
import type { Subproblem } from '../search/subproblem';

const CONFLICTS_PER_TURN = 2000;
/** One turn in so many allows all arcs, since only such a search can refute the horizon. */
const TURNS_PER_FULL_TURN = 3;
/** The limit on the reduced cost starts at the duration of a move, and rises in steps of this share of it. */
const LIMIT_STEP = 0.5;

export class FirstPlanSearch {
  private turns = 0;
  private moves = 1;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly sat: SatSearch,
  ) {}

  *step(): Generator<void, void> {
    const { subproblem, sat } = this;
    const { sharedCosts, pathCosts, network } = subproblem;
    sat.sync();
    const isGuided = sharedCosts && ++this.turns % TURNS_PER_FULL_TURN !== 0;
    const totals = isGuided ? pathCosts.leastThrough(sharedCosts.reducedCosts) : [];
    const limit = this.moves * network.instance.durations.moveBlock;
    const unused = network.arcs.flatMap((_, arc) => ((totals[arc] ?? 0) > limit ? not(sat.literals[arc]!) : []));
    if ((yield* sat.search(unused, CONFLICTS_PER_TURN)) === 'unsatisfiable') this.moves += LIMIT_STEP;
  }
}
