// Core-guided MaxSAT search of one horizon, which needs no LP relaxation of the network. The SAT solver decides whether
// there is a plan, and unsatisfiable cores raise the lower bound on its cost (OLL: see `CoreSearch`).
import type { Operation } from '@mound/planning/formulation';
import { CoreSearch, type Literal } from '@mound/planning/sat';
import { splitCosts } from '../bounds/operator-counting';
import { FirstPlanSearch } from '../heuristics/first-plan';
import { MultiMap } from '../multimap';
import { SatSearch } from './sat-search';
import type { Subproblem } from './subproblem';

const CONFLICTS_PER_STEP = 2000;
/** While another strategy has a higher bound, the time for cores counts this many times. */
const TRAILING_WEIGHT = 4;

export function* coreGuidedSearch(subproblem: Subproblem): Generator<number | void, void> {
  const sat = new SatSearch(subproblem);
  const { solver, literals } = sat;
  if (!(yield* sat.probe())) return;
  sat.share();

  const { grid, arcs } = subproblem.network;
  const uses = new MultiMap<Operation, Literal>();
  arcs.forEach(({ operation }, arc) => solver.excludes(literals[arc]!) || uses.add(operation, literals[arc]!));
  const { unavoidable, excess } = splitCosts(subproblem.highs, grid, [...uses.keys()], subproblem.countEntry);
  // Group the costs, so that a core can say that a column needs scaffolding without saying when or from which side.
  const groups = new Map<string, { literals: Literal[]; weight: number }>();
  [...uses].forEach(([{ type, to, height }, used], at) => {
    const weight = excess[at]!;
    if (weight === 0) return;
    const key = [type, to, type === 'move' || type === 'wait' ? 0 : height, weight].join();
    groups.set(key, { literals: [...(groups.get(key)?.literals ?? []), ...used], weight });
  });
  const search = new CoreSearch(solver, groups.values());

  // A search for any plan finds the first one sooner, so its conflict limit doubles until there is one.
  const firstPlan = new FirstPlanSearch(subproblem, sat);
  for (let conflicts = CONFLICTS_PER_STEP; ; conflicts *= 2) {
    for (const last = solver.conflicts + conflicts; subproblem.cost === Infinity && solver.conflicts < last;) {
      yield* firstPlan.step();
      if (!subproblem.isOpen) return;
    }
    for (const last = solver.conflicts + CONFLICTS_PER_STEP; solver.conflicts < last;) {
      const most = subproblem.cutoff - unavoidable;
      if (search.bound > most) return subproblem.prove(Infinity);
      subproblem.prove(unavoidable + search.bound);
      sat.sync();
      search.harden(most);
      const weight =
        subproblem.cost < Infinity && subproblem.lowerBound > unavoidable + search.bound ? TRAILING_WEIGHT : 1;
      const steps = search.step(CONFLICTS_PER_STEP);
      let step = steps.next();
      for (; !step.done; step = steps.next()) yield weight;
      if (step.value === 'satisfiable') sat.offerModel();
      yield weight;
    }
    sat.share();
  }
}
