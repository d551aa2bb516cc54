// Publishes and reads the messages of one mission. A message's "place" is its sequence number in the stream.
import { randomUUID } from 'node:crypto';
import { decode, encode, NewerVersionError } from '@mound/mission/protocol';
import type { OutgoingMessage, Message, MessageOf, MessageType } from '@mound/mission/protocol';
import type { MsgRequest, StoredMsg } from '@nats-io/jetstream';
import type { MsgHdrs } from '@nats-io/transport-node';
import { STREAM_PREFIX, subjectFor, subjectOf, type Topic } from './names';
import { API_ERRORS, codeOf, isTransient, unlessNoStream } from './retry';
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

  constructor(
    readonly bus: Transport,
    readonly id: string,
  ) {
    this.stream = STREAM_PREFIX + id;
  }

  /** Sends at most once. The stream still stores an event, if it gets it. */
  publish(outgoing: OutgoingMessage<Topic>): void {
    if (!this.bus.nats.isClosed()) this.bus.nats.publish(subjectOf(this.id, outgoing)!, encode(outgoing));
  }

  /** Retries until JetStream acknowledges the message. A message id keeps it from being stored twice. */
  async store(outgoing: OutgoingMessage): Promise<void> {
    const [subject, bytes, msgID] = [subjectOf(this.id, outgoing)!, encode(outgoing), randomUUID()];
    await this.bus.withRetry(() => this.bus.jetStream.jetstream().publish(subject, bytes, { msgID }));
  }

  /** Stores a journal entry if `after` is still the last message on its subject. Returns its place, if so. */
  async append(entry: OutgoingMessage<'progress'>, after: number): Promise<number | undefined> {
    const [subject, bytes] = [subjectFor(this.id, 'progress'), encode(entry)];
    const options = { expect: { lastSubjectSequence: after } };
    try {
      return (await this.bus.withRetry(() => this.bus.jetStream.jetstream().publish(subject, bytes, options))).seq;
    } catch (error) {
      if (codeOf(error) === API_ERRORS.wrongSequence || codeOf(error) === API_ERRORS.sequencePending) return undefined;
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
      throw error;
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

  private unwrap<T extends Topic>({ subject, data, header, seq, time }: StoredMsg): Stored<T> | undefined {
    const message = this.decodeStored(subject, data, header) as MessageOf<T> | undefined;
    return message && { seq, time: time.getTime(), message };
  }

  private async get(query: MsgRequest | { seq: number; next_by_subj: string }): Promise<StoredMsg | undefined> {
    const { bus, stream } = this;
    return (
      (await bus.withRetry(() => bus.jetStream.streams.getMessage(stream, query)).catch(unlessNoStream)) ?? undefined
    );
  }
}
