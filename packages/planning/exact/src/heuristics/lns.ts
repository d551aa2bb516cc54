// Large-neighbourhood search, or LNS (Shaw, CP 1998): sets some arcs free beside those of the best plan, and has HiGHS
// solve that 0-1 program. Several kinds of neighbourhood share the time, by how much each has gained lately, and each
// adapts its size to what HiGHS can solve.
import { isWork } from '@mound/planning/formulation';
import { solveInteger } from '../backends/highs/solver';
import { LpRelaxation } from '../bounds/lp-relaxation';
import { IDLE, type Subproblem } from '../search/subproblem';
import { corridor, sameWork, symmetricWork, timeSpan, type Neighbourhood } from './neighbourhoods';

const SECONDS = 1.5;
/** The arcs that are set free at first: in all, and of deliveries and pick-ups if an LP chooses the rest. */
const FIRST_SIZE = 3000;
const FIRST_WORKS = 500;
const KERNEL_PER_WORK = 5;
const LP_ITERATIONS = 600;
/** After this many attempts without improvement, LNS gets half as much of its thread's time. */
const STALL_LIMIT = 24;

interface Kind {
  readonly neighbourhood: Neighbourhood;
  /** Whether the neighbourhood ranks only deliveries and pick-ups, and leaves the paths to the LP. */
  readonly usesLp: boolean;
}

export function* largeNeighbourhoodSearch(subproblem: Subproblem): Generator<number | void, void> {
  const { arcs } = subproblem.network;
  const lp = new LpRelaxation();
  const guided = [sameWork, corridor, timeSpan, ...(subproblem.symmetries.length > 0 ? [symmetricWork] : [])];
  const kinds = [
    // The LP of an agent-constrained horizon takes too long.
    ...guided.map((neighbourhood) => ({ neighbourhood, usesLp: true })).filter(() => !subproblem.isAgentConstrained),
    ...[timeSpan, corridor].map((neighbourhood) => ({ neighbourhood, usesLp: false })),
  ].map((kind) => ({ ...kind, scale: 1, spent: 0, failures: 0 }));
  while (subproblem.cost === Infinity) yield IDLE;

  for (let failures = 0; ;) {
    const kind = kinds.reduce((least, other) => (other.spent < least.spent ? other : least));
    const { cost, incumbent } = subproblem;
    const free = yield* chooseArcs(subproblem, incumbent, kind, kind.scale, lp);
    const began = performance.now();
    const isComplete = free.length === 0 || reoptimise(subproblem, incumbent, free);
    const hasImproved = subproblem.cost < cost;
    failures = hasImproved ? 0 : failures + 1;
    kind.failures = hasImproved ? 0 : kind.failures + 1;
    kind.spent += (1 + (performance.now() - began) / 1000) * Math.sqrt(1 + kind.failures);
    if (!isComplete) kind.scale *= 0.8;
    else if (!hasImproved) kind.scale = Math.min(arcs.length / FIRST_WORKS, 1.2 * kind.scale);
    yield 1 + failures / STALL_LIMIT;
  }
}

/** The nearest arcs; or, as in kernel search, those that an LP over the nearest work uses or nearly uses. */
function* chooseArcs(
  subproblem: Subproblem,
  incumbent: readonly number[],
  { neighbourhood, usesLp }: Kind,
  scale: number,
  lp: LpRelaxation,
): Generator<void, number[]> {
  const { network, pathCosts, program } = subproblem;
  const { arcs } = network;
  let barred: Float64Array = new Float64Array(program.costs.length);
  for (const variable of subproblem.excluded) barred[variable] = Infinity;
  for (const variable of incumbent) barred[variable] = 0;
  const distanceOf = neighbourhood(
    subproblem,
    incumbent.filter((variable) => variable < arcs.length),
  );
  const ranked = [...arcs.keys()].filter((arc) => !barred[arc] && (!usesLp || isWork(arcs[arc]!.operation)));
  const nearest = sortedBy(ranked, (arc) => distanceOf(arcs[arc]!));
  if (!usesLp) return nearest.slice(0, scale * FIRST_SIZE);

  for (const arc of nearest.slice(scale * FIRST_WORKS)) barred[arc] = Infinity;
  for (const variable of incumbent) barred[variable] = 0;
  for (let round = 0; round < 3; round++) barred = pathCosts.leastThrough(barred);
  const relaxed = yield* lp.solve(subproblem, [], (variable) => (barred[variable] ? -1 : 0), LP_ITERATIONS);
  if (!relaxed) return [];
  const totals = pathCosts.leastThrough(relaxed.reducedCosts);
  const useful = [...arcs.keys()].filter((arc) => relaxed.bound + totals[arc]! <= subproblem.cutoff);
  return sortedBy(useful, (arc) => totals[arc]! - relaxed.usage[arc]!).slice(0, scale * FIRST_WORKS * KERNEL_PER_WORK);
}

/** Says whether HiGHS ran to the end. */
function reoptimise(subproblem: Subproblem, incumbent: readonly number[], free: readonly number[]): boolean {
  const [used, open] = [new Set(incumbent), new Set([...incumbent, ...free])];
  const { arcs } = subproblem.network;
  const part = subproblem.restrict((variable) => (variable >= arcs.length || open.has(variable) ? 0 : -1))!;
  const start = [...part.free.keys()].filter((at) => used.has(part.free[at]!));
  const search = { ...subproblem.searchIn(part), below: () => Infinity, seconds: SECONDS, start };
  return solveInteger(subproblem.highs, part, search);
}

function sortedBy(items: readonly number[], keyOf: (item: number) => number): number[] {
  const keyed = items.map((item) => ({ item, key: keyOf(item) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}
