// Folds sightings into a mission's history, which can then be asked how things stood at any time.
import type { Instance } from '@mound/model/core';
import {
  hasEnded,
  type Notice,
  type Planning,
  type Progress,
  type Pulse,
  type Site,
  type State,
} from '@mound/mission/protocol';
import { scriptOf, type Script } from './script';
import type { CompactSighting } from './sightings';
import { Stopwatch } from './stopwatch';
import { countWhile } from './timing';

/** `late` is at work for far longer than usual. */
export type AgentState = 'working' | 'waiting' | 'late' | 'absent' | 'done';

export interface Moment {
  readonly time: number;
  readonly state: State;
  /** How far the plan has come: the barrier, or without barriers the earliest action that is not over. */
  readonly timestep: number;
}

export interface Standing extends Moment {
  /** Real seconds since the first release. They stop with the last action. */
  readonly seconds: number;
  /** What the plan up to `timestep` would take at the agents' usual pace if nobody waited. */
  readonly plannedSeconds: number | undefined;
  readonly secondsLeft: number | undefined;
  /** Actions but waits. */
  readonly done: number;
  readonly total: number;
  /** `index` is the action at hand or next, and `seconds` how long it has been at hand. */
  readonly agents: readonly { readonly state: AgentState; readonly index: number; readonly seconds: number }[];
  /** The agents that hold the others up. */
  readonly waitingFor: readonly number[];
  readonly worldAbsent: boolean;
}

const PULSE_LASTS_MS = 2500;
const SILENCE_MS = 4000;
const PACE_SAMPLES = 400;
const LATE = { times: 3, leastSeconds: 1.5 };

export class Chronicle {
  /** Whether the mission exists yet. */
  opened = false;
  name = '';
  instance: Instance | undefined;
  script: Script | undefined;
  progress: Progress | undefined;
  site: Site | undefined;
  /** Why the mission failed or was aborted. */
  reason = '';
  /** The time of the first release. */
  began: number | undefined;
  /** The time of the latest sighting, or of the end. */
  latest = 0;
  /** Whether the watcher hears NATS. Unknown until it has caught up, and in a recording. */
  connected: boolean | undefined;
  stopwatches: readonly Stopwatch[] = [];
  readonly search: Planning[] = [];
  readonly notices: (Notice & { readonly time: number })[] = [];
  readonly moments: Moment[] = [];
  private readonly pulses: (Pulse & { readonly time: number })[] = [];
  private readonly paces: number[] = [];
  private listeningSince = Infinity;

  constructor(readonly mission: string) {}

  get state(): State {
    return this.moments.at(-1)?.state ?? 'PLANNING';
  }

  get ended(): boolean {
    return hasEnded(this.state);
  }

  /** The seconds that a timestep of an action usually takes. A median, so that a stall does not count as the plan's. */
  get pace(): number | undefined {
    return this.paces.toSorted((a, b) => a - b)[this.paces.length >> 1];
  }

  /** Whether the mission needs a coordinator, and none has been heard of late. */
  get unattended(): boolean {
    const heard = Math.max(this.listeningSince, this.pulses.at(-1)?.time ?? 0, this.moments.at(-1)?.time ?? 0);
    return this.state !== 'PLANNING' && !this.ended && this.latest - heard > SILENCE_MS;
  }

  secondsAt(time: number): number {
    return Math.max(0, time - (this.began ?? Infinity)) / 1000;
  }

  add(sighting: CompactSighting): void {
    if (sighting.type === 'notice') this.notices.push(sighting);
    if (sighting.type === 'target') this.instance = sighting.instance;
    if (this.ended) return;
    const time = (this.latest = Math.max(this.latest, sighting.time));
    switch (sighting.type) {
      case 'opening':
        if (this.script) return;
        this.opened = true;
        this.name = sighting.name;
        this.search.length = 0;
        return;
      case 'site':
        this.site = sighting;
        return;
      case 'planning':
        return void this.search.push(sighting);
      case 'planEnd':
        if (this.state !== 'PLANNING') return;
        this.reason = sighting.failure;
        return void this.moments.push({ time, state: sighting.failure ? 'FAILED' : 'QUEUED', timestep: 0 });
      case 'plan':
        this.instance = sighting.plan.instance;
        this.script = scriptOf(sighting.plan);
        this.stopwatches = this.script.tracks.map((track) => new Stopwatch(track));
        return;
      case 'progress':
        return this.advance(sighting, time);
      case 'report':
        return this.confirm(sighting, time);
      case 'pulse':
        return void this.pulses.push({ ...sighting, time });
      case 'link':
        this.connected = sighting.connected;
        this.listeningSince = sighting.connected ? Math.min(this.listeningSince, time) : Infinity;
        return;
      default:
    }
  }

  standingAt(time = this.latest): Standing {
    const moment = lastBy(this.moments, time) ?? { time, state: 'PLANNING', timestep: 0 };
    const heard = lastBy(this.pulses, time);
    const pulse = heard && time - heard.time < PULSE_LASTS_MS && !hasEnded(moment.state) ? heard : undefined;
    const absent = new Set(pulse?.absent);
    const seconds = this.secondsAt(time);
    const { pace } = this;
    let [done, total] = [0, 0];
    const agents = this.stopwatches.map(({ start, end, begun, tally, track }, agent) => {
      const index = countWhile(begun, (each) => end[each]! <= seconds);
      done += tally[index]!;
      total += tally.at(-1)!;
      const atWork = index < begun && start[index]! <= seconds;
      const spent = atWork ? seconds - start[index]! : 0;
      const usual = (pace ?? 0) * (track.end[index]! - track.start[index]!);
      const late = pace !== undefined && spent > Math.max(LATE.leastSeconds, LATE.times * usual);
      const busy = late ? 'late' : atWork ? 'working' : 'waiting';
      const state: AgentState = index === track.begun ? 'done' : absent.has(agent) ? 'absent' : busy;
      return { state, index, seconds: spent };
    });
    const building = moment.state === 'BUILDING';
    const atWork = agents.flatMap(({ seconds: spent }, agent) => (spent > 0 ? [agent] : []));
    const stepsLeft = (this.script?.plan.makespan ?? 0) - moment.timestep;
    return {
      ...moment,
      time,
      seconds: total > 0 && done === total ? this.buildSeconds : seconds,
      plannedSeconds: pace === undefined ? undefined : pace * moment.timestep,
      secondsLeft: building && moment.timestep > 0 ? (seconds / moment.timestep) * stepsLeft : undefined,
      done,
      total,
      agents,
      waitingFor: building ? (pulse?.waitingFor ?? atWork) : [...absent],
      worldAbsent: pulse?.worldAbsent ?? false,
    };
  }

  /** The coordinator's own figure once it has one, so that everybody states the same. */
  private get buildSeconds(): number {
    if (this.progress && (this.state === 'VERIFYING' || this.ended)) return this.progress.buildSeconds;
    return this.secondsAt(this.latest);
  }

  private advance(progress: Progress, time: number): void {
    const { state, barrier, released, confirmed, buildSeconds } = progress;
    this.progress = progress;
    this.reason = progress.reason;
    if (released.some((count) => count > 0)) this.began ??= time - buildSeconds * 1000;
    const seconds = this.secondsAt(time);
    const makespan = this.script?.plan.makespan ?? 0;
    let frontier = this.began === undefined ? 0 : makespan;
    this.stopwatches.forEach((stopwatch, agent) => {
      stopwatch.release(released[agent] ?? 0, seconds);
      stopwatch.confirm(confirmed[agent] ?? 0, seconds);
      frontier = Math.min(frontier, stopwatch.track.start[stopwatch.over] ?? makespan);
    });
    const timestep = frontier === makespan ? makespan : (barrier?.timestep ?? frontier);
    const last = this.moments.at(-1);
    if (last?.state !== state || last.timestep !== timestep) this.moments.push({ time, state, timestep });
  }

  private confirm(report: { agent: number; index: number; milliseconds: number }, time: number): void {
    const { agent, index, milliseconds } = report;
    const stopwatch = this.stopwatches[agent];
    if (!stopwatch || index !== stopwatch.over || index >= stopwatch.begun) return;
    stopwatch.confirm(index + 1, this.secondsAt(time));
    const { start, end } = stopwatch.track;
    if (this.paces.push(milliseconds / 1000 / (end[index]! - start[index]!)) > PACE_SAMPLES) this.paces.shift();
  }
}

function lastBy<T extends { readonly time: number }>(items: readonly T[], time: number): T | undefined {
  return items[countWhile(items.length, (each) => items[each]!.time <= time) - 1];
}
