import { countBlocks } from '@mound/model/core';
import { buildNetwork, buildProgram, Detours, type Network, type Program } from '@mound/planning/formulation';
import { roundUp } from './counting';
import type { Workload } from './workload';

/** All about a horizon that no search changes. */
export class Model {
  readonly network: Network;
  readonly detours: Detours;
  /** The time that all agents together have. */
  readonly capacity: number;
  /** No plan costs more. */
  readonly mostCost: number;
  private built?: Program;

  constructor(
    private readonly workload: Workload,
    horizon: number,
  ) {
    const { maxAgents, durations, heights } = workload.windows.instance;
    this.network = buildNetwork(workload.windows, horizon);
    this.detours = new Detours(this.network);
    this.capacity = maxAgents * horizon;
    this.mostCost = this.capacity - (workload.countEntry ? 0 : durations.enter * countBlocks(heights));
  }

  get program(): Program {
    return (this.built ??= buildProgram(this.network, this.workload.countEntry));
  }

  /** By variable: whether counting lets a plan that costs at most `most` use it. */
  affordable(most: number): Uint8Array {
    const { network, workload, detours, capacity } = this;
    const open = new Uint8Array(network.arcs.length + network.stays.length).fill(1);
    const limits = [
      [workload.cost, most],
      [workload.time, capacity],
    ] as const;
    for (const [{ bound, prices }, limit] of [...limits, ...limits]) {
      const charged = new Float64Array(open.length);
      network.arcs.forEach(({ operation }, arc) => (charged[arc] = prices.get(operation)!));
      open.forEach((is, variable) => is || (charged[variable] = Infinity));
      detours
        .leastPayments(charged)
        .forEach((paid, variable) => (open[variable] = Number(roundUp(bound + paid) <= limit)));
    }
    return open;
  }
}
