// Separates the cut-set inequalities of network design, by maximum flow. An LP solution can send half an agent to do
// the same work twice, on a trip of a length that no real trip has. In a plan, a whole agent travels to each required
// action and back. So every cut between the outside and that action must carry a flow of at least 1.
import { ALMOST_ONE } from './landmarks';
import { MaxFlow } from './max-flow';
import { walkGraph, type Network } from './network';

/** Arcs that are used less carry no flow. */
const UNUSED = 1e-4;

/**
 * Every plan uses an arc of each set in `requiredSets`. Returns more sets with that property, whose LP values (`usage`)
 * sum to less than 1.
 */
export function violatedCutSets(
  network: Network,
  requiredSets: readonly (readonly number[])[],
  usage: ArrayLike<number>,
): number[][] {
  const { nodes, edges: forward } = walkGraph(network);
  const backward = forward.map((edge) => ({ ...edge, from: edge.to, to: edge.from }));
  const used = [...forward.keys()].filter((arc) => usage[arc]! > UNUSED);
  const flowEdges = new Map(used.map((arc, flowEdge) => [arc, flowEdge]));
  return [forward, backward].flatMap((edges) => {
    const maxFlow = new MaxFlow(
      nodes,
      used.map((arc) => ({ from: edges[arc]!.from, to: edges[arc]!.to, capacity: usage[arc]! })),
    );
    return requiredSets.flatMap((required) => {
      const isSinkSide = maxFlow.minCut(
        required.flatMap((arc) => flowEdges.get(arc) ?? []),
        ALMOST_ONE,
      );
      if (!isSinkSide) return [];
      const ends = new Set(required);
      const crossing = edges.filter(
        ({ variable, from, to }) => !isSinkSide(from) && (isSinkSide(to) || ends.has(variable)),
      );
      return [crossing.map(({ variable }) => variable)];
    });
  });
}
