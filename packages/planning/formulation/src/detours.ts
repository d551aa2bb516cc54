// An arc never comes alone: its agent must get there and away again, and its columns must reach their heights and
// then their targets. Pricing those paths excludes far more arcs than their own reduced costs do.
import { OFF_GRID } from './grid';
import { OUTSIDE, walkGraph, type Edge, type Graph, type Network } from './network';
import { heightBefore, isWork } from './operations';

/** No stay is needed to stand there. */
const NONE = -1;

export class Detours {
  private readonly walks: Graph;
  private readonly changes: Graph;
  private readonly works: Uint8Array;
  /** By arc: the variables on the columns' paths that it needs, where it starts and at its other column. */
  private readonly here: Int32Array;
  private readonly there: Int32Array;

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
    const footing = new Int32Array(nodes).fill(NONE);
    const edges = stays.map(({ time, column, height }, at) => {
      footing[place(time, column, height)] = arcs.length + at;
      return change(arcs.length + at, time, time + 1, column, height, height);
    });
    this.works = new Uint8Array(arcs.length);
    [this.here, this.there] = [new Int32Array(arcs.length), new Int32Array(arcs.length)];
    arcs.forEach(({ operation, start }, arc) => {
      const { type, from, level, to, height, duration } = operation;
      this.here[arc] = from === OFF_GRID ? NONE : footing[place(start, from, level)]!;
      this.there[arc] = type === 'move' ? footing[place(start + duration, to, height)]! : NONE;
      if (!isWork(operation)) return;
      this.works[arc] = 1;
      this.there[arc] = arc;
      edges.push(change(arc, start, start + duration, to, heightBefore(operation), height));
    });
    this.walks = walkGraph(network);
    this.changes = { nodes, edges: edges.sort((a, b) => a.time - b.time) };
  }

  /** For each variable, the least that a plan which uses it pays. Prices are not negative, and may be `Infinity`. */
  leastPayments(prices: Float64Array): Float64Array {
    const { works, here, there } = this;
    const trip = cheapestPaths(this.walks, prices);
    // Work is paid for on its column's path, so that the two kinds of path can be added.
    const unpaid = prices.slice();
    for (let arc = 0; arc < works.length; arc++) if (works[arc] && prices[arc]! < Infinity) unpaid[arc] = 0;
    const walk = cheapestPaths(this.walks, unpaid);
    const least = cheapestPaths(this.changes, prices);
    const paid = (variable: number): number => (variable === NONE ? 0 : least[variable]!);
    for (let arc = 0; arc < works.length; arc++)
      least[arc] = Math.max(trip[arc]!, walk[arc]! + paid(here[arc]!) + paid(there[arc]!));
    return least;
  }
}

/** By variable: the cheapest path from outside to outside that uses it. The edges are in order of time. */
function cheapestPaths({ nodes, edges }: Graph, prices: Float64Array): Float64Array {
  const [before, after] = [new Float64Array(nodes).fill(Infinity), new Float64Array(nodes).fill(Infinity)];
  const at = (costs: Float64Array, node: number): number => (node === OUTSIDE ? 0 : costs[node]!);
  for (const { variable, from, to } of edges) {
    if (to !== OUTSIDE) before[to] = Math.min(before[to]!, at(before, from) + prices[variable]!);
  }
  const through = new Float64Array(prices.length);
  for (const { variable, from, to } of edges.toReversed()) {
    const rest = prices[variable]! + at(after, to);
    if (from !== OUTSIDE) after[from] = Math.min(after[from]!, rest);
    through[variable] = at(before, from) + rest;
  }
  return through;
}
