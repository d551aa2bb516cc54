// Separates the cut-set inequalities of network design, by maximum flow. An LP solution can send half an agent to do
// the same work twice, on a trip of a length that no real trip has. In a plan, a whole agent travels to each required
// action and back. So every cut between the outside and that action must carry a flow of at least 1.
import { ALMOST_ONE } from './landmarks';
import { MaxFlow } from './max-flow';
import { OUTSIDE, walkGraph, type Network } from './network';

/** Arcs that are used less carry no flow. */
const UNUSED = 1e-3;

/** The agents' flow, forward or backward in time. */
interface Direction {
  /** By arc. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** By node: the arcs that end there. */
  readonly into: number[][];
}

export class CutSets {
  private readonly directions: readonly Direction[];

  constructor(network: Network) {
    const { nodes, from, to } = walkGraph(network);
    const direction = (from: Int32Array, to: Int32Array): Direction => {
      const into = Array.from({ length: nodes }, (): number[] => []);
      to.forEach((node, arc) => node === OUTSIDE || into[node]!.push(arc));
      return { from, to, into };
    };
    this.directions = [direction(from, to), direction(to, from)];
  }

  /**
   * Every plan uses an arc of each set in `requiredSets`. Returns more sets with that property, whose LP values (`usage`)
   * sum to less than 1.
   */
  violated(requiredSets: readonly (readonly number[])[], usage: ArrayLike<number>): number[][] {
    const used = [...this.directions[0]!.from.keys()].filter((arc) => usage[arc]! > UNUSED);
    const flowEdges = new Map(used.map((arc, flowEdge) => [arc, flowEdge]));
    const sinks = requiredSets.map((required) =>
      required.filter((arc) => usage[arc]! > UNUSED).map((arc) => flowEdges.get(arc)!),
    );
    return this.directions.flatMap(({ from, to, into }) => {
      const edges = used.map((arc) => ({ from: from[arc]!, to: to[arc]!, capacity: usage[arc]! }));
      const maxFlow = new MaxFlow(into.length, edges);
      return requiredSets.flatMap((required, at) => {
        const sinkSide = maxFlow.minCut(sinks[at]!, ALMOST_ONE);
        if (!sinkSide) return [];
        const crossing = required.filter((arc) => !sinkSide.has(from[arc]!) && !sinkSide.has(to[arc]!));
        for (const node of sinkSide) for (const arc of into[node]!) if (!sinkSide.has(from[arc]!)) crossing.push(arc);
        return [crossing];
      });
    });
  }
}
