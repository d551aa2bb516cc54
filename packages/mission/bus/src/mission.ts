// Publishes and reads the messages of one mission. A message's "place" is its sequence number in the stream.
import { randomUUID } from 'node:crypto';
import { decode, encode, NewerVersionError } from '@mound/mission/protocol';
import type { OutgoingMessage, Message, MessageOf, MessageType } from '@mound/mission/protocol';
import type { JetStreamManager, JetStreamPublishOptions, MsgRequest, PubAck, StoredMsg } from '@nats-io/jetstream';
import type { MsgHdrs } from '@nats-io/transport-node';
import { explain, hasCode, isStorageFull, isTransient, unlessNoStream, unlessRefused } from './errors';
import { STREAM_PREFIX, subjectFor, subjectOf, type Topic } from './names';
import { deleteExpiredStreams } from './retention';
import { dropHistory, growStream } from './storage';
import type { Listener, Transport } from './transport';

export interface Stored<T extends MessageType = MessageType> {
  /** Its place in the mission's stream, from 1. */
  readonly seq: number;
  /** When NATS stored it, in milliseconds since 1970. */
  readonly time: number;
  readonly message: MessageOf<T>;
}

const REPLIES = { claim: 'lease', assist: 'assisted' } as const;

/** One mission's subjects and stream. Reading a mission that has no stream finds nothing. */
export class Mission {
  readonly stream: string;
  /** The JetStream domain that last acknowledged a message, if it has a name. */
  domain: string | undefined;
  /** Called the first time that storing a message has cost the mission's history, with that in words. */
  onHistoryDropped: ((text: string) => void) | undefined;
  private site: OutgoingMessage<'site'> | undefined;
  private hasDroppedHistory = false;

  constructor(
    readonly bus: Transport,
    readonly id: string,
  ) {
    this.stream = STREAM_PREFIX + id;
  }

  get jetStream(): JetStreamManager {
    return this.bus.jetStreamOf(this.id);
  }

  /** Sends at most once. The stream still stores an event, if it gets it. */
  publish(outgoing: OutgoingMessage<Topic>): void {
    if (!this.bus.nats.isClosed()) this.bus.nats.publish(subjectOf(this.id, outgoing)!, encode(outgoing));
  }

  /** Retries until JetStream acknowledges the message. A message id keeps it from being stored twice. */
  async store(outgoing: OutgoingMessage): Promise<void> {
    await this.put(outgoing, { msgID: randomUUID() });
    if (outgoing.type === 'site') this.site = outgoing;
  }

  /** Stores the `Site` again that was stored through this object, if the store has rolled back to before it. */
  async restoreSite(): Promise<void> {
    const { site } = this;
    if (site && (await this.latest('site'))?.embedded !== (site.embedded ?? '')) await this.store(site);
  }

  /** Stores a journal entry if `after` is still the last message on its subject. Returns its place, if so. */
  async append(entry: OutgoingMessage<'progress'>, after: number): Promise<number | undefined> {
    try {
      return (await this.put(entry, { expect: { lastSubjectSequence: after } })).seq;
    } catch (error) {
      if (hasCode(error, 'wrongSequence', 'sequencePending')) return undefined;
      throw error;
    }
  }

  listen<T extends Topic>(topic: T, listener: Listener<T>, agent?: number): () => void {
    return this.bus.listen(this.id, topic, listener, agent);
  }

  /** Asks once. Returns `undefined` if no answer comes. */
  async ask<T extends keyof typeof REPLIES>(
    outgoing: OutgoingMessage<T>,
    milliseconds: number,
  ): Promise<MessageOf<(typeof REPLIES)[T]> | undefined> {
    this.bus.check();
    if (!this.bus.connected) return undefined;
    try {
      const raw = await this.bus.nats.request(subjectOf(this.id, outgoing)!, encode(outgoing), {
        timeout: milliseconds,
      });
      const answer = decode(raw.data);
      return answer?.type === REPLIES[outgoing.type] ? (answer as MessageOf<(typeof REPLIES)[T]>) : undefined;
    } catch (error) {
      this.bus.check();
      if (isTransient(error)) return undefined;
      throw explain(error, `NATS at ${this.bus.address}`);
    }
  }

  /** The stored messages of one kind between two places, neither included. It needs no consumer. */
  async *read<T extends Topic>(topic: T, after = 0, before = Infinity, agent?: number): AsyncGenerator<Stored<T>> {
    for (let seq = after + 1; seq < before; seq++) {
      const raw = await this.get({ seq, next_by_subj: subjectFor(this.id, topic, agent) });
      if (!raw || raw.seq >= before) return;
      seq = raw.seq;
      const stored = this.unwrap<T>(raw);
      if (stored) yield stored;
    }
  }

  /** The last well-formed message of a kind, and the place of the last message of any form on its subject. */
  async last<T extends Topic>(topic: T, agent?: number): Promise<{ stored: Stored<T> | undefined; tail: number }> {
    const raw = await this.get({ last_by_subj: subjectFor(this.id, topic, agent) });
    const tail = raw?.seq ?? 0;
    let stored = raw && this.unwrap<T>(raw);
    // A stream reads only forwards, so search back past malformed messages in windows that double in size.
    for (let before = tail, width = 64; !stored && before > 1; before -= width, width *= 2) {
      for await (const earlier of this.read(topic, Math.max(0, before - width - 1), before, agent)) stored = earlier;
    }
    return { stored, tail };
  }

  async latest<T extends Topic>(topic: T, agent?: number): Promise<MessageOf<T> | undefined> {
    return (await this.last(topic, agent)).stored?.message;
  }

  /** The first stored message of any kind at or after a place. */
  rawFrom(seq: number): Promise<StoredMsg | undefined> {
    return this.get({ seq, next_by_subj: `mound.${this.id}.>` });
  }

  /** What a stored payload says, unless it is malformed, on the wrong subject, or a copy of a journal entry. */
  decodeStored(subject: string, data: Uint8Array, headers: MsgHdrs | undefined): Message | undefined {
    try {
      const message = decode(data);
      if (message?.type === 'progress' && !headers?.has('Nats-Expected-Last-Subject-Sequence')) return undefined;
      return message && subjectOf(this.id, message) === subject ? message : undefined;
    } catch (error) {
      // A newer version is an error only in the `Opening`, which sets the version of the whole mission.
      if (error instanceof NewerVersionError && subject !== subjectFor(this.id, 'opening')) return undefined;
      throw error;
    }
  }

  /** If storage is full, tries each way to make room, the least harmful first. */
  private async put(outgoing: OutgoingMessage, options: Partial<JetStreamPublishOptions>): Promise<PubAck> {
    const [subject, bytes] = [subjectOf(this.id, outgoing)!, encode(outgoing)];
    const remedies = [() => deleteExpiredStreams(this.bus), () => growStream(this), () => this.dropHistory()];
    for (;;) {
      try {
        const ack = await this.bus.withRetry(() => this.jetStream.jetstream().publish(subject, bytes, options));
        this.domain = ack.domain || undefined;
        return ack;
      } catch (error) {
        const remedy = remedies.shift();
        if (!isStorageFull(error) || !remedy) throw error;
        await remedy().catch(unlessRefused);
      }
    }
  }

  private async dropHistory(): Promise<void> {
    if ((await dropHistory(this)) === 0) return;
    const text = `NATS has no JetStream storage left, so mission ${this.id} drops its history to go on`;
    if (!this.hasDroppedHistory) this.onHistoryDropped?.(text);
    this.hasDroppedHistory = true;
  }

  private unwrap<T extends Topic>({ subject, data, header, seq, time }: StoredMsg): Stored<T> | undefined {
    const message = this.decodeStored(subject, data, header) as MessageOf<T> | undefined;
    return message && { seq, time: time.getTime(), message };
  }

  private async get(query: MsgRequest | { seq: number; next_by_subj: string }): Promise<StoredMsg | undefined> {
    const { bus, stream, jetStream } = this;
    return (await bus.withRetry(() => jetStream.streams.getMessage(stream, query)).catch(unlessNoStream)) ?? undefined;
  }
}
