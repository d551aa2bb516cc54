// Rounds an LP solution: the SAT solver looks for a plan among its arcs, and then among those that are nearly as cheap.
import { not } from '@mound/planning/sat';
import type { TightNode } from '../search/nodes';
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

/** `pathTotals` is by variable: the least reduced cost of a plan that uses it. The plan keeps to the node. */
export function* roundLpSolution(
  { network: { arcs, instance } }: Subproblem,
  sat: SatSearch,
  { assumptions, values, relaxation: { usage } }: TightNode,
  pathTotals: Float64Array,
): Generator<void, void> {
  for (const { moves, conflicts } of TRIES) {
    const [all, limit] = [[...assumptions], moves * instance.durations.moveBlock];
    for (let arc = 0; arc < arcs.length; arc++) {
      const literal = sat.literals[arc]!;
      if (values[literal] === 0 && usage[arc]! < USED && pathTotals[arc]! >= limit) all.push(not(literal));
    }
    if ((yield* sat.search(all, conflicts)) !== 'unsatisfiable') return;
  }
}
