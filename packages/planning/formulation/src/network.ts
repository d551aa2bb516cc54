// The time-expanded network of Lam, Stuckey, Koenig and Kumar (CP 2020), with the durations of Rameš and Surynek
// (ICAART 2024). docs/model.md states the model.
import type { Instance } from '@mound/model/core';
import type { ColumnGrid } from './grid';
import { poseAfter, poseBefore, type Operation, type AgentPose } from './operations';
import { slots, type TimeWindows } from './time-windows';

/** An operation at a time: a variable that says whether some agent does it. */
export interface Arc {
  readonly operation: Operation;
  readonly start: number;
}

/** A variable that says whether a column keeps a height throughout a timestep. */
export interface Stay {
  readonly column: number;
  readonly height: number;
  readonly time: number;
}

/** Variables are numbered arcs first, then stays. */
export interface Network {
  readonly instance: Instance;
  readonly grid: ColumnGrid;
  readonly horizon: number;
  readonly arcs: readonly Arc[];
  /** The border has none, since it never changes. */
  readonly stays: readonly Stay[];
}

export function buildNetwork({ instance, grid, operations, places }: TimeWindows, horizon: number): Network {
  const arcs: Arc[] = [];
  for (const window of operations) {
    const { operation, head } = window;
    for (let n = 0; n < slots(window, operation.duration, horizon); n++) arcs.push({ operation, start: head + n });
  }
  arcs.sort((a, b) => a.start - b.start);
  const stays: Stay[] = [];
  for (let column = 0; column < grid.columns; column++) {
    if (grid.isBorder(column)) continue;
    for (let height = 0; height <= grid.ceiling; height++) {
      const window = places[grid.place(column, height)]!;
      for (let n = 0; n < slots(window, 1, horizon); n++) stays.push({ column, height, time: window.head + n });
    }
  }
  return { instance, grid, horizon, arcs, stays };
}

/** The node before and after all others. */
export const OUTSIDE = -1;

/** A flow whose edges are variables. The arrays are by edge, and the edges are in order of time. */
export interface Graph {
  readonly nodes: number;
  readonly variables: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/** The agents' flow: an edge for each arc, between nodes that are a time and a pose. */
export function walkGraph({ grid, horizon, arcs }: Network): Graph {
  const node = (time: number, at: AgentPose | undefined): number =>
    at ? 2 * (time * grid.places + grid.place(at.column, at.level)) + Number(at.carrying) : OUTSIDE;
  const [variables, from, to] = [new Int32Array(arcs.length), new Int32Array(arcs.length), new Int32Array(arcs.length)];
  arcs.forEach(({ operation, start }, arc) => {
    variables[arc] = arc;
    from[arc] = node(start, poseBefore(operation));
    to[arc] = node(start + operation.duration, poseAfter(operation));
  });
  return { nodes: 2 * (horizon + 1) * grid.places, variables, from, to };
}
