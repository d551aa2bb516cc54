// When do two trips get in each other's way, if each keeps its shape and each column its sequence of heights?
import { OFF_GRID, type Network } from '@mound/planning/formulation';
import type { Trip } from '@mound/planning/engine';
import { Groups } from './groups';

/** A trip's hold on a column, or under the classic rules on the way between two. Times count from its entry. */
interface Claim {
  readonly trip: number;
  readonly start: number;
  readonly end: number;
  /** Claims keep the order of their phases. A column's phase changes when work on it starts, and when that ends. */
  readonly phase: number;
}

/** The grid, the rules, the agents and the time into which trips must fit. */
export type Frame = Pick<Network, 'instance' | 'grid' | 'horizon'>;

export interface Clash {
  readonly trips: readonly [number, number];
  /** By the horizon plus the timesteps that the second trip starts after the first: how far that is from allowed. */
  readonly depths: Uint16Array;
}

/** The trips must be a valid plan, but for the agent limit. */
export function findClashes(frame: Frame, trips: readonly Trip[]): Clash[] {
  const { horizon } = frame;
  const clashes = new Map<number, Clash>();
  for (const claims of listClaims(frame, trips).values()) {
    for (const a of claims) {
      for (const b of claims.filter(({ trip }) => trip > a.trip)) {
        const key = a.trip * trips.length + b.trip;
        if (!clashes.has(key)) clashes.set(key, { trips: [a.trip, b.trip], depths: new Uint16Array(2 * horizon + 1) });
        const { depths } = clashes.get(key)!;
        for (let lag = -horizon; lag <= horizon; lag++) {
          const tooEarly = a.phase > b.phase ? Infinity : a.end - (b.start + lag);
          const tooLate = a.phase < b.phase ? Infinity : b.end + lag - a.start;
          depths[horizon + lag] = Math.max(depths[horizon + lag]!, Math.min(tooEarly, tooLate));
        }
      }
    }
  }
  return [...clashes.values()];
}

function listClaims({ instance, grid }: Frame, trips: readonly Trip[]): Groups<number, Claim> {
  const works = new Groups<number, number>();
  for (const action of trips.flat())
    if (action.type === 'deliver' || action.type === 'pick_up') works.add(grid.column(action), action.start);
  const claims = new Groups<number, Claim>();
  trips.forEach((actions, trip) => {
    const entry = actions[0]!.start;
    let from = OFF_GRID;
    for (const action of actions) {
      const { type, start, end } = action;
      const claim = (held: number): void => {
        const phase = works.of(held).reduce((sum, work) => sum + 1 + Math.sign(start - work), 0);
        claims.add(held, { trip, start: start - entry, end: end - entry, phase });
      };
      const to = 'x' in action ? grid.column(action) : from;
      const steps = type === 'move' || type === 'enter';
      if (from !== OFF_GRID) claim(from);
      if (to !== from && (!steps || instance.rules === 'exclusive')) claim(to);
      else if (type === 'move') claim(grid.columns * (1 + Math.min(from, to)) + Math.max(from, to));
      if (steps) from = to;
    }
  });
  return claims;
}
