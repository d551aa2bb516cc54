// The network as a 0-1 linear program, one function for each family of constraints.
import { OFF_GRID } from './grid';
import { OUTSIDE, walkGraph, type Network } from './network';
import { costOfOperation, heightBefore, isWork } from './operations';

/** `lower` ≤ the sum of the `plus` variables − the sum of the `minus` variables ≤ `upper`. */
export interface LinearConstraint {
  readonly plus: number[];
  readonly minus: number[];
  readonly lower: number;
  readonly upper: number;
}

export interface LinearProgram {
  /** One for each variable. */
  readonly costs: readonly number[];
  readonly rows: readonly LinearConstraint[];
}

export function buildProgram(network: Network, countEntry: boolean): LinearProgram {
  const { arcs, stays } = network;
  return {
    costs: [...arcs.map(({ operation }) => costOfOperation(operation, countEntry)), ...stays.map(() => 0)],
    rows: [agentFlow, heightFlow, standing, noSwaps, agentLimit].flatMap((family) => family(network)),
  };
}

/** The rows of one family of constraints, each created when its key is first used. */
export class ConstraintFamily {
  private readonly byKey = new Map<number, LinearConstraint>();

  constructor(
    private readonly lower: number,
    private readonly upper: number,
  ) {}

  get rows(): LinearConstraint[] {
    return [...this.byKey.values()];
  }

  at(key: number, lower = this.lower, upper = this.upper): LinearConstraint {
    let row = this.byKey.get(key);
    if (!row) this.byKey.set(key, (row = { plus: [], minus: [], lower, upper }));
    return row;
  }
}

/** As many agents go on from each (time, column, level, carrying) as arrive there. */
export function agentFlow(network: Network): LinearConstraint[] {
  const nodes = new ConstraintFamily(0, 0);
  const { from, to } = walkGraph(network);
  for (let arc = 0; arc < from.length; arc++) {
    if (from[arc] !== OUTSIDE) nodes.at(from[arc]!).plus.push(arc);
    if (to[arc] !== OUTSIDE) nodes.at(to[arc]!).minus.push(arc);
  }
  return nodes.rows;
}

/** Each column's height is one unit of flow, from 0 at the start to the target at the horizon. */
export function heightFlow({ grid, horizon, arcs, stays }: Network): LinearConstraint[] {
  const nodes = new ConstraintFamily(0, 0);
  const key = (time: number, column: number, height: number): number => time * grid.places + grid.place(column, height);
  grid.targets.forEach((target, column) => {
    if (grid.isBorder(column) || (horizon === 0 && target === 0)) return;
    nodes.at(key(0, column, 0), 1, 1);
    nodes.at(key(horizon, column, target), -1, -1);
  });
  arcs.forEach(({ operation, start }, variable) => {
    if (!isWork(operation)) return;
    nodes.at(key(start, operation.to, heightBefore(operation))).plus.push(variable);
    nodes.at(key(start + operation.duration, operation.to, operation.height)).minus.push(variable);
  });
  stays.forEach(({ column, height, time }, index) => {
    nodes.at(key(time, column, height)).plus.push(arcs.length + index);
    nodes.at(key(time + 1, column, height)).minus.push(arcs.length + index);
  });
  return nodes.rows;
}

/** At most one action stands on a column in a timestep, and only at the height that the column keeps. */
export function standing({ instance, grid, arcs, stays }: Network): LinearConstraint[] {
  const places = new ConstraintFamily(-Infinity, 0);
  const place = (time: number, column: number, height: number): LinearConstraint =>
    places.at(time * grid.places + grid.place(column, height), -Infinity, grid.isBorder(column) ? 1 : 0);
  arcs.forEach(({ operation, start }, variable) => {
    const { type, from, level, to, height, duration } = operation;
    const holdsTarget = instance.rules === 'exclusive' && (type === 'move' || type === 'enter');
    for (let time = start; time < start + duration; time++) {
      if (from !== OFF_GRID) place(time, from, level).plus.push(variable);
      if (holdsTarget) place(time, to, height).plus.push(variable);
    }
  });
  stays.forEach(({ column, height, time }, index) => place(time, column, height).minus.push(arcs.length + index));
  return places.rows.filter(({ plus, upper }) => plus.length > upper);
}

/** Under the classic rules, at most one agent crosses between two columns in a timestep. */
export function noSwaps({ instance, grid, arcs }: Network): LinearConstraint[] {
  if (instance.rules !== 'classic') return [];
  const edges = new ConstraintFamily(-Infinity, 1);
  arcs.forEach(({ operation: { type, from, to }, start }, variable) => {
    if (type !== 'move') return;
    const edge = 2 * Math.min(from, to) + (Math.abs(from - to) === 1 ? 0 : 1);
    edges.at(2 * start * grid.columns + edge).plus.push(variable);
  });
  return edges.rows.filter(({ plus }) => plus.length > 1);
}

/** At most `maxAgents` actions run in each timestep. */
export function agentLimit({ instance, arcs }: Network): LinearConstraint[] {
  const timesteps = new ConstraintFamily(-Infinity, instance.maxAgents);
  arcs.forEach(({ operation, start }, variable) => {
    for (let time = start; time < start + operation.duration; time++) timesteps.at(time).plus.push(variable);
  });
  return timesteps.rows.filter(({ plus, upper }) => plus.length > upper);
}

export const atLeastOne = (plus: number[]): LinearConstraint => ({ plus, minus: [], lower: 1, upper: Infinity });
