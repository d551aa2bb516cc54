// The part of `Bus` that a `Mission` uses. `Bus` creates missions, so `Mission` depends on this interface instead.
import type { OutgoingMessage, MessageOf } from '@mound/mission/protocol';
import type { JetStreamManager } from '@nats-io/jetstream';
import type { NatsConnection } from '@nats-io/transport-node';
import type { Topic } from './names';

export type Listener<T extends Topic> = (
  message: MessageOf<T>,
  reply: (answer: OutgoingMessage) => void,
  mission: string,
) => void;

/** `Bus` documents each member. */
export interface Transport {
  readonly nats: NatsConnection;
  readonly jetStream: JetStreamManager;
  readonly address: string;
  readonly patienceSeconds: number;
  readonly connected: boolean;
  onConnection(watcher: (connected: boolean) => void): () => void;
  listen<T extends Topic>(mission: string, topic: T, listener: Listener<T>, token?: number): () => void;
  jetStreamOf(mission: string): JetStreamManager;
  check(): void;
  withRetry<T>(call: () => Promise<T>): Promise<T>;
}

/** What the functions that manage a stream use of a `Mission`. */
export interface MissionStream {
  readonly bus: Transport;
  readonly id: string;
  readonly stream: string;
  readonly jetStream: JetStreamManager;
}
