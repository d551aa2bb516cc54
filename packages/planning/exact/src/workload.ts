import type { Instance } from '@mound/model/core';
import { leastHorizon, tightWindows, type Windows } from '@mound/planning/formulation';
import type { Highs } from 'highs';
import { priceOperations, roundUp, type Pricing } from './counting';
import { loadHighs } from './lp';
import { countOperations } from './size';

/** A horizon is crowded if the agents must be busy for this share of it. */
const CROWDED = 0.7;
/** Landmarks seldom raise a bound by more than this factor. */
const LANDMARK_GAIN = 1.25;

/** Counting takes seconds with more operations than this. */
const FEW_OPERATIONS = 15_000;

/** No plan is shorter, by time windows and by counting. 0 for a structure on which these would take long. */
export async function countingBound(instance: Instance): Promise<number> {
  if (countOperations(instance) > FEW_OPERATIONS) return 0;
  const windows = tightWindows(instance);
  const least = leastHorizon(windows);
  return least === 0 ? 0 : Math.max(least, new Workload(await loadHighs(), windows, true, least).leastHorizon);
}

/** What counting says about a problem, at any horizon. */
export class Workload {
  /** Of the agents' whole time on the grid, entries included. */
  readonly time: Pricing;
  private priced?: Pricing;

  constructor(
    readonly highs: Highs,
    readonly windows: Windows,
    readonly countEntry: boolean,
    horizon: number,
  ) {
    const capacity = windows.instance.maxAgents * horizon;
    this.time = priceOperations(highs, windows, true, { goOn: (bound) => LANDMARK_GAIN * bound > CROWDED * capacity });
  }

  get cost(): Pricing {
    return (this.priced ??= this.countEntry
      ? this.time
      : priceOperations(this.highs, this.windows, false, { known: this.time.landmarks }));
  }

  get leastHorizon(): number {
    return Math.ceil(roundUp(this.time.bound) / this.windows.instance.maxAgents);
  }

  /**
   * In a crowded horizon the hard part is to fit the trips into the agents' time. Clause learning cannot count well
   * enough for that, while counting leaves little slack there and so prunes most of the network.
   */
  crowds(horizon: number): boolean {
    return this.time.bound > CROWDED * this.windows.instance.maxAgents * horizon;
  }
}
