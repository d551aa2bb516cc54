// The operator-counting bounds of a problem: on its cost, on the agents' total time, and so on its makespan.
import type { Instance } from '@mound/model/core';
import { leastHorizon, tightWindows, type TimeWindows } from '@mound/planning/formulation';
import { solveCountingLp, roundUp, type CountingBound } from './operator-counting';
import { countOperations } from '../encoding/model-size';

/** A horizon is agent-constrained if the agents must be busy for more than this share of it. */
const CONSTRAINED_SHARE = 0.7;
/** Landmarks seldom raise a bound by more than this factor. */
const LANDMARK_GAIN = 1.25;

/** Counting takes seconds with more operations than this. */
const FEW_OPERATIONS = 15_000;

/** No plan is shorter, by time windows and by counting. 0 for a structure on which these would take long. */
export function countingBound(instance: Instance): number {
  if (countOperations(instance) > FEW_OPERATIONS) return 0;
  const windows = tightWindows(instance);
  const least = leastHorizon(windows);
  return least === 0 ? 0 : Math.max(least, new CountingBounds(windows, true, least).leastHorizon);
}

/**
 * The bounds hold at any horizon. `horizon` only decides whether landmarks are worth computing. `mostTime` is the
 * agents' total time in some plan: if they have far more than that, counting can show nothing and is skipped.
 */
export class CountingBounds {
  private timeBound?: CountingBound;
  private costBound?: CountingBound;

  constructor(
    readonly windows: TimeWindows,
    readonly countEntry: boolean,
    private readonly horizon: number,
    private readonly mostTime = Infinity,
  ) {}

  /** The bound on the agents' total time on the grid, entries included. */
  get time(): CountingBound {
    return (this.timeBound ??= solveCountingLp(this.windows, true, {
      shouldContinue: (bound) => LANDMARK_GAIN * bound > this.constrainedAbove(this.horizon),
    }));
  }

  get cost(): CountingBound {
    return (this.costBound ??= this.countEntry
      ? this.time
      : solveCountingLp(this.windows, false, { known: this.time.landmarks }));
  }

  get leastHorizon(): number {
    if (this.mostTime <= this.constrainedAbove(this.horizon)) return 0;
    return Math.ceil(roundUp(this.time.bound) / this.windows.instance.maxAgents);
  }

  /**
   * In an agent-constrained horizon the hard part is to fit the trips into the agents' time. Clause learning is poor at
   * such counting arguments, but the counting bound is nearly tight, so reduced-cost fixing removes most arcs.
   */
  isAgentConstrained(horizon: number): boolean {
    return this.mostTime > this.constrainedAbove(horizon) && this.time.bound > this.constrainedAbove(horizon);
  }

  private constrainedAbove(horizon: number): number {
    return CONSTRAINED_SHARE * this.windows.instance.maxAgents * horizon;
  }
}
