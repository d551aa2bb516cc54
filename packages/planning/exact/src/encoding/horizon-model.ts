import { countBlocks } from '@mound/model/core';
import {
  buildNetwork,
  buildProgram,
  findSymmetries,
  PathCosts,
  type Symmetry,
  type Network,
  type LinearProgram,
} from '@mound/planning/formulation';
import { roundUp } from '../bounds/operator-counting';
import type { CountingBounds } from '../bounds/counting-bounds';

/** The network and the 0-1 program of one horizon, which all strategies of a thread share and none changes. */
export class HorizonModel {
  readonly network: Network;
  readonly pathCosts: PathCosts;
  readonly symmetries: readonly Symmetry[];
  /** The time that all agents together have. */
  readonly capacity: number;
  /** No plan costs more. */
  readonly mostCost: number;
  private built?: LinearProgram;

  constructor(
    private readonly counting: CountingBounds,
    horizon: number,
  ) {
    const { maxAgents, durations, heights } = counting.windows.instance;
    this.network = buildNetwork(counting.windows, horizon);
    this.pathCosts = new PathCosts(this.network);
    this.symmetries = findSymmetries(this.network);
    this.capacity = maxAgents * horizon;
    this.mostCost = this.capacity - (counting.countEntry ? 0 : durations.enter * countBlocks(heights));
  }

  get program(): LinearProgram {
    return (this.built ??= buildProgram(this.network, this.counting.countEntry));
  }

  /** Reduced-cost fixing by the counting bounds: 0 for each variable that no plan of cost `most` or less uses. */
  openVariables(most: number): Uint8Array {
    const { network, counting, pathCosts, capacity } = this;
    const open = new Uint8Array(network.arcs.length + network.stays.length).fill(1);
    const limits = [
      [counting.cost, most],
      [counting.time, capacity],
    ] as const;
    for (const [{ bound, reducedCosts }, limit] of [...limits, ...limits]) {
      const charged = new Float64Array(open.length);
      network.arcs.forEach(({ operation }, arc) => (charged[arc] = reducedCosts.get(operation)!));
      open.forEach((is, variable) => is || (charged[variable] = Infinity));
      pathCosts
        .leastThrough(charged)
        .forEach((paid, variable) => (open[variable] = Number(roundUp(bound + paid) <= limit)));
    }
    return open;
  }
}
