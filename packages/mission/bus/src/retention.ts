// Creates, expires and deletes missions' streams. NATS expires messages by itself, but never deletes an empty stream.
import type { StreamInfo } from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';
import type { Bus } from './bus';
import type { Mission } from './mission';
import { isName, STREAM_PREFIX } from './names';
import { API_ERRORS, codeOf, unlessNoStream } from './retry';
import type { Transport } from './transport';

const ABANDONED_DAYS = 14;
const CLUSTER_REPLICAS = 3;
const NO_SUITABLE_PEERS = 10005;

/** A mission that has lost its first message is of no more use. */
const hasExpired = ({ state }: StreamInfo): boolean => state.first_seq > 1;

async function remove(bus: Transport, stream: string): Promise<void> {
  await bus.withRetry(() => bus.jetStream.streams.delete(stream)).catch(unlessNoStream);
}

/** Creates a mission's stream, replacing an expired one of the same name. */
export async function createStream({ bus, id, stream }: Mission): Promise<void> {
  const add = (replicas: number): Promise<unknown> =>
    bus.withRetry(() =>
      bus.jetStream.streams.add({
        name: stream,
        subjects: [`mound.${id}.plan.>`, `mound.${id}.event.>`],
        max_age: nanos(ABANDONED_DAYS * 86_400_000),
        num_replicas: replicas,
      }),
    );
  const old = await bus.withRetry(() => bus.jetStream.streams.info(stream)).catch(unlessNoStream);
  if (old && hasExpired(old)) await remove(bus, stream);
  try {
    await add(bus.nats.info?.cluster ? CLUSTER_REPLICAS : 1);
  } catch (error) {
    if (codeOf(error) === NO_SUITABLE_PEERS) await add(1);
    else if (codeOf(error) !== API_ERRORS.streamExists) throw error;
  }
}

/** Has the mission's first message expire this long from now, and the others after it. */
export async function expireAfter({ bus, stream }: Mission, seconds: number): Promise<void> {
  await bus.withRetry(async () => {
    const { state } = await bus.jetStream.streams.info(stream);
    const age = Math.max(0, Date.parse(state.last_ts) - Date.parse(state.first_ts));
    const limit = nanos(Math.ceil(age + seconds * 1000));
    await bus.jetStream.streams.update(stream, { max_age: limit, duplicate_window: Math.min(limit, nanos(1000)) });
  });
}

export async function listStreams(bus: Bus): Promise<{ id: string; expired: boolean }[]> {
  return bus.withRetry(async () => {
    const found = [];
    for await (const info of bus.jetStream.streams.list()) {
      const { config } = info;
      const id = config.name.slice(STREAM_PREFIX.length);
      if (config.name.startsWith(STREAM_PREFIX) && isName(id) && config.subjects?.includes(`mound.${id}.plan.>`)) {
        found.push({ id, expired: hasExpired(info) });
      }
    }
    return found;
  });
}

/** Deletes the streams of missions that have expired. */
export async function deleteExpiredStreams(bus: Bus): Promise<void> {
  for (const { id, expired } of await listStreams(bus)) {
    if (expired) await remove(bus, STREAM_PREFIX + id);
  }
}
