// Large-neighbourhood search, or LNS (Shaw, CP 1998): fixes most of the best plan, and has HiGHS re-optimise the rest
// as a 0-1 program. Three kinds of neighbourhood take turns, and each adapts its size to what HiGHS can solve in time.
import { isWork, OFF_GRID, type Arc, type Network } from '@mound/planning/formulation';
import { MultiMap } from '../multimap';
import { solveInteger } from '../backends/highs/solver';
import { IDLE, type Subproblem } from '../search/subproblem';

const SECONDS = 2;
const FIRST_SIZE = 3000;
/** After this many attempts without improvement, LNS gets half as much of its thread's time. */
const STALL_LIMIT = 12;

/** How far an arc is from a randomly chosen focus. The nearest arcs are set free. */
type Neighbourhood = (network: Network, used: readonly Arc[], random: () => number) => (arc: Arc) => number;

const pick = <T>(list: readonly T[], random: () => number): T => list[Math.floor(random() * list.length)]!;

const timeSpan: Neighbourhood = ({ horizon }, _, random) => {
  const focus = random() * horizon;
  return ({ start }) => Math.abs(start - focus);
};

/** A strip from a column that is worked on to the border, where its blocks come from. */
const corridor: Neighbourhood = ({ grid }, used, random) => {
  const focus = grid.position(
    pick(
      used.filter(({ operation }) => isWork(operation)),
      random,
    ).operation.to,
  );
  const ends = [
    { x: 0, y: focus.y },
    { x: grid.width - 1, y: focus.y },
    { x: focus.x, y: 0 },
    { x: focus.x, y: grid.depth - 1 },
  ];
  const [end] = ends
    .map((at) => ({ at, far: Math.hypot(at.x - focus.x, at.y - focus.y) + 3 * random() }))
    .sort((a, b) => a.far - b.far);
  const off = (value: number, a: number, b: number): number =>
    Math.max(0, Math.min(a, b) - value, value - Math.max(a, b));
  const distances = grid.targets.map((_, column) => {
    const { x, y } = grid.position(column);
    return Math.hypot(off(x, focus.x, end!.at.x), off(y, focus.y, end!.at.y)) + random();
  });
  return ({ operation: { from, to } }) => Math.max(distances[to]!, distances[from] ?? 0);
};

/** The places that the plan visits, at about the times when it does. */
const nearPaths: Neighbourhood = ({ grid }, used, random) => {
  const visits = new MultiMap<number, number>();
  for (const { operation, start } of used) visits.add(grid.place(operation.to, operation.height), start);
  const noise = Array.from({ length: grid.places }, () => 2 * random());
  const gap = (place: number, start: number): number =>
    Math.min(Number.MAX_SAFE_INTEGER, ...visits.of(place).map((time) => Math.abs(time - start))) + noise[place]!;
  const own = new Set(used);
  return (arc) => {
    const { from, level, to, height, duration } = arc.operation;
    const behind = from === OFF_GRID ? 0 : gap(grid.place(from, level), arc.start - duration);
    return own.has(arc) ? 0 : Math.max(behind, gap(grid.place(to, height), arc.start));
  };
};

export function* largeNeighbourhoodSearch(subproblem: Subproblem): Generator<number | void, void> {
  const { network, random } = subproblem;
  const { arcs } = network;
  const kinds = [timeSpan, corridor, nearPaths].map((neighbourhood) => ({ neighbourhood, size: FIRST_SIZE }));
  while (subproblem.cost === Infinity) yield IDLE;
  for (let turn = 0, failures = 0; ; turn++) {
    const kind = kinds[turn % kinds.length]!;
    const { cost } = subproblem;
    const used = new Set(subproblem.incumbent);
    const excluded = new Set(subproblem.excluded);
    const distances = arcs.map(
      kind.neighbourhood(
        network,
        [...used].flatMap((variable) => arcs[variable] ?? []),
        random,
      ),
    );
    const nearest = [...arcs.keys()]
      .filter((arc) => used.has(arc) || !excluded.has(arc))
      .sort((a, b) => distances[a]! - distances[b]!);
    const free = new Set(nearest.slice(0, kind.size));
    const part = subproblem.restrict((variable) =>
      variable >= arcs.length || free.has(variable) ? 0 : used.has(variable) ? 1 : -1,
    )!;
    const start = [...part.free.keys()].filter((at) => used.has(part.free[at]!));
    const complete = solveInteger(subproblem.highs, part, {
      ...subproblem.searchIn(part),
      below: () => Infinity,
      seconds: SECONDS,
      start,
    });
    failures = subproblem.cost < cost ? 0 : failures + 1;
    if (!complete) kind.size *= 0.8;
    else if (failures > 0) kind.size = Math.min(arcs.length, 1.2 * kind.size);
    yield 1 + failures / STALL_LIMIT;
  }
}
