// The time-expanded grid. Unlike the reservation table, it lets actions collide, and puts a price on that.
import type { FlatInstance } from '../flat-instance';
import { ACTION, COLUMN, END, KIND, LEAVE, MOVE, START, type Route } from '../routing/route';

/** The price of a collision before any has been raised, in typical moves. */
const BASE_WEIGHT = 30;
/** In each `decay`, a weight loses this part of its excess over the base. */
const DECAY = 0.01;

/** A part of a trip: one task, or the path before or after one. */
export interface Leg {
  readonly actions: Route;
  /** The resources that it uses. */
  readonly holds: readonly number[];
  /** The nodes on whose heights it depends, and a hash set of their columns. */
  readonly nodes: readonly number[];
  readonly columnBits: number;
  readonly cost: number;
}

/**
 * A node is a column at a time. A resource is something limited in one timestep: a column, the edge between two (which
 * rules out swaps), or the agents.
 */
export class TimeGrid {
  /** The height at each node. */
  readonly heights: Int32Array;
  /** For each resource, how many more may use it (negative if it is overused), and the price of each excess use. */
  private readonly free: Int32Array;
  private readonly weights: Float32Array;
  /** The number of resources per timestep. The last is the agents. */
  readonly stride: number;
  /** The excess uses of all resources. The schedule is valid if this is 0. */
  collisions = 0;
  cost = 0;
  /** The resources whose weight is above the base. */
  private readonly raised = new Set<number>();

  /** Has `length` timesteps, but agents only for the `horizon` of them that begin at `first`. */
  constructor(
    readonly instance: FlatInstance,
    readonly length: number,
    first: number,
    horizon: number,
  ) {
    this.stride = 3 * instance.size + 1;
    this.heights = new Int32Array(instance.size * (length + 1));
    this.free = new Int32Array(this.stride * length).fill(1);
    this.weights = new Float32Array(this.free.length).fill(BASE_WEIGHT * instance.typicalMove);
    for (let time = 0; time < length; time++)
      this.free[this.agentsAt(time)] = time >= first && time < first + horizon ? instance.agents : 0;
  }

  node(column: number, time: number): number {
    return column * (this.length + 1) + time;
  }

  agentsAt(time: number): number {
    return (time + 1) * this.stride - 1;
  }

  edgeAt(a: number, b: number, time: number): number {
    return time * this.stride + (Math.abs(a - b) === 1 ? 1 : 2) * this.instance.size + Math.min(a, b);
  }

  price(resource: number): number {
    return this.free[resource]! > 0 ? 0 : this.weights[resource]!;
  }

  /** Returns the leg's cost and the price of its resources. */
  add({ holds, cost }: Leg): number {
    let price = cost;
    for (const resource of holds) {
      if (--this.free[resource]! >= 0) continue;
      price += this.weights[resource]!;
      this.collisions++;
    }
    this.cost += cost;
    return price;
  }

  /** The inverse of `add`. */
  remove({ holds, cost }: Leg): number {
    let price = cost;
    for (const resource of holds) {
      if (this.free[resource]!++ >= 0) continue;
      price += this.weights[resource]!;
      this.collisions--;
    }
    this.cost -= cost;
    return price;
  }

  /** Raises the weight of each overused resource of a leg, by one move among all its users. Returns their number. */
  penalise(leg: Leg | undefined): number {
    if (!leg) return 0;
    let overused = 0;
    for (const resource of leg.holds) {
      if (this.free[resource]! >= 0) continue;
      this.weights[resource]! += this.instance.typicalMove / (1 - this.free[resource]!);
      this.raised.add(resource);
      overused++;
    }
    return overused;
  }

  /** Moves the raised weights a little toward the base. */
  decay(): void {
    const { weights, raised } = this;
    const base = BASE_WEIGHT * this.instance.typicalMove;
    for (const resource of raised) {
      weights[resource]! -= DECAY * (weights[resource]! - base);
      if (weights[resource]! < (1 + DECAY) * base) raised.delete(resource);
    }
  }

  /** The leg of an agent that is on `column` at time `from`, and waits until `until` if its actions end sooner. */
  legOf(actions: Route, column: number, from: number, until: number): Leg {
    const { stride, instance } = this;
    const holds: number[] = [];
    const nodes: number[] = [];
    let columnBits = 0;
    let cost = until - from;
    let time = from;
    for (let at = 0; at < actions.length; at += ACTION) {
      const kind = actions[at + KIND]!;
      const target = actions[at + COLUMN]!;
      const start = actions[at + START]!;
      const end = actions[at + END]!;
      for (; time < end; time++) {
        holds.push(this.agentsAt(time));
        if (kind >= MOVE || instance.holdsFromStart) holds.push(time * stride + column);
        if (time < start || kind < MOVE || kind === LEAVE) continue;
        holds.push(
          kind === MOVE && !instance.holdsFromStart ? this.edgeAt(column, target, time) : time * stride + target,
        );
      }
      if (kind < MOVE) cost -= instance.freeEntry;
      if (kind < MOVE || kind === LEAVE) continue;
      nodes.push(this.node(column, start), this.node(target, end));
      if (end - start > 1) nodes.push(this.node(column, end - 1), this.node(target, start + 1));
      columnBits |= (1 << column) | (1 << target);
      if (kind === MOVE) column = target;
    }
    for (; time < until; time++) holds.push(this.agentsAt(time), time * stride + column);
    return { actions, holds, nodes, columnBits, cost };
  }
}
