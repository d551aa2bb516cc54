// For each pair of trips, finds the differences in start time at which they conflict. A trip is only ever shifted as a
// whole, and each column must keep its sequence of heights.
import { OFF_GRID, type Network } from '@mound/planning/formulation';
import type { Trip } from '@mound/planning/engine';
import { MultiMap } from '../multimap';

/** A trip's use of a column, or under the classic rules of the edge between two. Times count from its entry. */
interface ResourceUse {
  readonly trip: number;
  readonly start: number;
  readonly end: number;
  /** Uses must stay in order of phase. A column's phase rises when work on it starts, and again when that ends. */
  readonly phase: number;
}

/** The grid, the rules, the agents and the time into which trips must fit. */
export type ScheduleLimits = Pick<Network, 'instance' | 'grid' | 'horizon'>;

export interface TripConflict {
  readonly trips: readonly [number, number];
  /** At `horizon + lag`, where the second trip starts `lag` after the first: the timesteps of overlap, or 0. */
  readonly overlaps: Uint16Array;
}

/** The trips must be a valid plan, but for the agent limit. */
export function findTripConflicts(limits: ScheduleLimits, trips: readonly Trip[]): TripConflict[] {
  const { horizon } = limits;
  const conflicts = new Map<number, TripConflict>();
  for (const uses of listResourceUses(limits, trips).values()) {
    for (const a of uses) {
      for (const b of uses.filter(({ trip }) => trip > a.trip)) {
        const key = a.trip * trips.length + b.trip;
        if (!conflicts.has(key))
          conflicts.set(key, { trips: [a.trip, b.trip], overlaps: new Uint16Array(2 * horizon + 1) });
        const { overlaps } = conflicts.get(key)!;
        for (let lag = -horizon; lag <= horizon; lag++) {
          const tooEarly = a.phase > b.phase ? Infinity : a.end - (b.start + lag);
          const tooLate = a.phase < b.phase ? Infinity : b.end + lag - a.start;
          overlaps[horizon + lag] = Math.max(overlaps[horizon + lag]!, Math.min(tooEarly, tooLate));
        }
      }
    }
  }
  return [...conflicts.values()];
}

function listResourceUses({ instance, grid }: ScheduleLimits, trips: readonly Trip[]): MultiMap<number, ResourceUse> {
  const works = new MultiMap<number, number>();
  for (const action of trips.flat())
    if (action.type === 'deliver' || action.type === 'pick_up') works.add(grid.column(action), action.start);
  const uses = new MultiMap<number, ResourceUse>();
  trips.forEach((actions, trip) => {
    const entry = actions[0]!.start;
    let from = OFF_GRID;
    for (const action of actions) {
      const { type, start, end } = action;
      const use = (held: number): void => {
        const phase = works.of(held).reduce((sum, work) => sum + 1 + Math.sign(start - work), 0);
        uses.add(held, { trip, start: start - entry, end: end - entry, phase });
      };
      const to = 'x' in action ? grid.column(action) : from;
      const steps = type === 'move' || type === 'enter';
      if (from !== OFF_GRID) use(from);
      if (to !== from && (!steps || instance.rules === 'exclusive')) use(to);
      else if (type === 'move') use(grid.columns * (1 + Math.min(from, to)) + Math.max(from, to));
      if (steps) from = to;
    }
  });
  return uses;
}
