// Shifts whole trips in time until no more agents are at work than there are. One trip after another goes where it is
// least in the way, and whatever stays violated weighs more and more: the breakout method of Morris (AAAI 1993).
import type { Trip } from '@mound/planning/engine';
import { findClashes, type Clash, type Frame } from './clashes';

const SWEEPS = 600;
/** In each sweep a violated constraint gains this much weight, and every one keeps this share of what it had gained. */
const GAIN = 0.3;
const MEMORY = 0.98;
const NOISE = 0.3;

const lengthOf = (trip: Trip): number => trip.at(-1)!.end - trip[0]!.start;

/**
 * The trips are a valid plan, but may need more agents or more time than the frame has. Returns them at times that
 * keep to both, if it finds any.
 */
export function fit(frame: Frame, trips: readonly Trip[], random: () => number): Trip[] | undefined {
  const { horizon, instance } = frame;
  const lengths = trips.map(lengthOf);
  if (Math.max(...lengths) > horizon || lengths.reduce((a, b) => a + b, 0) > horizon * instance.maxAgents)
    return undefined;
  const timetable = new Timetable(frame, trips);
  for (let sweep = 0; timetable.reweigh() > 0; sweep++) {
    if (sweep === SWEEPS) return undefined;
    for (const trip of trips.keys()) timetable.shift(trip, random);
  }
  return trips.map((actions, trip) => {
    const delay = timetable.starts[trip]! - actions[0]!.start;
    return actions.map((action) => ({ ...action, start: action.start + delay, end: action.end + delay }));
  });
}

class Timetable {
  readonly starts: number[];
  private readonly lengths: number[];
  private readonly clashes: (Clash & { weight: number })[];
  private readonly clashesOf: (typeof this.clashes)[];
  /** By timestep: the agents that are free, and the weight of needing more. */
  private readonly spare: Int32Array;
  private readonly weights: Float64Array;
  /** By start, for the trip that is being shifted. */
  private readonly penalties: Float64Array;

  constructor(frame: Frame, trips: readonly Trip[]) {
    const { horizon, instance } = frame;
    this.lengths = trips.map(lengthOf);
    this.starts = trips.map((trip) => Math.min(trip[0]!.start, horizon - lengthOf(trip)));
    this.clashes = findClashes(frame, trips).map((clash) => ({ ...clash, weight: 1 }));
    this.clashesOf = trips.map((_, trip) => this.clashes.filter((clash) => clash.trips.includes(trip)));
    this.spare = new Int32Array(horizon).fill(instance.maxAgents);
    this.weights = new Float64Array(horizon).fill(1);
    this.penalties = new Float64Array(horizon);
    for (const trip of trips.keys()) this.book(trip, 1);
  }

  shift(trip: number, random: () => number): void {
    const { starts, spare, weights, penalties } = this;
    const [horizon, length] = [spare.length, this.lengths[trip]!];
    this.book(trip, -1);
    for (let end = 0, penalty = 0; end < horizon; end++) {
      if (spare[end]! <= 0) penalty += weights[end]!;
      const start = end + 1 - length;
      if (start < 0) continue;
      penalties[start] = penalty + NOISE * random();
      if (spare[start]! <= 0) penalty -= weights[start]!;
    }
    for (const { trips, depths, weight } of this.clashesOf[trip]!) {
      const [other, sign] = trips[0] === trip ? [starts[trips[1]]!, -1] : [starts[trips[0]]!, 1];
      for (let start = 0; start + length <= horizon; start++)
        penalties[start]! += weight * depths[horizon + sign * (start - other)]!;
    }
    let best = 0;
    for (let start = 1; start + length <= horizon; start++) if (penalties[start]! < penalties[best]!) best = start;
    starts[trip] = best;
    this.book(trip, 1);
  }

  /** Counts the violated constraints. */
  reweigh(): number {
    const { starts, spare, weights } = this;
    let violated = 0;
    const next = (weight: number, isViolated: boolean): number => {
      if (isViolated) violated++;
      return 1 + MEMORY * (weight - 1) + (isViolated ? GAIN : 0);
    };
    spare.forEach((agents, time) => (weights[time] = next(weights[time]!, agents < 0)));
    for (const clash of this.clashes) {
      const lag = starts[clash.trips[1]]! - starts[clash.trips[0]]!;
      clash.weight = next(clash.weight, clash.depths[spare.length + lag]! > 0);
    }
    return violated;
  }

  private book(trip: number, agents: number): void {
    const start = this.starts[trip]!;
    for (let time = start; time < start + this.lengths[trip]!; time++) this.spare[time]! -= agents;
  }
}
