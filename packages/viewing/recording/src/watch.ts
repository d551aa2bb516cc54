// Reads a mission from NATS as events: first those that are stored, then live ones until it ends.
import { fetchPlan, fetchInstance, fetchPlanMarkers, follow, missionLostError, sleep } from '@mound/mission/bus';
import type { Mission, MissionEvent } from '@mound/mission/bus';
import { InputError, InvalidPlanError } from '@mound/model/core';
import type { WatchEvent } from '@mound/viewing/playback';
import { hasEnded, type MessageOf } from '@mound/mission/protocol';

export interface WatchOptions {
  readonly signal: AbortSignal;
  /** If the history has more events than this, emit only the plan, the notices and the latest state. */
  readonly longestHistory?: number;
}

/** If it returns a promise, reading waits for that. */
type Listener = (event: WatchEvent) => unknown;

const LINK_MS = 1000;
/** How long to wait for the `stateChange` after the last journal entry. None comes if the coordinator dies first. */
const FINAL_EVENT_MS = 1000;

/** Waits for a mission that does not exist yet, and survives a lost connection. Throws if NATS loses the mission. */
export async function watchMission(mission: Mission, options: WatchOptions, listener: Listener): Promise<void> {
  await new Watcher(mission, options, listener).run();
}

const isInvalid = (error: unknown): error is Error => error instanceof InvalidPlanError || error instanceof InputError;

class Watcher {
  private readonly finished = new AbortController();
  private readonly signal: AbortSignal;
  private after = 0;
  private phase: 'unopened' | 'opened' | 'planning' | 'planned' | 'ended' = 'unopened';
  /** How far the server's clock is ahead of this one. */
  private skew: number | undefined;

  constructor(
    private readonly mission: Mission,
    private readonly options: WatchOptions,
    private readonly listener: Listener,
  ) {
    this.signal = AbortSignal.any([options.signal, this.finished.signal]);
  }

  async run(): Promise<void> {
    const { mission, signal } = this;
    await this.skipLongHistory();
    for await (const event of follow(mission, { after: this.after, storedOnly: true, signal })) await this.emit(event);
    if (signal.aborted) return;
    try {
      await Promise.race([this.followLive(), this.emitPulses(), this.emitLinkStatus()]);
    } finally {
      this.finished.abort();
    }
  }

  private now(): number {
    return Date.now() + (this.skew ?? 0);
  }

  private async skipLongHistory(): Promise<void> {
    const { mission, options } = this;
    const { stored: last } = await mission.last('progress');
    const outline = last && last.seq > (options.longestHistory ?? Infinity) && (await fetchPlanMarkers(mission));
    if (!outline || !outline.end) return;
    await this.emit(outline.opening);
    await this.emit(outline.end);
    for await (const notice of mission.read('notice', 0, last.seq)) await this.emit(notice);
    await this.emit(last);
  }

  private async followLive(): Promise<void> {
    for await (const event of follow(this.mission, { after: this.after, signal: this.signal })) {
      // The event with the least delay gives the best estimate of the clock skew.
      this.skew = Math.max(this.skew ?? -Infinity, event.time - Date.now());
      await this.emit(event);
    }
  }

  /** Never resolves, and rejects if the listener throws. */
  private emitPulses(): Promise<never> {
    return new Promise((_resolve, reject) => {
      const emit = async (pulse: MessageOf<'pulse'>): Promise<unknown> =>
        await this.listener({ ...pulse, time: this.now() });
      this.signal.addEventListener(
        'abort',
        this.mission.listen('pulse', (pulse) => void emit(pulse).catch(reject)),
      );
    });
  }

  private async emitLinkStatus(): Promise<void> {
    const { mission, signal } = this;
    let checking = false;
    let isLost = false;
    while (!signal.aborted) {
      if (isLost) throw missionLostError(mission);
      await this.listener({ type: 'link', time: this.now(), connected: mission.bus.connected });
      await sleep(LINK_MS, signal);
      mission.bus.check();
      if (checking || this.phase === 'unopened' || signal.aborted) continue;
      // Not awaited: without a connection the answer takes as long as the outage, and the link must say so meanwhile.
      checking = true;
      mission.last('opening').then(
        ({ tail }) => ([checking, isLost] = [false, tail === 0]),
        () => (checking = false),
      );
    }
  }

  private async emit({ seq, time, message }: MissionEvent): Promise<void> {
    this.after = seq;
    await this.listener({ ...message, seq, time });
    const open = this.phase !== 'planned' && this.phase !== 'ended';
    if (message.type === 'opening' && open) this.phase = 'opened';
    if (message.type === 'planEnd' && open && !message.failure) return this.emitPlan(time);
    if (this.phase === 'opened' && message.type !== 'opening') await this.emitTarget(time);
    if (message.type === 'planEnd' && open) this.finished.abort();
    if (message.type === 'stateChange' && this.phase === 'ended') this.finished.abort();
    if (message.type === 'progress' && hasEnded(message.state)) {
      this.phase = 'ended';
      void sleep(FINAL_EVENT_MS, this.signal).then(() => this.finished.abort());
    }
  }

  private async emitTarget(time: number): Promise<void> {
    this.phase = 'planning';
    const instance = await this.unlessInvalid(fetchInstance(this.mission), time);
    if (instance) await this.listener({ type: 'target', time, instance });
  }

  private async emitPlan(time: number): Promise<void> {
    this.phase = 'planned';
    const fetched = await this.unlessInvalid(fetchPlan(this.mission), time);
    if (fetched) await this.listener({ type: 'plan', time, plan: fetched.plan });
  }

  /**
   * Reports an invalid plan as a fault. Anyone may publish a plan, and only the coordinator ends a mission over one.
   */
  private async unlessInvalid<T>(fetching: Promise<T>, time: number): Promise<T | undefined> {
    try {
      return await fetching;
    } catch (error) {
      if (!isInvalid(error)) throw error;
      await this.listener({ type: 'notice', time, kind: 'FAULT', text: `the plan is invalid: ${error.message}` });
      return undefined;
    }
  }
}
