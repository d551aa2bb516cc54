// Path-based reduced-cost fixing (Irnich, Desaulniers, Desrosiers and Hadjar, 2010). A plan that uses an arc also has a
// path that takes the agent there and back, and paths that take its columns from 0 to their targets. The least reduced
// cost of those paths fixes far more arcs to 0 than the arc's own does.
import { OFF_GRID } from './grid';
import { OUTSIDE, walkGraph, type Graph, type Network } from './network';
import { heightBefore, isWork } from './operations';

/** In place of a variable, where an arc needs none: on the border, or off the grid. */
const NONE = -1;

interface Edge {
  readonly variable: number;
  readonly time: number;
  readonly from: number;
  readonly to: number;
}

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
    edges.sort((a, b) => a.time - b.time);
    const field = (name: keyof Edge): Int32Array => new Int32Array(edges.map((edge) => edge[name]));
    this.changes = { nodes, variables: field('variable'), from: field('from'), to: field('to') };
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
    for (let arc = 0; arc < works.length; arc++) {
      const atStart = fromVariable[arc] === NONE ? 0 : least[fromVariable[arc]!]!;
      const atOther = toVariable[arc] === NONE ? 0 : least[toVariable[arc]!]!;
      least[arc] = Math.max(trip[arc]!, walk[arc]! + atStart + atOther);
    }
    return least;
  }
}

/** By variable: the cheapest path from outside to outside that uses it. */
function cheapestPaths({ nodes, variables, from, to }: Graph, reducedCosts: Float64Array): Float64Array {
  // By node, from `OUTSIDE` on. No path to or from there costs less than the empty one.
  const before = new Float64Array(nodes - OUTSIDE).fill(Infinity, 1);
  const after = before.slice();
  for (let edge = 0; edge < variables.length; edge++) {
    const cost = before[from[edge]! - OUTSIDE]! + reducedCosts[variables[edge]!]!;
    if (cost < before[to[edge]! - OUTSIDE]!) before[to[edge]! - OUTSIDE] = cost;
  }
  const through = new Float64Array(reducedCosts.length);
  for (let edge = variables.length - 1; edge >= 0; edge--) {
    const rest = reducedCosts[variables[edge]!]! + after[to[edge]! - OUTSIDE]!;
    if (rest < after[from[edge]! - OUTSIDE]!) after[from[edge]! - OUTSIDE] = rest;
    through[variables[edge]!] = before[from[edge]! - OUTSIDE]! + rest;
  }
  return through;
}
