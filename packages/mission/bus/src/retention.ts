// Creates, expires and deletes missions' streams. NATS expires messages by itself, but never deletes an empty stream.
import { MoundError } from '@mound/model/core';
import { DiscardPolicy, type StreamInfo } from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';
import { hasCode, isStorageFull, unlessNoStream, unlessRefused } from './errors';
import { isName, STREAM_PREFIX } from './names';
import { firstReservation, LEAST_RESERVATION } from './storage';
import type { MissionStream, Transport } from './transport';

const ABANDONED_DAYS = 14;
const CLUSTER_REPLICAS = 3;

/** A mission that has lost its first message is of no more use. */
const hasExpired = ({ state }: StreamInfo): boolean => state.first_seq > 1;

const subjectsOf = (id: string): string[] => [`mound.${id}.plan.>`, `mound.${id}.event.>`];

export function streamInfo({ bus, stream, jetStream }: MissionStream): Promise<StreamInfo | undefined> {
  return bus.withRetry(() => jetStream.streams.info(stream)).catch(unlessNoStream);
}

export async function deleteStream({ bus, stream, jetStream }: MissionStream): Promise<void> {
  await bus.withRetry(() => jetStream.streams.delete(stream)).catch(unlessNoStream);
}

/** Creates a mission's stream, unless one is there that has not expired. */
export async function createStream(mission: MissionStream): Promise<void> {
  const old = await streamInfo(mission);
  if (old && !hasExpired(old)) return adopt(mission, old);
  if (old) await deleteStream(mission);
  try {
    await addStream(mission);
  } catch (error) {
    if (!isStorageFull(error) && !hasCode(error, 'streamLimit')) throw error;
    await deleteExpiredStreams(mission.bus).catch(unlessRefused);
    await addStream(mission);
  }
}

async function adopt({ bus, id, stream, jetStream }: MissionStream, { config }: StreamInfo): Promise<void> {
  const subjects = subjectsOf(id);
  if (!subjects.every((subject) => config.subjects?.includes(subject))) {
    throw new MoundError(`the stream ${stream} is there already, and does not store ${subjects.join(' and ')}`);
  }
  if (config.discard === DiscardPolicy.New || (config.max_bytes <= 0 && config.max_msgs <= 0)) return;
  // At its limit, such a stream would drop its oldest messages, which are the plan.
  await bus.withRetry(() => jetStream.streams.update(stream, { discard: DiscardPolicy.New })).catch(unlessRefused);
}

/** Only JetStream knows whether it is clustered: the client may be on a leaf node, which calls itself a cluster. */
async function addStream(mission: MissionStream): Promise<void> {
  try {
    await addReplicas(mission, CLUSTER_REPLICAS);
  } catch (error) {
    const oneMayDo = isStorageFull(error) || hasCode(error, 'noCluster', 'noSuitablePeers', 'noTier', 'streamLimit');
    if (!oneMayDo) throw error;
    await addReplicas(mission, 1);
  }
}

async function addReplicas({ bus, id, stream, jetStream }: MissionStream, replicas: number): Promise<void> {
  const config = {
    name: stream,
    subjects: subjectsOf(id),
    max_age: nanos(ABANDONED_DAYS * 86_400_000),
    num_replicas: replicas,
    discard: DiscardPolicy.New,
  };
  for (let bytes = -1; ;) {
    try {
      await bus.withRetry(() => jetStream.streams.add({ ...config, max_bytes: bytes }));
      return;
    } catch (error) {
      if (hasCode(error, 'streamExists')) return;
      if (hasCode(error, 'maxBytesRequired') && bytes < 0) bytes = await firstReservation(bus, replicas);
      else if (bytes >= 2 * LEAST_RESERVATION && (isStorageFull(error) || hasCode(error, 'noSuitablePeers')))
        bytes = Math.floor(bytes / 2);
      else throw error;
    }
  }
}

/** Has the mission's first message expire this long from now, and the others after it. Frees its unused reservation. */
export async function expireAfter(mission: MissionStream, seconds: number): Promise<void> {
  const info = await streamInfo(mission);
  if (!info) return;
  const { bus, stream, jetStream } = mission;
  const { state, config } = info;
  const age = Math.max(0, Date.parse(state.last_ts) - Date.parse(state.first_ts));
  const limit = nanos(Math.ceil(age + seconds * 1000));
  const change = {
    max_age: limit,
    duplicate_window: Math.min(limit, nanos(1000), config.duplicate_window),
    max_bytes: Math.min(config.max_bytes, state.bytes + LEAST_RESERVATION),
  };
  await bus.withRetry(() => jetStream.streams.update(stream, change));
}

/** `key` tells a mission from an earlier one of the same name. */
export async function listStreams(bus: Transport): Promise<{ id: string; key: string; expired: boolean }[]> {
  return bus.withRetry(async () => {
    const found = [];
    for await (const info of bus.jetStream.streams.list()) {
      const { config, state } = info;
      const id = config.name.slice(STREAM_PREFIX.length);
      if (config.name.startsWith(STREAM_PREFIX) && isName(id) && config.subjects?.includes(`mound.${id}.plan.>`)) {
        found.push({ id, key: `${id} ${Date.parse(state.first_ts)}`, expired: hasExpired(info) });
      }
    }
    return found;
  });
}

/** Deletes the streams of missions that have expired. */
export async function deleteExpiredStreams(bus: Transport): Promise<void> {
  for (const { id } of (await listStreams(bus)).filter(({ expired }) => expired)) {
    const mission = { bus, id, stream: STREAM_PREFIX + id, jetStream: bus.jetStream };
    // A planner may have used the name again since the list was made.
    const info = await streamInfo(mission);
    if (info && hasExpired(info)) await deleteStream(mission);
  }
}
