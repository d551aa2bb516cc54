// Something to play: a plan in its timesteps, or a mission in real seconds.
import { countWhile, showCount, showSeconds, type Chronicle, type Script, type Timing } from '@mound/viewing/playback';

export interface Reel {
  readonly script: Script;
  readonly timings: readonly Timing[];
  /** How much of it passes in a second at normal speed. */
  readonly rate: number;
  /** Whether its time is in seconds. */
  readonly isReal: boolean;
  /** A live one grows. */
  length(): number;
  isLive(): boolean;
  /** The next timestep or barrier, forwards or backwards. */
  step(time: number, direction: 1 | -1): number;
  describe(time: number): readonly [now: string, rest: string];
  /** The agents that are late or absent. */
  troubled(time: number): readonly number[];
}

const MOVES_PER_SECOND = 2.5;

export function plannedReel(script: Script): Reel {
  const { makespan, instance } = script.plan;
  return {
    script,
    timings: script.tracks,
    rate: MOVES_PER_SECOND * instance.durations.moveEmpty,
    isReal: false,
    length: () => makespan,
    isLive: () => false,
    step: (time, direction) => (direction > 0 ? Math.floor(time) + 1 : Math.ceil(time) - 1),
    describe: (time) => [showCount(Math.floor(time)), `/ ${showCount(makespan)}`],
    troubled: () => [],
  };
}

/** The time on a mission's clock. At 0 the reel is just before the first release. */
export function timeOf({ began, latest }: Chronicle, seconds: number): number {
  return began === undefined ? latest : began + seconds * 1000;
}

/** The chronicle must have a plan. `now` is given for a mission that is being followed. */
export function realReel(chronicle: Chronicle, now?: () => number): Reel {
  const { moments } = chronicle;
  const isLive = (): boolean => now !== undefined && !chronicle.ended;
  const length = (): number => chronicle.secondsAt(now && isLive() ? now() : chronicle.latest);
  const secondsOf = (index: number): number => chronicle.secondsAt(moments[index]!.time);
  return {
    script: chronicle.script!,
    timings: chronicle.stopwatches,
    rate: 1,
    isReal: true,
    length,
    isLive,
    step(time, direction) {
      const passed = countWhile(moments.length, (each) =>
        direction > 0 ? secondsOf(each) <= time : secondsOf(each) < time,
      );
      const index = direction > 0 ? passed : passed - 1;
      return index < 0 ? 0 : index < moments.length ? secondsOf(index) : length();
    },
    describe: (time) => [showSeconds(time), isLive() ? '' : `/ ${showSeconds(length())}`],
    troubled: (time) =>
      chronicle
        .standingAt(timeOf(chronicle, time))
        .agents.flatMap(({ state }, agent) => (state === 'late' || state === 'absent' ? [agent] : [])),
  };
}
