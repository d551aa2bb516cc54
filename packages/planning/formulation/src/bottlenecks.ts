// A relaxation likes to send half an agent, and have it do the same thing twice. That makes for trips of lengths that
// no real trip has, which fit any horizon. But what must be done takes a whole agent, who must get there and away
// again: these are the cut-set inequalities of network design, found by a maximum flow.
import { ALMOST_ONE } from './landmarks';
import { Pipework } from './max-flow';
import { walkGraph, type Network } from './network';

/** Arcs that are used less carry no flow. */
const UNUSED = 1e-4;

/**
 * `musts` are sets of arcs of which every plan uses one. So are the sets that this returns, and their `usage` sums to
 * less than 1.
 */
export function violatedBottlenecks(
  network: Network,
  musts: readonly (readonly number[])[],
  usage: ArrayLike<number>,
): number[][] {
  const { nodes, edges: forward } = walkGraph(network);
  const backward = forward.map((edge) => ({ ...edge, from: edge.to, to: edge.from }));
  const used = [...forward.keys()].filter((arc) => usage[arc]! > UNUSED);
  const pipes = new Map(used.map((arc, pipe) => [arc, pipe]));
  return [forward, backward].flatMap((edges) => {
    const pipework = new Pipework(
      nodes,
      used.map((arc) => ({ from: edges[arc]!.from, to: edges[arc]!.to, capacity: usage[arc]! })),
    );
    return musts.flatMap((must) => {
      const isBehind = pipework.bottleneck(
        must.flatMap((arc) => pipes.get(arc) ?? []),
        ALMOST_ONE,
      );
      if (!isBehind) return [];
      const ends = new Set(must);
      const crossing = edges.filter(
        ({ variable, from, to }) => !isBehind(from) && (isBehind(to) || ends.has(variable)),
      );
      return [crossing.map(({ variable }) => variable)];
    });
  });
}
