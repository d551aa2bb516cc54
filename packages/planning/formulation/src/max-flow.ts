// Maximum flow by Dinitz's algorithm (1970). It searches backwards from the sinks, so the minimum cut that it finds is
// the one nearest to them. The source is `OUTSIDE`.
import { OUTSIDE } from './network';

const EPSILON = 1e-9;
const UNREACHED = -1;

export interface FlowEdge {
  readonly from: number;
  readonly to: number;
  readonly capacity: number;
}

export class MaxFlow {
  /** By node: its residual arcs. An edge that ends there is `2 * edge`, and one that begins there `2 * edge + 1`. */
  private readonly residualArcs: number[][];
  /** By residual arc: the node at its other end, and its capacity before any flow. */
  private readonly origins: Int32Array;
  private readonly capacities: Float64Array;
  private residual = new Float64Array(0);
  private readonly depths: Int32Array;
  private readonly tried: Int32Array;
  /** The nodes of the last level graph. */
  private reached: number[] = [];

  constructor(nodes: number, edges: readonly FlowEdge[]) {
    this.residualArcs = Array.from({ length: nodes }, () => []);
    this.origins = new Int32Array(2 * edges.length);
    this.capacities = new Float64Array(2 * edges.length);
    [this.depths, this.tried] = [new Int32Array(nodes).fill(UNREACHED), new Int32Array(nodes)];
    edges.forEach(({ from, to, capacity }, edge) => {
      this.residualArcs[to]?.push(2 * edge);
      this.residualArcs[from]?.push(2 * edge + 1);
      this.origins.set([from, to], 2 * edge);
      this.capacities[2 * edge] = capacity;
    });
  }

  /**
   * Tries to send a flow of `wanted` from the source into the `sinkEdges`. If less gets through, returns the nodes on
   * the sink side of a minimum cut.
   */
  minCut(sinkEdges: readonly number[], wanted: number): Set<number> | undefined {
    this.residual = this.capacities.slice();
    const sinks = sinkEdges.map((edge) => ({ node: this.origins[2 * edge]!, residual: this.residual[2 * edge]! }));
    for (const edge of sinkEdges) this.residual[2 * edge] = 0;
    for (let left = wanted; left > EPSILON;) {
      const open = sinks.filter(({ residual }) => residual > EPSILON);
      if (!this.buildLevels(open.map(({ node }) => node))) return new Set(this.reached);
      for (const sink of open) {
        const sent = this.augment(sink.node, Math.min(left, sink.residual));
        sink.residual -= sent;
        left -= sent;
      }
    }
    return undefined;
  }

  /** Builds the level graph by breadth-first search from the sinks, and says whether it reaches the source. */
  private buildLevels(ends: readonly number[]): boolean {
    const { depths, residualArcs, origins, residual } = this;
    for (const node of this.reached) {
      depths[node] = UNREACHED;
      this.tried[node] = 0;
    }
    const queue: number[] = (this.reached = []);
    let reachesSource = false;
    const reach = (node: number, depth: number): void => {
      reachesSource ||= node === OUTSIDE;
      if (node === OUTSIDE || depths[node] !== UNREACHED) return;
      depths[node] = depth;
      queue.push(node);
    };
    for (const node of ends) reach(node, 0);
    for (const node of queue)
      for (const arc of residualArcs[node]!) if (residual[arc]! > EPSILON) reach(origins[arc]!, depths[node]! + 1);
    return reachesSource;
  }

  /** Pulls a flow of up to `most` to a node along the level graph, and returns the amount. */
  private augment(node: number, most: number): number {
    if (node === OUTSIDE) return most;
    const { depths, origins, residual, tried } = this;
    const residualArcs = this.residualArcs[node]!;
    let left = most;
    while (left > EPSILON && tried[node]! < residualArcs.length) {
      const arc = residualArcs[tried[node]!]!;
      const origin = origins[arc]!;
      if (residual[arc]! > EPSILON && (origin === OUTSIDE || depths[origin] === depths[node]! + 1)) {
        const sent = this.augment(origin, Math.min(left, residual[arc]!));
        residual[arc]! -= sent;
        residual[arc ^ 1]! += sent;
        left -= sent;
      }
      if (left > EPSILON) tried[node]!++;
    }
    return most - left;
  }
}
