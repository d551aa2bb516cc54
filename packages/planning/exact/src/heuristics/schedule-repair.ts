// Schedule repair: shifts whole trips in time until they meet the agent limit and the horizon. It is a min-conflicts
// local search in which constraints that stay violated gain weight: the breakout method of Morris (AAAI 1993).
import type { Trip } from '@mound/planning/engine';
import { findTripConflicts, type TripConflict, type ScheduleLimits } from './trip-conflicts';

const SWEEPS = 600;
/** In each sweep a violated constraint gains this much weight, and every one keeps this share of what it had gained. */
const GAIN = 0.3;
const MEMORY = 0.98;
const NOISE = 0.3;

const lengthOf = (trip: Trip): number => trip.at(-1)!.end - trip[0]!.start;

/**
 * The trips are a valid plan, except that they may exceed the agent limit or the horizon. Returns them at times that
 * meet both, if it finds any.
 */
export function repairSchedule(
  limits: ScheduleLimits,
  trips: readonly Trip[],
  random: () => number,
): Trip[] | undefined {
  const { horizon, instance } = limits;
  const lengths = trips.map(lengthOf);
  if (Math.max(...lengths) > horizon || lengths.reduce((a, b) => a + b, 0) > horizon * instance.maxAgents)
    return undefined;
  const search = new BreakoutSearch(limits, trips);
  for (let sweep = 0; search.updateWeights() > 0; sweep++) {
    if (sweep === SWEEPS) return undefined;
    for (const trip of trips.keys()) search.shift(trip, random);
  }
  return trips.map((actions, trip) => {
    const delay = search.starts[trip]! - actions[0]!.start;
    return actions.map((action) => ({ ...action, start: action.start + delay, end: action.end + delay }));
  });
}

class BreakoutSearch {
  readonly starts: number[];
  private readonly lengths: number[];
  private readonly conflicts: (TripConflict & { weight: number })[];
  private readonly conflictsOf: (typeof this.conflicts)[];
  /** By timestep: the number of free agents, and the weight of the agent limit. */
  private readonly spare: Int32Array;
  private readonly weights: Float64Array;
  /** By start, for the trip that is being shifted. */
  private readonly penalties: Float64Array;

  constructor(limits: ScheduleLimits, trips: readonly Trip[]) {
    const { horizon, instance } = limits;
    this.lengths = trips.map(lengthOf);
    this.starts = trips.map((trip) => Math.min(trip[0]!.start, horizon - lengthOf(trip)));
    this.conflicts = findTripConflicts(limits, trips).map((conflict) => ({ ...conflict, weight: 1 }));
    this.conflictsOf = trips.map((_, trip) => this.conflicts.filter((conflict) => conflict.trips.includes(trip)));
    this.spare = new Int32Array(horizon).fill(instance.maxAgents);
    this.weights = new Float64Array(horizon).fill(1);
    this.penalties = new Float64Array(horizon);
    for (const trip of trips.keys()) this.reserve(trip, 1);
  }

  shift(trip: number, random: () => number): void {
    const { starts, spare, weights, penalties } = this;
    const [horizon, length] = [spare.length, this.lengths[trip]!];
    this.reserve(trip, -1);
    for (let end = 0, penalty = 0; end < horizon; end++) {
      if (spare[end]! <= 0) penalty += weights[end]!;
      const start = end + 1 - length;
      if (start < 0) continue;
      penalties[start] = penalty + NOISE * random();
      if (spare[start]! <= 0) penalty -= weights[start]!;
    }
    for (const { trips, overlaps, weight } of this.conflictsOf[trip]!) {
      const [other, sign] = trips[0] === trip ? [starts[trips[1]]!, -1] : [starts[trips[0]]!, 1];
      for (let start = 0; start + length <= horizon; start++)
        penalties[start]! += weight * overlaps[horizon + sign * (start - other)]!;
    }
    let best = 0;
    for (let start = 1; start + length <= horizon; start++) if (penalties[start]! < penalties[best]!) best = start;
    starts[trip] = best;
    this.reserve(trip, 1);
  }

  /** Updates the weights of the constraints, and returns how many are violated. */
  updateWeights(): number {
    const { starts, spare, weights } = this;
    let violated = 0;
    const next = (weight: number, isViolated: boolean): number => {
      if (isViolated) violated++;
      return 1 + MEMORY * (weight - 1) + (isViolated ? GAIN : 0);
    };
    spare.forEach((agents, time) => (weights[time] = next(weights[time]!, agents < 0)));
    for (const conflict of this.conflicts) {
      const lag = starts[conflict.trips[1]]! - starts[conflict.trips[0]]!;
      conflict.weight = next(conflict.weight, conflict.overlaps[spare.length + lag]! > 0);
    }
    return violated;
  }

  private reserve(trip: number, agents: number): void {
    const start = this.starts[trip]!;
    for (let time = start; time < start + this.lengths[trip]!; time++) this.spare[time]! -= agents;
  }
}
