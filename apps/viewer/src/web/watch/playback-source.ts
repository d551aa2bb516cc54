// What a player plays: a plan in timesteps, or a mission in real seconds.
import {
  countWhile,
  showCount,
  showSeconds,
  type MissionHistory,
  type PlanIndex,
  type Timing,
  type Violation,
} from '@mound/viewing/playback';

export interface PlaybackSource {
  readonly planIndex: PlanIndex;
  readonly timings: readonly Timing[];
  /** Where an invalid plan breaks off. */
  readonly violation?: Violation;
  /** The units of its time that pass in a second at normal speed. */
  readonly rate: number;
  /** Whether its time is in seconds. */
  readonly isRealTime: boolean;
  /** The total time, which grows while a mission is live. */
  length(): number;
  isLive(): boolean;
  /** The next timestep or barrier, forwards or backwards. */
  step(time: number, direction: 1 | -1): number;
  describe(time: number): readonly [now: string, rest: string];
  /** The agents that are late or absent. */
  lateOrAbsent(time: number): readonly number[];
}

const MOVES_PER_SECOND = 2.5;

export function plannedSource(planIndex: PlanIndex, violation?: Violation): PlaybackSource {
  const { makespan, instance } = planIndex.plan;
  return {
    planIndex,
    timings: planIndex.tracks,
    violation,
    rate: MOVES_PER_SECOND * instance.durations.moveEmpty,
    isRealTime: false,
    length: () => makespan,
    isLive: () => false,
    step: (time, direction) => (direction > 0 ? Math.floor(time) + 1 : Math.ceil(time) - 1),
    describe: (time) => [showCount(Math.floor(time)), `/ ${showCount(makespan)}`],
    lateOrAbsent: () => [],
  };
}

/** Converts playback seconds to the mission's clock. 0 is just before the first action is released. */
export function timeOf({ began, latest }: MissionHistory, seconds: number): number {
  return began === undefined ? latest : began + seconds * 1000;
}

/** The history must have a plan. `now` is given only for a live mission. */
export function realTimeSource(history: MissionHistory, now?: () => number): PlaybackSource {
  const { milestones } = history;
  const isLive = (): boolean => now !== undefined && !history.ended;
  const length = (): number => history.secondsAt(now && isLive() ? now() : history.latest);
  const secondsOf = (index: number): number => history.secondsAt(milestones[index]!.time);
  return {
    planIndex: history.planIndex!,
    timings: history.measuredTimings,
    rate: 1,
    isRealTime: true,
    length,
    isLive,
    step(time, direction) {
      const passed = countWhile(milestones.length, (each) =>
        direction > 0 ? secondsOf(each) <= time : secondsOf(each) < time,
      );
      const index = direction > 0 ? passed : passed - 1;
      return index < 0 ? 0 : index < milestones.length ? secondsOf(index) : length();
    },
    describe: (time) => [showSeconds(time), isLive() ? '' : `/ ${showSeconds(length())}`],
    lateOrAbsent: (time) =>
      history
        .snapshotAt(timeOf(history, time))
        .agents.flatMap(({ state }, agent) => (state === 'late' || state === 'absent' ? [agent] : [])),
  };
}
