import { MoundError, type AnyInstance } from '@mound/model/core';
import { sizeRefusal } from './memory';
import { isBetter, type Score, type Scoreboard, type TripFor } from './scoreboard';

/** A plan as a search thread posts it. */
export interface PostedPlan<Packed> {
  readonly score: Score;
  readonly packed: Packed;
}

/** How to read the plans of an engine's threads. */
export interface PlanCodec<I extends AnyInstance, Packed> {
  readonly engine: string;
  readonly actionCount: (packed: Packed) => number;
  readonly unpack: (packed: Packed) => TripFor<I>[];
}

/**
 * Buffers each thread's latest plan for the scoreboard. Unpacking and validating a large plan takes seconds, so it is
 * done only now and then, and never for a plan that a better one has replaced meanwhile.
 */
export class PendingPlans<I extends AnyInstance, Packed> {
  /** How long the last flush took. */
  lastFlushMs = 0;
  private flushedAt = 0;
  private plans: (PostedPlan<Packed> | undefined)[] = [];

  constructor(
    private readonly board: Scoreboard<I>,
    private readonly codec: PlanCodec<I, Packed>,
  ) {}

  put(thread: number, plan: PostedPlan<Packed>): void {
    this.plans[thread] = plan;
  }

  /**
   * Whether enough time has passed for flushes to take only about a tenth of the time. A plan that takes seconds leaves
   * gigabytes of garbage behind, so such flushes are rarer still.
   */
  isDue(): boolean {
    return Date.now() >= this.flushedAt + 10 * this.lastFlushMs * Math.max(1, this.lastFlushMs / 1000);
  }

  /** Offers the best buffered plan to the scoreboard. Ties go to the lowest thread number. */
  flush(): void {
    const { board, codec } = this;
    const best = this.plans.reduce((a, b) => (b && isBetter(b.score, a?.score) ? b : a), undefined);
    this.plans = [];
    if (!best || !isBetter(best.score, board.score)) return;
    const refusal = sizeRefusal(codec.actionCount(best.packed));
    if (refusal && board.score) return;
    if (refusal) throw new MoundError(refusal);
    const started = Date.now();
    board.offer(codec.unpack(best.packed), codec.engine);
    this.flushedAt = Date.now();
    this.lastFlushMs = this.flushedAt - started;
  }
}
