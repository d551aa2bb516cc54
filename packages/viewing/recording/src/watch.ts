// From NATS to sightings: a mission's history first, then what happens, until it ends.
import { fetchBriefing, fetchInstance, fetchOutline, follow, lost, nap } from '@mound/mission/bus';
import type { Mission, MissionEvent } from '@mound/mission/bus';
import { InputError, InvalidPlanError } from '@mound/model/core';
import type { Sighting } from '@mound/viewing/playback';
import { hasEnded, type MessageOf } from '@mound/mission/protocol';

export interface WatchOptions {
  readonly signal: AbortSignal;
  /** Of a history of more events than this, give only the plan, the notices and the latest state. */
  readonly longestHistory?: number;
}

/** The stream is not read on until a promise that this returns is kept. */
type Listener = (sighting: Sighting) => unknown;

const LINK_MS = 1000;
/** The change of state follows the last journal entry, unless the coordinator dies in between. */
const LAST_WORD_MS = 1000;

/** Waits for a mission that is not there yet, and bears with a lost connection. Throws if NATS loses the mission. */
export async function watchMission(mission: Mission, options: WatchOptions, listener: Listener): Promise<void> {
  await new Watcher(mission, options, listener).run();
}

const isInvalid = (error: unknown): error is Error => error instanceof InvalidPlanError || error instanceof InputError;

class Watcher {
  private readonly over = new AbortController();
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
    this.signal = AbortSignal.any([options.signal, this.over.signal]);
  }

  async run(): Promise<void> {
    const { mission, signal } = this;
    await this.skipLongHistory();
    for await (const event of follow(mission, { after: this.after, storedOnly: true, signal })) await this.pass(event);
    if (signal.aborted) return;
    try {
      await Promise.race([this.followOn(), this.passPulses(), this.keepLink()]);
    } finally {
      this.over.abort();
    }
  }

  private now(): number {
    return Date.now() + (this.skew ?? 0);
  }

  private async skipLongHistory(): Promise<void> {
    const { mission, options } = this;
    const { stored: last } = await mission.last('progress');
    const outline = last && last.seq > (options.longestHistory ?? Infinity) && (await fetchOutline(mission));
    if (!outline || !outline.end) return;
    await this.pass(outline.opening);
    await this.pass(outline.end);
    for await (const notice of mission.read('notice', 0, last.seq)) await this.pass(notice);
    await this.pass(last);
  }

  private async followOn(): Promise<void> {
    for await (const event of follow(this.mission, { after: this.after, signal: this.signal })) {
      // The event that was quickest to arrive tells the clocks' difference best.
      this.skew = Math.max(this.skew ?? -Infinity, event.time - Date.now());
      await this.pass(event);
    }
  }

  /** Settles only if the listener throws. */
  private passPulses(): Promise<never> {
    return new Promise((_resolve, reject) => {
      const pass = async (pulse: MessageOf<'pulse'>): Promise<unknown> =>
        await this.listener({ ...pulse, time: this.now() });
      this.signal.addEventListener(
        'abort',
        this.mission.listen('pulse', (pulse) => void pass(pulse).catch(reject)),
      );
    });
  }

  private async keepLink(): Promise<void> {
    const { mission, signal } = this;
    let looking = false;
    let isLost = false;
    while (!signal.aborted) {
      if (isLost) throw lost(mission);
      await this.listener({ type: 'link', time: this.now(), connected: mission.bus.connected });
      await nap(LINK_MS, signal);
      mission.bus.check();
      if (looking || this.phase === 'unopened' || signal.aborted) continue;
      // Not awaited: without a connection the answer takes as long as the outage, and the link must say so meanwhile.
      looking = true;
      mission.last('opening').then(
        ({ tail }) => ([looking, isLost] = [false, tail === 0]),
        () => (looking = false),
      );
    }
  }

  private async pass({ seq, time, message }: MissionEvent): Promise<void> {
    this.after = seq;
    await this.listener({ ...message, seq, time });
    const open = this.phase !== 'planned' && this.phase !== 'ended';
    if (message.type === 'opening' && open) this.phase = 'opened';
    if (message.type === 'planEnd' && open && !message.failure) return this.passPlan(time);
    if (this.phase === 'opened' && message.type !== 'opening') await this.passTarget(time);
    if (message.type === 'planEnd' && open) this.over.abort();
    if (message.type === 'stateChange' && this.phase === 'ended') this.over.abort();
    if (message.type === 'progress' && hasEnded(message.state)) {
      this.phase = 'ended';
      void nap(LAST_WORD_MS, this.signal).then(() => this.over.abort());
    }
  }

  private async passTarget(time: number): Promise<void> {
    this.phase = 'planning';
    const instance = await this.unlessInvalid(fetchInstance(this.mission), time);
    if (instance) await this.listener({ type: 'target', time, instance });
  }

  private async passPlan(time: number): Promise<void> {
    this.phase = 'planned';
    const briefing = await this.unlessInvalid(fetchBriefing(this.mission), time);
    if (briefing) await this.listener({ type: 'plan', time, plan: briefing.plan });
  }

  /** Anyone may publish a plan. To end the mission over a bad one is the coordinator's job. */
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
