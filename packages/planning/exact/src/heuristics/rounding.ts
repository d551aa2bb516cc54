// Rounds an LP solution: the SAT solver looks for a plan among its arcs, and then among those that are nearly as cheap.
import { not } from '@mound/planning/sat';
import type { SatSearch } from '../search/sat-search';
import type { Subproblem } from '../search/subproblem';

/** The LP solution uses an arc whose value is above this. */
const USED = 1e-3;
/** Each try also allows the arcs whose reduced cost is below so many moves. It is made if the last was refuted. */
const TRIES = [
  { moves: 0, conflicts: 1500 },
  { moves: 0.05, conflicts: 200 },
  { moves: 0.25, conflicts: 200 },
];

/** `usage` and `pathTotals` are by variable: its LP value, and the least reduced cost of a plan that uses it. */
export function* roundLpSolution(
  { network: { arcs, instance } }: Subproblem,
  sat: SatSearch,
  usage: Float64Array,
  pathTotals: Float64Array,
): Generator<void, void> {
  const unused = [...arcs.keys()].filter((arc) => usage[arc]! < USED && sat.signOf(arc) === 0);
  for (const { moves, conflicts } of TRIES) {
    const barred = unused.filter((arc) => pathTotals[arc]! >= moves * instance.durations.moveBlock);
    const assumptions = barred.map((arc) => not(sat.literals[arc]!));
    if ((yield* sat.search(assumptions, conflicts)) !== 'unsatisfiable') return;
  }
}
