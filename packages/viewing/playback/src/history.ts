// Accumulates a mission's events into a history, which gives a snapshot of the mission at any time.
import type { AnyInstance } from '@mound/model/core';
import {
  hasEnded,
  type Notice,
  type Planning,
  type Progress,
  type Pulse,
  type Site,
  type State,
} from '@mound/mission/protocol';
import { indexPlan, type PlanIndex } from './plan-index';
import type { CompactEvent } from './events';
import { MeasuredTiming } from './measured-timing';
import { countWhile } from './timing';
import { UsualTimes } from './usual-times';

/** A `late` agent has spent far longer than usual on its current action. */
export type AgentState = 'working' | 'waiting' | 'late' | 'absent' | 'done';

/** A point at which the mission's state or timestep changed. */
export interface Milestone {
  readonly time: number;
  readonly state: State;
  /** How far the plan has come: the barrier, or without barriers the earliest action that is not over. */
  readonly timestep: number;
}

export interface Snapshot extends Milestone {
  /** Real seconds since the first action was released. The count stops when the last action ends. */
  readonly seconds: number;
  /** What the plan up to `timestep` would take if every action took the usual time of its kind. */
  readonly plannedSeconds: number | undefined;
  readonly secondsLeft: number | undefined;
  /** Counts of actions, without waits. */
  readonly done: number;
  readonly total: number;
  /** `index` is the agent's current or next action, and `seconds` the time that it has spent on it. */
  readonly agents: readonly { readonly state: AgentState; readonly index: number; readonly seconds: number }[];
  /** The agents that hold the others up. */
  readonly waitingFor: readonly number[];
  readonly worldAbsent: boolean;
}

const PULSE_VALID_MS = 2500;
const SILENCE_MS = 4000;
const LATE = { times: 3, leastSeconds: 1.5 };

export class MissionHistory {
  /** Whether the mission exists yet. */
  opened = false;
  name = '';
  /** The failed mission whose site it takes over. */
  repairs: string | undefined;
  instance: AnyInstance | undefined;
  planIndex: PlanIndex | undefined;
  progress: Progress | undefined;
  site: Site | undefined;
  /** Why the mission failed or was aborted. */
  reason = '';
  /** When the first action was released. */
  began: number | undefined;
  /** The time of the latest event, or of the mission's end. */
  latest = 0;
  /** Whether the watcher is connected to NATS. Unknown until it has caught up, and in a recording. */
  connected: boolean | undefined;
  measuredTimings: readonly MeasuredTiming[] = [];
  usualTimes = new UsualTimes([]);
  readonly search: Planning[] = [];
  readonly notices: (Notice & { readonly time: number })[] = [];
  readonly milestones: Milestone[] = [];
  private readonly pulses: (Pulse & { readonly time: number })[] = [];
  private connectedSince = Infinity;

  constructor(readonly mission: string) {}

  get state(): State {
    return this.milestones.at(-1)?.state ?? 'PLANNING';
  }

  get ended(): boolean {
    return hasEnded(this.state);
  }

  /** Whether the mission needs a coordinator, and none has sent anything recently. */
  get coordinatorSilent(): boolean {
    const lastHeard = Math.max(this.connectedSince, this.pulses.at(-1)?.time ?? 0, this.milestones.at(-1)?.time ?? 0);
    return this.state !== 'PLANNING' && !this.ended && this.latest - lastHeard > SILENCE_MS;
  }

  secondsAt(time: number): number {
    return Math.max(0, time - (this.began ?? Infinity)) / 1000;
  }

  add(event: CompactEvent): void {
    if (event.type === 'notice') this.notices.push(event);
    if (event.type === 'target') this.instance = event.instance;
    if (this.ended) return;
    const time = (this.latest = Math.max(this.latest, event.time));
    switch (event.type) {
      case 'opening':
        if (this.planIndex) return;
        this.opened = true;
        this.name = event.name;
        this.repairs = event.repairs;
        this.search.length = 0;
        return;
      case 'site':
        this.site = event;
        return;
      case 'planning':
        return void this.search.push(event);
      case 'planEnd':
        if (this.state !== 'PLANNING') return;
        this.reason = event.failure;
        return void this.milestones.push({ time, state: event.failure ? 'FAILED' : 'QUEUED', timestep: 0 });
      case 'plan':
        this.instance = event.plan.instance;
        this.planIndex = indexPlan(event.plan);
        this.measuredTimings = this.planIndex.tracks.map((track) => new MeasuredTiming(track));
        this.usualTimes = new UsualTimes(this.planIndex.tracks);
        return;
      case 'progress':
        return this.applyProgress(event, time);
      case 'report':
        return this.confirm(event, time);
      case 'pulse':
        return void this.pulses.push({ ...event, time });
      case 'link':
        this.connected = event.connected;
        this.connectedSince = event.connected ? Math.min(this.connectedSince, time) : Infinity;
        return;
      default:
    }
  }

  snapshotAt(time = this.latest): Snapshot {
    const milestone = lastAtOrBefore(this.milestones, time) ?? { time, state: 'PLANNING', timestep: 0 };
    const lastHeard = lastAtOrBefore(this.pulses, time);
    const pulse =
      lastHeard && time - lastHeard.time < PULSE_VALID_MS && !hasEnded(milestone.state) ? lastHeard : undefined;
    const absent = new Set(pulse?.absent);
    const seconds = this.secondsAt(time);
    let [done, total] = [0, 0];
    const agents = this.measuredTimings.map(({ start, end, begun, nonWaitsBefore, track }, agent) => {
      const index = countWhile(begun, (each) => end[each]! <= seconds);
      done += nonWaitsBefore[index]!;
      total += nonWaitsBefore.at(-1)!;
      const atWork = index < begun && start[index]! <= seconds;
      const spent = atWork ? seconds - start[index]! : 0;
      const usual = atWork ? this.usualTimes.of(track, index) : undefined;
      const late = usual !== undefined && spent > Math.max(LATE.leastSeconds, LATE.times * usual);
      const busy = late ? 'late' : atWork ? 'working' : 'waiting';
      const state: AgentState = index === track.begun ? 'done' : absent.has(agent) ? 'absent' : busy;
      return { state, index, seconds: spent };
    });
    const building = milestone.state === 'BUILDING';
    const atWork = agents.flatMap(({ seconds: spent }, agent) => (spent > 0 ? [agent] : []));
    const stepsLeft = (this.planIndex?.plan.makespan ?? 0) - milestone.timestep;
    return {
      ...milestone,
      time,
      seconds: total > 0 && done === total ? this.buildSeconds : seconds,
      plannedSeconds: this.usualTimes.upTo(milestone.timestep),
      secondsLeft: building && milestone.timestep > 0 ? (seconds / milestone.timestep) * stepsLeft : undefined,
      done,
      total,
      agents,
      waitingFor: building ? (pulse?.waitingFor ?? atWork) : [...absent],
      worldAbsent: pulse?.worldAbsent ?? false,
    };
  }

  /** The coordinator's figure once it is final, so that every display shows the same time. */
  private get buildSeconds(): number {
    if (this.progress && (this.state === 'VERIFYING' || this.ended)) return this.progress.buildSeconds;
    return this.secondsAt(this.latest);
  }

  private applyProgress(progress: Progress, time: number): void {
    const { state, barrier, released, confirmed, buildSeconds } = progress;
    this.progress = progress;
    this.reason = progress.reason;
    if (released.some((count) => count > 0)) this.began ??= time - buildSeconds * 1000;
    const seconds = this.secondsAt(time);
    const makespan = this.planIndex?.plan.makespan ?? 0;
    let frontier = this.began === undefined ? 0 : makespan;
    this.measuredTimings.forEach((timing, agent) => {
      timing.release(released[agent] ?? 0, seconds);
      timing.confirm(confirmed[agent] ?? 0, seconds);
      frontier = Math.min(frontier, timing.track.start[timing.completed] ?? makespan);
    });
    const timestep = frontier === makespan ? makespan : (barrier?.timestep ?? frontier);
    const last = this.milestones.at(-1);
    if (last?.state !== state || last.timestep !== timestep) this.milestones.push({ time, state, timestep });
  }

  private confirm(report: { agent: number; index: number; milliseconds: number }, time: number): void {
    const { agent, index, milliseconds } = report;
    const timing = this.measuredTimings[agent];
    if (!timing || index !== timing.completed || index >= timing.begun) return;
    timing.confirm(index + 1, this.secondsAt(time));
    this.usualTimes.record(timing.track, index, milliseconds / 1000);
  }
}

function lastAtOrBefore<T extends { readonly time: number }>(items: readonly T[], time: number): T | undefined {
  return items[countWhile(items.length, (each) => items[each]!.time <= time) - 1];
}
