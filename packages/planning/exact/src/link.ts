import { receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { measure } from '@mound/model/core';
import { isBetter, type Trip } from '@mound/planning/engine';
import type { Exclusion, Finding, News, Quote, Standing } from './messages';

/** A thread's line to the engine. What the thread finds counts for it at once, without waiting for an answer. */
export class Link {
  quote?: Quote;
  private readonly excluded = new Map<number, number[]>();

  constructor(
    private readonly port: MessagePort,
    public standing: Standing,
    private readonly countEntry: boolean,
  ) {
    this.tell({ type: 'ready' });
  }

  /** Takes in what the other threads have found. */
  listen(): void {
    for (let received; (received = receiveMessageOnPort(this.port));) {
      const news = received.message as News;
      if (news.type === 'standing') this.merge(news.standing);
      else if (news.type === 'quote') this.quote = news;
      else this.note(news);
    }
  }

  excludedAt(horizon: number): number[] {
    if (!this.excluded.has(horizon)) this.excluded.set(horizon, []);
    return this.excluded.get(horizon)!;
  }

  offer(trips: readonly Trip[]): void {
    const { makespan, sumOfCosts, entryCosts } = measure(trips.map((actions) => ({ actions })));
    const score = { makespan, cost: sumOfCosts + (this.countEntry ? entryCosts : 0) };
    if (!isBetter(score, this.standing.score)) return;
    this.merge({ horizon: 0, leastCost: 0, score, trips });
    this.tell({ type: 'plan', trips });
  }

  prove(horizon: number, cost: number): void {
    if (horizon < this.standing.horizon || (horizon === this.standing.horizon && cost <= this.standing.leastCost))
      return;
    this.merge(cost === Infinity ? { horizon: horizon + 1, leastCost: 0 } : { horizon, leastCost: cost });
    this.tell({ type: 'bound', horizon, cost });
  }

  exclude(horizon: number, variables: readonly number[]): void {
    const known = new Set(this.excludedAt(horizon));
    const exclusion = { type: 'exclusion', horizon, variables: variables.filter((one) => !known.has(one)) } as const;
    if (exclusion.variables.length === 0) return;
    this.note(exclusion);
    this.tell(exclusion);
  }

  share(quote: Quote): void {
    this.tell((this.quote = quote));
  }

  private note({ horizon, variables }: Exclusion): void {
    const list = this.excludedAt(horizon);
    for (const variable of variables) list.push(variable);
  }

  private merge(other: Standing): void {
    const best = other.score && isBetter(other.score, this.standing.score) ? other : this.standing;
    const ahead = other.horizon - this.standing.horizon || other.leastCost - this.standing.leastCost;
    const { horizon, leastCost } = ahead > 0 ? other : this.standing;
    this.standing = { ...best, horizon, leastCost };
  }

  private tell(finding: Finding): void {
    this.port.postMessage(finding);
  }
}
