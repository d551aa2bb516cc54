// How long a mission's actions usually take, and what its plan takes at that pace. Each kind of action has a pace of its
// own: a bot places a block in a hundredth of a second and walks for a quarter, though a plan gives each one timestep.
import { ActionKind, type Track } from './plan-index';
import { countWhile } from './timing';

/** Of each kind. */
const SAMPLES = 100;
/** Any action that takes the agent up or down is of this kind. */
const CHANGE_OF_LEVEL = Object.keys(ActionKind).length;

/** Timesteps during which the same kinds of action are under way. */
interface Interval {
  readonly start: number;
  readonly end: number;
  /** A bit for each kind. */
  readonly kinds: number;
}

export class UsualTimes {
  /** For each kind, the seconds that recent actions took for a timestep. */
  private readonly samples: number[][] = Array.from({ length: CHANGE_OF_LEVEL + 1 }, () => []);
  private readonly intervals: readonly Interval[];
  /** Derived from the samples when they are first needed. */
  private paces: readonly number[] | undefined;
  private secondsBefore: readonly number[] | undefined;

  constructor(tracks: readonly Track[]) {
    this.intervals = intervalsOf(tracks);
  }

  record(track: Track, index: number, seconds: number): void {
    const samples = this.samples[kindOf(track, index)]!;
    if (samples.push(seconds / (track.end[index]! - track.start[index]!)) > SAMPLES) samples.shift();
    this.paces = this.secondsBefore = undefined;
  }

  /** The usual seconds of an action. Unknown until one has been recorded. */
  of(track: Track, index: number): number | undefined {
    const pace = this.currentPaces()?.[kindOf(track, index)];
    return pace === undefined ? undefined : pace * (track.end[index]! - track.start[index]!);
  }

  /** The seconds up to a timestep, if each timestep takes as long as the slowest kind that is under way in it. */
  upTo(timestep: number): number | undefined {
    const { intervals } = this;
    const paces = this.currentPaces();
    if (!paces) return undefined;
    const secondsOf = ({ start, end, kinds }: Interval, until = end): number =>
      (Math.min(end, until) - start) *
      paces.reduce((most, pace, kind) => Math.max(most, pace * ((kinds >> kind) & 1)), 0);
    if (!this.secondsBefore) {
      const sums = [0];
      for (const interval of intervals) sums.push(sums.at(-1)! + secondsOf(interval));
      this.secondsBefore = sums;
    }
    const last = countWhile(intervals.length, (each) => intervals[each]!.start < timestep) - 1;
    return last < 0 ? 0 : this.secondsBefore[last]! + secondsOf(intervals[last]!, timestep);
  }

  /** Medians, so that a stall does not distort them. A kind that has not been seen yet counts as the slowest. */
  private currentPaces(): readonly number[] | undefined {
    if (this.paces) return this.paces;
    const medians = this.samples.map((own) => own.toSorted((a, b) => a - b)[(own.length - 1) >> 1]);
    const known = medians.filter((median) => median !== undefined);
    if (known.length > 0) this.paces = medians.map((median) => median ?? Math.max(...known));
    return this.paces;
  }
}

function kindOf({ kind, z }: Track, index: number): number {
  return index > 0 && z[index] !== z[index - 1] ? CHANGE_OF_LEVEL : kind[index]!;
}

function intervalsOf(tracks: readonly Track[]): Interval[] {
  /** For each timestep at which an action starts, and each kind, the latest end of those actions. */
  const starting = new Map<number, number[]>();
  const none = (): number[] => new Array<number>(CHANGE_OF_LEVEL + 1).fill(0);
  const endsAt = (time: number): number[] => starting.get(time) ?? starting.set(time, none()).get(time)!;
  for (const track of tracks) {
    for (let index = 0; index < track.begun; index++) {
      if (track.kind[index] === ActionKind.wait) continue;
      const [ends, kind] = [endsAt(track.start[index]!), kindOf(track, index)];
      ends[kind] = Math.max(ends[kind]!, track.end[index]!);
      // An end bounds an interval too.
      endsAt(track.end[index]!);
    }
  }
  const times = [...starting.keys()].sort((a, b) => a - b);
  let busyUntil = none();
  return times.slice(0, -1).map((start, at) => {
    busyUntil = starting.get(start)!.map((end, kind) => Math.max(end, busyUntil[kind]!));
    const kinds = busyUntil.reduce((bits, end, kind) => bits | (Number(end > start) << kind), 0);
    return { start, end: times[at + 1]!, kinds };
  });
}
