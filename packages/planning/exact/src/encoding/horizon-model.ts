import { countBlocks } from '@mound/model/core';
import {
  buildNetwork,
  buildProgram,
  findSymmetries,
  PathCosts,
  type Symmetry,
  type Network,
} from '@mound/planning/formulation';
import { sparseProgram, type SparseProgram } from '../lp/sparse-program';
import { TOLERANCE } from '../bounds/operator-counting';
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
  private built?: SparseProgram;
  private readonly openByCost = new Map<number, Uint8Array>();
  private chargesByArc?: Float64Array[];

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

  get program(): SparseProgram {
    return (this.built ??= sparseProgram(buildProgram(this.network, this.counting.countEntry)));
  }

  /** Reduced-cost fixing by the counting bounds: 0 for each variable that no plan of cost `most` or less uses. */
  openVariables(most: number): Uint8Array {
    const known = this.openByCost.get(most);
    if (known) return known;
    const { network, counting, pathCosts, capacity } = this;
    const open = new Uint8Array(network.arcs.length + network.stays.length).fill(1);
    const bounds = [counting.cost, counting.time];
    const charges = (this.chargesByArc ??= bounds.map(({ reducedCosts }) => {
      const charged = new Float64Array(open.length);
      network.arcs.forEach(({ operation }, arc) => (charged[arc] = reducedCosts.get(operation)!));
      return charged;
    }));
    for (const which of [0, 1, 0, 1]) {
      const charged = charges[which]!.slice();
      for (let at = 0; at < open.length; at++) if (!open[at]) charged[at] = Infinity;
      const paid = pathCosts.leastThrough(charged);
      const budget = (which === 0 ? most : capacity) + TOLERANCE - bounds[which]!.bound;
      for (let at = 0; at < open.length; at++) if (paid[at]! > budget) open[at] = 0;
    }
    this.openByCost.set(most, open);
    return open;
  }
}
