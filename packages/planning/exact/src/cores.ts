// The strategy that needs no relaxation of the network: clause learning decides the horizon, and cores bound the cost.
import type { Operation } from '@mound/planning/formulation';
import { CoreSearch, type Literal } from '@mound/planning/sat';
import { splitCosts } from './counting';
import { Groups } from './groups';
import { Reasoner } from './reasoner';
import type { Stage } from './stage';

const CONFLICTS_PER_STEP = 2000;

export function* cores(stage: Stage): Generator<void, void> {
  const reasoner = new Reasoner(stage);
  const { solver, literals } = reasoner;
  if (!(yield* reasoner.probe())) return;
  reasoner.share();

  const { grid, arcs } = stage.network;
  const uses = new Groups<Operation, Literal>();
  arcs.forEach(({ operation }, arc) => solver.excludes(literals[arc]!) || uses.add(operation, literals[arc]!));
  const { unavoidable, waste } = splitCosts(stage.highs, grid, [...uses.keys()], stage.countEntry);
  // A core should say that a column needs scaffolding, and not when or from which side.
  const groups = new Map<string, { literals: Literal[]; weight: number }>();
  [...uses].forEach(([{ type, to, height }, used], at) => {
    const weight = waste[at]!;
    if (weight === 0) return;
    const key = [type, to, type === 'move' || type === 'wait' ? 0 : height, weight].join();
    groups.set(key, { literals: [...(groups.get(key)?.literals ?? []), ...used], weight });
  });
  const search = new CoreSearch(solver, groups.values());

  // A free search finds the first plan sooner than one that shuns all waste, so it gets ever longer turns until then.
  for (let conflicts = CONFLICTS_PER_STEP; ; conflicts *= 2) {
    for (const last = solver.conflicts + conflicts; stage.cost === Infinity && solver.conflicts < last;) {
      reasoner.catchUp();
      if ((yield* reasoner.search([], CONFLICTS_PER_STEP)) === 'unsatisfiable') return;
    }
    for (const last = solver.conflicts + CONFLICTS_PER_STEP; solver.conflicts < last; yield) {
      const most = stage.dearest - unavoidable;
      if (search.bound > most) return stage.prove(Infinity);
      stage.prove(unavoidable + search.bound);
      reasoner.catchUp();
      search.harden(most);
      if ((yield* search.step(CONFLICTS_PER_STEP)) === 'satisfiable') reasoner.offerModel();
    }
    reasoner.share();
  }
}
