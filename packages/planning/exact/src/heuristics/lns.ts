// Large-neighbourhood search, or LNS (Shaw, CP 1998). It allows some deliveries and pick-ups beside those of the best
// plan, and any paths, and gives that to branch and bound for a few nodes. Several kinds of neighbourhood share the time,
// by how much each has gained lately, and each adapts its size to what the tree can finish.
import { plansNear } from '@mound/planning/fast';
import { isWork } from '@mound/planning/formulation';
import { not } from '@mound/planning/sat';
import { BranchAndBound } from '../search/branch-and-bound';
import { NodeBounding } from '../search/node-bounding';
import { SatSearch } from '../search/sat-search';
import { IDLE, type Subproblem } from '../search/subproblem';
import { corridor, sameWork, symmetricWork, timeSpan, region, lowReducedCost } from './neighbourhoods';

/** The deliveries and pick-ups that are allowed at first, and the nodes for each neighbourhood. */
const FIRST_SIZE = 500;
const NODES = 10;
/** The breakout method gives up after so many steps without a cheaper plan. */
const BREAKOUT_PATIENCE = 600;
const STEPS_PER_TURN = 200;
/** When its thread is shared out, the time of LNS counts this many times, and once more for so many failures in a row. */
const LEAST_WEIGHT = 0.5;
const STALL_LIMIT = 24;
const LATE_STALL_LIMIT = 8;

/** A thread that proves bounds joins in after this time, if the bound is then still below this share of the cost. */
const JOINING_MS = 8000;
const JOINING_SHARE = 0.9;

/** LNS for a thread that also runs the tree: where a proof is far off, a cheaper plan is worth more than a higher bound. */
export function* lateNeighbourhoodSearch(subproblem: Subproblem): Generator<number | void, void> {
  const from = performance.now() + JOINING_MS;
  while (performance.now() < from || subproblem.lowerBound > JOINING_SHARE * subproblem.cost) yield IDLE;
  yield* largeNeighbourhoodSearch(subproblem, LATE_STALL_LIMIT);
}

export function* largeNeighbourhoodSearch(
  subproblem: Subproblem,
  stallLimit = STALL_LIMIT,
): Generator<number | void, void> {
  const { arcs } = subproblem.network;
  const works = [...arcs.keys()].filter((arc) => isWork(arcs[arc]!.operation));
  const neighbourhoods = [
    sameWork,
    corridor,
    region,
    lowReducedCost,
    timeSpan,
    ...(subproblem.symmetries.length > 0 ? [symmetricWork] : []),
  ];
  const kinds = neighbourhoods.map((neighbourhood) => ({ neighbourhood, size: FIRST_SIZE, spent: 0, failures: 0 }));
  while (subproblem.cost === Infinity) yield IDLE;
  yield* cheapen(subproblem);
  const sat = new SatSearch(subproblem);
  const tree = new BranchAndBound(new NodeBounding(subproblem, sat), 0);

  for (let failures = 0, cheapened = subproblem.cost; ;) {
    const kind = kinds.reduce((least, other) => (other.spent < least.spent ? other : least));
    const { cost, incumbent } = subproblem;
    const used = new Set(incumbent.filter((variable) => variable < arcs.length));
    const distanceOf = kind.neighbourhood(subproblem, [...used]);
    sat.sync();
    sat.solver.imitate(incumbent.map((variable) => sat.literals[variable]!));
    const others = works.filter((arc) => !used.has(arc) && sat.signOf(arc) === 0);
    const barred = sortedBy(others, (arc) => distanceOf(arcs[arc]!, arc)).slice(kind.size);
    const began = performance.now();
    const steps = tree.searchUnder(
      barred.map((arc) => not(sat.literals[arc]!)),
      NODES,
    );
    let step = steps.next();
    for (; !step.done; step = steps.next()) yield LEAST_WEIGHT + failures / stallLimit;
    const isComplete = step.value;
    const hasImproved = subproblem.cost < cost;
    failures = hasImproved ? 0 : failures + 1;
    kind.failures = hasImproved ? 0 : kind.failures + 1;
    kind.spent += (1 + (performance.now() - began) / 1000) * Math.sqrt(1 + kind.failures);
    if (!isComplete) kind.size *= 0.8;
    else if (!hasImproved) kind.size = Math.min(works.length, 1.2 * kind.size);
    if (subproblem.cost < cheapened) yield* cheapen(subproblem);
    cheapened = subproblem.cost;
  }
}

/** The fast planner's breakout method, which is quick to clear away detours and spare scaffolding. */
function* cheapen(subproblem: Subproblem): Generator<void, void> {
  const { network, countEntry, random } = subproblem;
  const problem = { instance: network.instance, countEntry };
  let [steps, improvedAt] = [0, 0];
  for (const plan of plansNear(problem, subproblem.trips!, network.horizon, Math.floor(2 ** 31 * random()))) {
    if (plan) subproblem.offerPlan(plan);
    if (plan) improvedAt = steps;
    if (++steps > improvedAt + BREAKOUT_PATIENCE) return;
    if (steps % STEPS_PER_TURN === 0) yield;
  }
}

function sortedBy(items: readonly number[], keyOf: (item: number) => number): number[] {
  const keyed = items.map((item) => ({ item, key: keyOf(item) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}
