// Dinitz's algorithm, run backwards from the ends of the paths, so that it finds the least cut that is nearest to them.
import { OUTSIDE } from './network';

const EPSILON = 1e-9;
const UNREACHED = -1;

export interface Pipe {
  readonly from: number;
  readonly to: number;
  readonly capacity: number;
}

export class Pipework {
  /** By node: each pipe that ends there as `2 * pipe`, and each that begins there as `2 * pipe + 1`. */
  private readonly links: number[][];
  /** By link: the node at its other end, and how much more can come from there. */
  private readonly origins: Int32Array;
  private readonly capacities: Float64Array;
  private room = new Float64Array(0);
  private readonly depths: Int32Array;
  private readonly tried: Int32Array;

  constructor(nodes: number, pipes: readonly Pipe[]) {
    this.links = Array.from({ length: nodes }, () => []);
    this.origins = new Int32Array(2 * pipes.length);
    this.capacities = new Float64Array(2 * pipes.length);
    [this.depths, this.tried] = [new Int32Array(nodes), new Int32Array(nodes)];
    pipes.forEach(({ from, to, capacity }, pipe) => {
      this.links[to]?.push(2 * pipe);
      this.links[from]?.push(2 * pipe + 1);
      this.origins.set([from, to], 2 * pipe);
      this.capacities[2 * pipe] = capacity;
    });
  }

  /**
   * Sends `wanted` from outside into the `outlets`, pipes in which a path ends. If less gets through, it returns a
   * test for the nodes that lie behind the bottleneck.
   */
  bottleneck(outlets: readonly number[], wanted: number): ((node: number) => boolean) | undefined {
    const { depths } = this;
    this.room = this.capacities.slice();
    const drains = outlets.map((pipe) => ({ node: this.origins[2 * pipe]!, room: this.room[2 * pipe]! }));
    for (const pipe of outlets) this.room[2 * pipe] = 0;
    for (let left = wanted; left > EPSILON;) {
      const open = drains.filter(({ room }) => room > EPSILON);
      if (!this.layer(open.map(({ node }) => node))) {
        const behind = depths.slice();
        return (node) => node !== OUTSIDE && behind[node] !== UNREACHED;
      }
      for (const drain of open) {
        const drawn = this.draw(drain.node, Math.min(left, drain.room));
        drain.room -= drawn;
        left -= drawn;
      }
    }
    return undefined;
  }

  /** Numbers the nodes by their distance from the ends, and says whether more can come from outside. */
  private layer(ends: readonly number[]): boolean {
    const { depths, links, origins, room } = this;
    depths.fill(UNREACHED);
    this.tried.fill(0);
    const queue: number[] = [];
    let fed = false;
    const reach = (node: number, depth: number): void => {
      fed ||= node === OUTSIDE;
      if (node === OUTSIDE || depths[node] !== UNREACHED) return;
      depths[node] = depth;
      queue.push(node);
    };
    for (const node of ends) reach(node, 0);
    for (const node of queue)
      for (const link of links[node]!) if (room[link]! > EPSILON) reach(origins[link]!, depths[node]! + 1);
    return fed;
  }

  /** Brings up to `most` to a node through ever deeper layers, and says how much. */
  private draw(node: number, most: number): number {
    if (node === OUTSIDE) return most;
    const { depths, origins, room, tried } = this;
    const links = this.links[node]!;
    let left = most;
    while (left > EPSILON && tried[node]! < links.length) {
      const link = links[tried[node]!]!;
      const origin = origins[link]!;
      if (room[link]! > EPSILON && (origin === OUTSIDE || depths[origin] === depths[node]! + 1)) {
        const drawn = this.draw(origin, Math.min(left, room[link]!));
        room[link]! -= drawn;
        room[link ^ 1]! += drawn;
        left -= drawn;
      }
      if (left > EPSILON) tried[node]!++;
    }
    return most - left;
  }
}
