// For crowded horizons, clause learning looks for a cheap plan in two ways. One drafts plans with any number of agents,
// whose trips are then fitted into the agents that there are. The other keeps to the agent limit. Where either finds
// that there is none, the cost bound rises.
import type { Stage } from './stage';
import { Thrift } from './thrift';

const CONFLICTS_PER_TURN = 100;
/** How far above the bound the cost may go. Each step up halves the share of time, and starts so much later. */
const MOST_EXCESS = 4;
const DELAY_MS = 200;
/** One turn in so many keeps to the agent limit. */
const TURNS_PER_STRICT_TURN = 5;

export function* pack(stage: Stage): Generator<void, void> {
  stage.prove(stage.workload.cost.bound);
  let searches: { most: number; steps: Generator<void, void>; spent: number }[] = [];
  while (stage.isOpen) {
    const { cheapest, dearest } = stage;
    searches = Array.from({ length: Math.min(dearest - cheapest, MOST_EXCESS) + 1 }, (_, excess) => {
      const most = cheapest + excess;
      return searches.find((known) => known.most === most) ?? { most, steps: search(stage.upTo(most)), spent: 0 };
    });
    const debts = searches.map(({ spent }, excess) => (spent + excess * DELAY_MS) * 2 ** excess);
    const [next, began] = [searches[debts.indexOf(Math.min(...debts))]!, performance.now()];
    next.steps.next();
    next.spent += performance.now() - began;
    yield;
  }
  stage.prove(Infinity);
}

function* search(stage: Stage): Generator<void, void> {
  const loose = new Thrift(stage, Infinity);
  let strict: Thrift | undefined;
  for (let turn = 1; ; turn++) {
    const thrift = turn % TURNS_PER_STRICT_TURN === 0 ? (strict ??= new Thrift(stage)) : loose;
    thrift.catchUp();
    if ((yield* thrift.search([], CONFLICTS_PER_TURN)) === 'unsatisfiable') return;
  }
}
