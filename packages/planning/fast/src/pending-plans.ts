import { MoundError } from '@mound/model/core';
import { isBetter, type Score, type Scoreboard } from '@mound/planning/engine';
import { sizeRefusal } from './capacity';
import { ACTION, unpack } from './routing/route';

export interface PackedRoutes {
  readonly score: Score;
  readonly routes: Int32Array;
}

/**
 * Buffers each thread's latest plan for the scoreboard. Unpacking and validating a large plan takes seconds, so it is
 * done only now and then, and never for a plan that a better one has replaced meanwhile.
 */
export class PendingPlans {
  /** How long the last flush took. */
  lastFlushMs = 0;
  private flushedAt = 0;
  private plans: (PackedRoutes | undefined)[] = [];

  constructor(private readonly board: Scoreboard) {}

  put(thread: number, plan: PackedRoutes): void {
    this.plans[thread] = plan;
  }

  /** Whether enough time has passed for flushes to take only about a tenth of the time. */
  isDue(): boolean {
    return Date.now() >= this.flushedAt + 10 * this.lastFlushMs;
  }

  /** Offers the best buffered plan to the scoreboard. Ties go to the lowest thread number. */
  flush(): void {
    const { board } = this;
    const best = this.plans.reduce((a, b) => (b && isBetter(b.score, a?.score) ? b : a), undefined);
    this.plans = [];
    if (!best || !isBetter(best.score, board.score)) return;
    const refusal = sizeRefusal(best.routes.length / ACTION);
    if (refusal && board.score) return;
    if (refusal) throw new MoundError(refusal);
    const started = Date.now();
    board.offer(unpack(best.routes, board.problem.instance.heights[0]!.length), 'fast');
    this.flushedAt = Date.now();
    this.lastFlushMs = this.flushedAt - started;
  }
}
