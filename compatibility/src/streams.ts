// Saves a mission's JetStream stream as JSON, and restores it.
//
// A copy of nats-server's store folder would not do as a fixture: its messages keep their timestamps, so the server
// would delete them once they are older than the stream's `max_age`.
import { jetstreamManager, type StreamConfig } from '@nats-io/jetstream';
import { headers, type NatsConnection } from '@nats-io/transport-node';

export interface SavedMessage {
  readonly subject: string;
  readonly headers: Record<string, string>;
  readonly base64: string;
}

export interface SavedStream {
  readonly config: StreamConfig;
  readonly messages: readonly SavedMessage[];
}

export const payloadOf = ({ base64 }: SavedMessage): Buffer => Buffer.from(base64, 'base64');

export async function saveStream(nats: NatsConnection, name: string): Promise<SavedStream> {
  const { streams } = await jetstreamManager(nats);
  const { config, state } = await streams.info(name);
  const messages: SavedMessage[] = [];
  for (let seq = 1; seq <= state.last_seq; seq++) {
    const stored = await streams.getMessage(name, { seq });
    // Headers refer to sequence numbers, which a restored stream has only if there are no gaps.
    if (!stored) throw new Error(`stream ${name} has no message ${seq}`);
    const { subject, header, data } = stored;
    const entries = (header?.keys() ?? []).map((key) => [key, header.get(key)] as const);
    messages.push({ subject, headers: Object.fromEntries(entries), base64: Buffer.from(data).toString('base64') });
  }
  return { config, messages };
}

export async function restoreStream(nats: NatsConnection, { config, messages }: SavedStream): Promise<void> {
  const manager = await jetstreamManager(nats);
  // The recording server filled these in by itself, and nats-server 2.9 does not know them.
  await manager.streams.add({ ...config, metadata: undefined, compression: undefined, consumer_limits: undefined });
  for (const message of messages) {
    const header = headers();
    for (const [key, value] of Object.entries(message.headers)) header.set(key, value);
    await manager.jetstream().publish(message.subject, payloadOf(message), { headers: header });
  }
}
