// Path-based reduced-cost fixing (Irnich, Desaulniers, Desrosiers and Hadjar, 2010). A plan that uses an arc also has a
// path that takes the agent there and back, and paths that take its columns from 0 to their targets. The least reduced
// cost of those paths fixes far more arcs to 0 than the arc's own does.
import { OFF_GRID } from './grid';
import { OUTSIDE, walkGraph, type Edge, type Graph, type Network } from './network';
import { heightBefore, isWork } from './operations';

/** In place of a variable, where an arc needs none: on the border, or off the grid. */
const NONE = -1;

export class PathCosts {
  private readonly walks: Graph;
  private readonly changes: Graph;
  private readonly works: Uint8Array;
  /** By arc: the variables on the columns' paths that it needs, where it starts and at its other column. */
  private readonly fromVariable: Int32Array;
  private readonly toVariable: Int32Array;

  constructor(network: Network) {
    const { grid, horizon, arcs, stays } = network;
    const place = (time: number, column: number, height: number): number =>
      time * grid.places + grid.place(column, height);
    const change = (variable: number, time: number, end: number, column: number, was: number, is: number): Edge => ({
      variable,
      time,
      from: time === 0 && was === 0 ? OUTSIDE : place(time, column, was),
      to: end === horizon && is === grid.targets[column] ? OUTSIDE : place(end, column, is),
    });
    const nodes = (horizon + 1) * grid.places;
    const stayAt = new Int32Array(nodes).fill(NONE);
    const edges = stays.map(({ time, column, height }, at) => {
      stayAt[place(time, column, height)] = arcs.length + at;
      return change(arcs.length + at, time, time + 1, column, height, height);
    });
    this.works = new Uint8Array(arcs.length);
    [this.fromVariable, this.toVariable] = [new Int32Array(arcs.length), new Int32Array(arcs.length)];
    arcs.forEach(({ operation, start }, arc) => {
      const { type, from, level, to, height, duration } = operation;
      this.fromVariable[arc] = from === OFF_GRID ? NONE : stayAt[place(start, from, level)]!;
      this.toVariable[arc] = type === 'move' ? stayAt[place(start + duration, to, height)]! : NONE;
      if (!isWork(operation)) return;
      this.works[arc] = 1;
      this.toVariable[arc] = arc;
      edges.push(change(arc, start, start + duration, to, heightBefore(operation), height));
    });
    this.walks = walkGraph(network);
    this.changes = { nodes, edges: edges.sort((a, b) => a.time - b.time) };
  }

  /** By variable: a lower bound on the total reduced cost of a plan that uses it. Costs are 0 to `Infinity`. */
  leastThrough(reducedCosts: Float64Array): Float64Array {
    const { works, fromVariable, toVariable } = this;
    const trip = cheapestPaths(this.walks, reducedCosts);
    // Deliveries and pick-ups count only on the column's path, so that the two kinds of path can be added.
    const withoutWork = reducedCosts.slice();
    for (let arc = 0; arc < works.length; arc++) if (works[arc] && reducedCosts[arc]! < Infinity) withoutWork[arc] = 0;
    const walk = cheapestPaths(this.walks, withoutWork);
    const least = cheapestPaths(this.changes, reducedCosts);
    const columnCost = (variable: number): number => (variable === NONE ? 0 : least[variable]!);
    for (let arc = 0; arc < works.length; arc++)
      least[arc] = Math.max(trip[arc]!, walk[arc]! + columnCost(fromVariable[arc]!) + columnCost(toVariable[arc]!));
    return least;
  }
}

/** By variable: the cheapest path from outside to outside that uses it. The edges are in order of time. */
function cheapestPaths({ nodes, edges }: Graph, reducedCosts: Float64Array): Float64Array {
  const [before, after] = [new Float64Array(nodes).fill(Infinity), new Float64Array(nodes).fill(Infinity)];
  const at = (costs: Float64Array, node: number): number => (node === OUTSIDE ? 0 : costs[node]!);
  for (const { variable, from, to } of edges) {
    if (to !== OUTSIDE) before[to] = Math.min(before[to]!, at(before, from) + reducedCosts[variable]!);
  }
  const through = new Float64Array(reducedCosts.length);
  for (const { variable, from, to } of edges.toReversed()) {
    const rest = reducedCosts[variable]! + at(after, to);
    if (from !== OUTSIDE) after[from] = Math.min(after[from]!, rest);
    through[variable] = at(before, from) + rest;
  }
  return through;
}
