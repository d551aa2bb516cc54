// The neighbourhoods of large-neighbourhood search. Each ranks the arcs by their distance from a random focus.
import { isWork, type Arc, type Operation } from '@mound/planning/formulation';
import { MultiMap } from '../multimap';
import type { Subproblem } from '../search/subproblem';

/** `used` are the arcs of the current plan, by number. */
export type Neighbourhood = (subproblem: Subproblem, used: readonly number[]) => (arc: Arc, variable: number) => number;

const pick = <T>(list: readonly T[], random: () => number): T => list[Math.floor(random() * list.length)]!;

export const timeSpan: Neighbourhood = ({ network, random }) => {
  const focus = random() * network.horizon;
  return ({ start }) => Math.abs(start - focus);
};

/** A strip from a column that is worked on to the border, where its blocks come from. */
export const corridor: Neighbourhood = ({ network: { grid, arcs }, random }, used) => {
  const works = used.map((arc) => arcs[arc]!.operation).filter(isWork);
  const focus = grid.position(pick(works, random).to);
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

/** The blocks that the plan delivers and picks up, at about the same times and from any side. */
export const sameWork: Neighbourhood = ({ network: { grid, arcs }, random }, used) => {
  const blockOf = ({ type, to, level }: Operation): number => 2 * grid.place(to, level) + Number(type === 'deliver');
  const times = new MultiMap<number, number>();
  for (const { operation, start } of used.map((arc) => arcs[arc]!))
    if (isWork(operation)) times.add(blockOf(operation), start);
  const noise = grid.targets.map(() => 2 * random());
  return ({ operation, start }) =>
    Math.min(Number.MAX_SAFE_INTEGER, ...times.of(blockOf(operation)).map((time) => Math.abs(time - start))) +
    noise[operation.to]!;
};

/** The same for the plan and a symmetric image of it together, so that its best parts can replace its worst. */
export const symmetricWork: Neighbourhood = (subproblem, used) => {
  const { arcs } = pick(subproblem.symmetries, subproblem.random);
  return sameWork(subproblem, [...used, ...used.map((arc) => arcs[arc]!)]);
};

/** All work around a column with scaffolding, and elsewhere the same work with a little leeway. */
export const region: Neighbourhood = (subproblem, used) => {
  const {
    network: { grid, arcs },
    random,
  } = subproblem;
  const works = used.map((arc) => arcs[arc]!.operation).filter(isWork);
  const removals = works.filter(({ type }) => type === 'pick_up');
  const focus = grid.position(pick(removals.length > 0 ? removals : works, random).to);
  const distances = grid.targets.map((_, column) => {
    const { x, y } = grid.position(column);
    return Math.hypot(x - focus.x, y - focus.y) + random();
  });
  const delay = sameWork(subproblem, used);
  return (arc, variable) => Math.min(distances[arc.operation.to]!, delay(arc, variable));
};

/** The work that the LP relaxation favours near a column with scaffolding, as in RINS (Danna et al., 2005). */
export const lowReducedCost: Neighbourhood = (subproblem, used) => {
  const distance = region(subproblem, used);
  const { sharedCosts, pathCosts, network } = subproblem;
  const totals = sharedCosts && pathCosts.leastThrough(sharedCosts.reducedCosts);
  return (arc, variable) => distance(arc, variable) + (totals?.[variable] ?? 0) / network.instance.durations.moveBlock;
};
