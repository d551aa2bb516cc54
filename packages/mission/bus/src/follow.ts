// Reads a mission's stored events in order, and then follows new ones.
import type { ConsumerInfo, StoredMsg } from '@nats-io/jetstream';
import { AckPolicy, DeliverPolicy } from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';
import { unlessRefused } from './errors';
import type { Mission, Stored } from './mission';
import { streamInfo } from './retention';
import { sleep } from './retry';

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

type RawMessage = Pick<StoredMsg, 'seq' | 'subject' | 'data' | 'time'> & { readonly header?: StoredMsg['header'] };

/** The last message read. Its time tells it from one that a rolled-back store has put in its place. */
interface Cursor {
  readonly seq: number;
  readonly time?: number;
}

const BATCH = 500;
/** NATS deletes a consumer after this long if its reader was killed. */
const ORPHAN_MS = 15_000;
/** After this many consumers in a row that were refused or delivered nothing, it does without. */
const CONSUMER_TRIES = 3;
const READS_AT_ONCE = 64;
const POLL_MS = 100;
const NO_STREAM_POLL_MS = 250;

/**
 * A mission's events in the stream's order, each once, through any loss of the connection. It waits for a mission that
 * is not there yet, and goes on until the signal fires or the loop is left. The bulk of the plan is left out: fetch it
 * at the first `planEnd`. A report may be missing or doubled, so take counts from `progress`, and never lower them. If
 * the store rolls back, it goes on with what was stored since, whose `seq` may have been given before.
 */
export async function* follow(mission: Mission, options: FollowOptions = {}): AsyncGenerator<MissionEvent> {
  const { storedOnly, signal } = options;
  let cursor: Cursor = { seq: options.after ?? 0 };
  let until = Infinity;
  let fruitless = 0;
  while (!signal?.aborted) {
    const last = (await streamInfo(mission))?.state.last_seq;
    if (last === undefined) {
      if (storedOnly) return;
      await sleep(NO_STREAM_POLL_MS, signal);
      continue;
    }
    cursor = await rewind(mission, cursor, last);
    if (storedOnly) until = Math.min(until, last);
    if (cursor.seq >= until) return;
    const consumer = fruitless < CONSUMER_TRIES ? await addConsumer(mission, cursor.seq) : undefined;
    // A consumer may also be made and then deliver nothing, as when pulling from it is not permitted.
    if (!consumer || consumer.num_pending > 0) fruitless++;
    const messages = consumer ? consume(mission, consumer, options) : readWithoutConsumer(mission, cursor.seq, last);
    for await (const { seq, subject, data, header, time } of messages) {
      cursor = { seq, time: time.getTime() };
      if (consumer) fruitless = 0;
      const bulk = /^mound\.[^.]+\.plan\.(agent|columns|palette|blocks)/.test(subject);
      const message = bulk ? undefined : mission.decodeStored(subject, data, header);
      if (message) yield { seq, time: time.getTime(), message } as MissionEvent;
      if (signal?.aborted || seq >= until) return;
    }
    // The last messages may have been purged, so that `until` is never reached.
    if (storedOnly && !(await mission.rawFrom(cursor.seq + 1))) return;
    await sleep(POLL_MS, signal);
  }
}

/** Where to go on: at the cursor, or if the store has lost that message, before the first one that is newer. */
async function rewind(mission: Mission, cursor: Cursor, last: number): Promise<Cursor> {
  if (cursor.seq === 0) return cursor;
  const there = await mission.rawFrom(cursor.seq);
  const { time = there?.time.getTime() } = cursor;
  if (time === undefined) return { seq: Math.min(cursor.seq, last) };
  if (there?.time.getTime() === time) return { seq: cursor.seq, time };
  let [seen, unseen] = [0, Math.min(cursor.seq, last) + 1];
  while (unseen - seen > 1) {
    const middle = Math.floor((seen + unseen) / 2);
    const message = await mission.rawFrom(middle);
    if (message && message.time.getTime() <= time) seen = middle;
    else unseen = middle;
  }
  return { seq: seen, time };
}

/** `undefined` if NATS refuses, as when the account has as many consumers as it may. */
function addConsumer({ bus, stream, jetStream }: Mission, after: number): Promise<ConsumerInfo | undefined> {
  const config = {
    deliver_policy: DeliverPolicy.StartSequence,
    opt_start_seq: after + 1,
    ack_policy: AckPolicy.None,
    inactive_threshold: nanos(ORPHAN_MS),
    num_replicas: 1,
    mem_storage: true,
  };
  return bus.withRetry(() => jetStream.consumers.add(stream, config)).catch(unlessRefused);
}

/** Ends at the first sign of trouble, or with `storedOnly` when nothing is left, and deletes the consumer. */
async function* consume(
  { bus, stream, jetStream }: Mission,
  info: ConsumerInfo,
  { storedOnly, signal }: FollowOptions,
): AsyncGenerator<RawMessage> {
  const messages = await jetStream
    .jetstream()
    .consumers.getConsumerFromInfo(info)
    // The server writes its `max_request_batch` into each consumer.
    .consume({ max_messages: Math.min(BATCH, info.config.max_batch || BATCH), expires: 5000, idle_heartbeat: 1000 });
  let deleting: Promise<unknown> | undefined;
  // The request goes out at once, since the connection may be closed before this generator runs again.
  const stop = (): void => {
    messages.stop();
    deleting ??= jetStream.consumers.delete(stream, info.name).catch(() => undefined);
  };
  const stopAtTrouble = async (): Promise<void> => {
    const harmless = ['next', 'heartbeat', 'discard', 'debug'];
    for await (const { type } of messages.status()) if (!harmless.includes(type)) stop();
  };
  void stopAtTrouble();
  const unwatch = bus.onConnection(stop);
  signal?.addEventListener('abort', stop);
  try {
    if (signal?.aborted || (storedOnly && info.num_pending === 0)) return;
    let delivered = 0;
    for await (const { seq, subject, data, headers, time, info: delivery } of messages) {
      if (delivery.deliverySequence !== ++delivered) return;
      yield { seq, subject, data, header: headers, time };
      if (storedOnly && delivery.pending === 0) return;
    }
  } catch {
    // The next consumer is asked for with `withRetry`, which names a cause that lasts.
    bus.check();
  } finally {
    signal?.removeEventListener('abort', stop);
    unwatch();
    stop();
  }
}

/** Slower than a consumer, and subject to none of their limits. */
async function* readWithoutConsumer(mission: Mission, after: number, last: number): AsyncGenerator<RawMessage> {
  while (after < last) {
    const places = Array.from({ length: Math.min(READS_AT_ONCE, last - after) }, (_, index) => after + 1 + index);
    for (const message of await Promise.all(places.map((seq) => mission.rawFrom(seq)))) {
      if (!message) return;
      if (message.seq <= after) continue;
      after = message.seq;
      yield message;
    }
  }
}
