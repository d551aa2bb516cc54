// Large neighbourhood search: keeps most of the best plan, and has HiGHS plan the rest anew.
import { isWork, OFF_GRID, type Arc, type Network } from '@mound/planning/formulation';
import { Groups } from './groups';
import { solveInteger } from './lp';
import { IDLE, type Stage } from './stage';

const SECONDS = 2;
const FIRST_SIZE = 3000;
/** After this many tries in vain, polishing gets half as much of its thread's time. */
const PATIENCE = 12;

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
const sameWays: Neighbourhood = ({ grid }, used, random) => {
  const visits = new Groups<number, number>();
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

export function* polish(stage: Stage): Generator<number | void, void> {
  const { network, random } = stage;
  const { arcs } = network;
  const kinds = [timeSpan, corridor, sameWays].map((neighbourhood) => ({ neighbourhood, size: FIRST_SIZE }));
  while (stage.cost === Infinity) yield IDLE;
  for (let turn = 0, inVain = 0; ; turn++) {
    const kind = kinds[turn % kinds.length]!;
    const { cost } = stage;
    const used = new Set(stage.incumbent);
    const excluded = new Set(stage.excluded);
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
    const part = stage.restrict((variable) =>
      variable >= arcs.length || free.has(variable) ? 0 : used.has(variable) ? 1 : -1,
    )!;
    const start = [...part.free.keys()].filter((at) => used.has(part.free[at]!));
    const complete = solveInteger(stage.highs, part, {
      ...stage.searchIn(part),
      below: () => Infinity,
      seconds: SECONDS,
      start,
    });
    inVain = stage.cost < cost ? 0 : inVain + 1;
    if (!complete) kind.size *= 0.8;
    else if (inVain > 0) kind.size = Math.min(arcs.length, 1.2 * kind.size);
    yield 1 + inVain / PATIENCE;
  }
}
