import { MoundError } from '@mound/model/core';
import { isBetter, type Score, type Scoreboard } from '@mound/planning/engine';
import { sizeRefusal } from './capacity';
import { ACTION, unpack } from './routing/route';

export interface PackedPlan {
  readonly score: Score;
  readonly routes: Int32Array;
}

/**
 * The latest plan of each thread, on its way to the scoreboard. Unpacking and validating a large plan takes seconds,
 * so plans wait here, and those that are overtaken meanwhile cost nothing.
 */
export class Inbox {
  /** How long the last delivery took, in milliseconds. */
  cost = 0;
  private deliveredAt = 0;
  private plans: (PackedPlan | undefined)[] = [];

  constructor(private readonly board: Scoreboard) {}

  put(thread: number, plan: PackedPlan): void {
    this.plans[thread] = plan;
  }

  /** Whether a delivery now would keep deliveries to a tenth of the time. */
  isDue(): boolean {
    return Date.now() >= this.deliveredAt + 10 * this.cost;
  }

  /** Offers the best plan that waits. Of equal ones, that of the lowest thread. */
  deliver(): void {
    const { board } = this;
    const best = this.plans.reduce((a, b) => (b && isBetter(b.score, a?.score) ? b : a), undefined);
    this.plans = [];
    if (!best || !isBetter(best.score, board.score)) return;
    const refusal = sizeRefusal(best.routes.length / ACTION);
    if (refusal && board.score) return;
    if (refusal) throw new MoundError(refusal);
    const started = Date.now();
    board.offer(unpack(best.routes, board.problem.instance.heights[0]!.length), 'fast');
    this.deliveredAt = Date.now();
    this.cost = this.deliveredAt - started;
  }
}
