// Takes plans from outside Mound onto the scoreboard. Only their actions count: status and bounds are Mound's own.
import { MoundError, type AnyInstance } from '@mound/model/core';
import { readPlanFor } from '@mound/model/formats';
import { tripsOf, type Scoreboard, type TripFor } from '@mound/planning/engine';

/** Further refusals are only counted. */
const MOST_WARNINGS = 3;

/** Throws unless the value is a valid plan for the scoreboard's instance. */
export function offerPlan<I extends AnyInstance>(board: Scoreboard<I>, value: unknown, engine?: string): void {
  const plan = readPlanFor(board.problem.instance, value);
  board.offer(tripsOf<TripFor<I>[number]>(plan.agents), engine ?? plan.engine ?? 'given');
}

/** Receives an engine's output. What is no valid plan is reported and skipped, since a later one may be. */
export class PlanReceiver<I extends AnyInstance> {
  refused = 0;
  /** Why the latest output that looked like a plan was refused, or else the first of the others. */
  cause: string | undefined;

  constructor(
    private readonly board: Scoreboard<I>,
    private readonly engine: string,
    readonly warn: (message: string) => void,
  ) {}

  /** `label` says which output it is. */
  receive(value: unknown, label: string): void {
    try {
      offerPlan(this.board, value, this.engine);
    } catch (error) {
      if (!(error instanceof MoundError)) throw error;
      if (typeof value === 'object' && value !== null && 'agents' in value) this.cause = undefined;
      this.refuse(`${label} is no valid plan: ${error.message}`);
    }
  }

  refuse(why: string): void {
    this.cause ??= why;
    if (++this.refused <= MOST_WARNINGS) this.warn(`Skipped: ${why}`);
  }

  /** Reports the refusals that were only counted. */
  close(): void {
    if (this.refused > MOST_WARNINGS) this.warn(`Skipped ${this.refused - MOST_WARNINGS} more from the engine.`);
  }
}
