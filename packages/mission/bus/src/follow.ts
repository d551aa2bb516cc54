// Reads a mission's stored events in order, and then follows new ones.
import type { Mission, Stored } from './mission';
import { sleep, unlessNoStream } from './retry';

/** Plain data that survives JSON. */
export type MissionEvent = Stored<
  'opening' | 'planEnd' | 'planning' | 'progress' | 'stateChange' | 'report' | 'notice' | 'command' | 'site'
>;

export interface FollowOptions {
  /** Give only what comes after this place in the stream. 0 by default: the whole history. */
  readonly after?: number;
  /** End with the events that are stored now, and wait for no more. */
  readonly storedOnly?: boolean;
  readonly signal?: AbortSignal;
}

/**
 * A mission's events in the stream's order, each once, through any loss of the connection. It waits for a mission that
 * is not there yet, and goes on until the signal fires or the loop is left. The bulk of the plan is left out: fetch it
 * at the first `planEnd`. A report may be missing or doubled, so take counts from `progress`, and never lower them.
 */
export async function* follow(mission: Mission, options: FollowOptions = {}): AsyncGenerator<MissionEvent> {
  const { bus, stream } = mission;
  const { storedOnly, signal } = options;
  let after = options.after ?? 0;
  let until = Infinity;
  while (!signal?.aborted) {
    const messages = await bus
      .withRetry(async () => {
        if (storedOnly && until === Infinity) until = (await bus.jetStream.streams.info(stream)).state.last_seq;
        const start = { opt_start_seq: after + 1, inactive_threshold: 30_000 };
        const consumer = await bus.jetStream.jetstream().consumers.get(stream, start);
        return consumer.consume({ max_messages: 500, expires: 5000, idle_heartbeat: 2000 });
      })
      .catch(unlessNoStream);
    if (!messages) {
      if (storedOnly) return;
      await sleep(250, signal);
      continue;
    }
    const stop = (): void => messages.stop();
    const unwatch = bus.onConnection(stop);
    signal?.addEventListener('abort', stop);
    try {
      if (signal?.aborted || after >= until) return;
      for await (const { seq, subject, data, headers, time } of messages) {
        if (seq <= after) continue;
        after = seq;
        const bulk = /^mound\.[^.]+\.plan\.(agent|columns|palette|blocks)/.test(subject);
        const message = bulk ? undefined : mission.decodeStored(subject, data, headers);
        if (message) yield { seq, time: time.getTime(), message } as MissionEvent;
        if (signal?.aborted || after >= until) return;
      }
    } finally {
      signal?.removeEventListener('abort', stop);
      unwatch();
      stop();
    }
  }
}
