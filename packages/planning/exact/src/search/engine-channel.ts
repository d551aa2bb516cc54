import { receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { measure } from '@mound/model/core';
import { isBetter, type Trip } from '@mound/planning/engine';
import type { Exclusion, WorkerMessage, EngineMessage, SharedReducedCosts, SearchState } from './messages';

/** A worker's channel to the main thread, with a local copy of the search state that it updates as it sends. */
export class EngineChannel {
  sharedCosts?: SharedReducedCosts;
  private readonly excluded = new Map<number, number[]>();

  constructor(
    private readonly port: MessagePort,
    public state: SearchState,
    private readonly countEntry: boolean,
  ) {
    this.send({ type: 'ready' });
  }

  /** Reads the pending messages, without blocking. */
  poll(): void {
    for (let received; (received = receiveMessageOnPort(this.port));) {
      const update = received.message as EngineMessage;
      if (update.type === 'state') this.merge(update.state);
      else if (update.type === 'reduced-costs') this.sharedCosts = update;
      else this.note(update);
    }
  }

  excludedAt(horizon: number): number[] {
    if (!this.excluded.has(horizon)) this.excluded.set(horizon, []);
    return this.excluded.get(horizon)!;
  }

  offer(trips: readonly Trip[]): void {
    const { makespan, sumOfCosts, entryCosts } = measure(trips.map((actions) => ({ actions })));
    const score = { makespan, cost: sumOfCosts + (this.countEntry ? entryCosts : 0) };
    if (!isBetter(score, this.state.score)) return;
    this.merge({ horizon: 0, leastCost: 0, score, trips });
    this.send({ type: 'plan', trips });
  }

  prove(horizon: number, cost: number): void {
    if (horizon < this.state.horizon || (horizon === this.state.horizon && cost <= this.state.leastCost)) return;
    this.merge(cost === Infinity ? { horizon: horizon + 1, leastCost: 0 } : { horizon, leastCost: cost });
    this.send({ type: 'bound', horizon, cost });
  }

  exclude(horizon: number, variables: readonly number[]): void {
    const known = new Set(this.excludedAt(horizon));
    const exclusion = { type: 'exclusion', horizon, variables: variables.filter((one) => !known.has(one)) } as const;
    if (exclusion.variables.length === 0) return;
    this.note(exclusion);
    this.send(exclusion);
  }

  share(sharedCosts: SharedReducedCosts): void {
    this.send((this.sharedCosts = sharedCosts));
  }

  private note({ horizon, variables }: Exclusion): void {
    const list = this.excludedAt(horizon);
    for (const variable of variables) list.push(variable);
  }

  private merge(other: SearchState): void {
    const best = other.score && isBetter(other.score, this.state.score) ? other : this.state;
    const ahead = other.horizon - this.state.horizon || other.leastCost - this.state.leastCost;
    const { horizon, leastCost } = ahead > 0 ? other : this.state;
    this.state = { ...best, horizon, leastCost };
  }

  private send(message: WorkerMessage): void {
    this.port.postMessage(message);
  }
}
