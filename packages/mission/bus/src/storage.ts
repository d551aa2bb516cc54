// Keeps a mission's stream within the storage that the account and the server allow.
import type { AccountLimits, PurgeOpts } from '@nats-io/jetstream';
import { isStorageFull, unlessRefused } from './errors';
import { subjectFor } from './names';
import type { MissionStream, Transport } from './transport';

/** Where each stream must reserve its size, a mission starts with no more than this, and grows if it has to. */
const FIRST_RESERVATION = 64 * 2 ** 20;
/** Of what the account has free, so that several missions fit. */
const SHARE = 1 / 4;
export const LEAST_RESERVATION = 16 * 2 ** 10;
const MOST_DELETED = 500;

/** The `max_bytes` to ask for first. The server has the last word: a role may lack the right to read the limits. */
export async function firstReservation(bus: Transport, replicas: number): Promise<number> {
  const account = await bus.withRetry(() => bus.jetStream.getAccountInfo()).catch(unlessRefused);
  const tiers = account?.tiers as Partial<Record<string, typeof account>> | undefined;
  const usage = tiers?.[`R${replicas}`] ?? account;
  if (!usage) return FIRST_RESERVATION;
  const { max_storage, storage_max_stream_bytes }: AccountLimits = usage.limits;
  const free = max_storage - Math.max(usage.storage, usage.reserved_storage ?? 0);
  const bounds = [FIRST_RESERVATION, storage_max_stream_bytes, max_storage > 0 ? Math.max(1, free * SHARE) : 0];
  return Math.max(LEAST_RESERVATION, Math.floor(Math.min(...bounds.filter((bound) => bound > 0))));
}

/** Raises the stream's `max_bytes`, if it has one, by as much as NATS allows up to double. */
export async function growStream({ bus, stream, jetStream }: MissionStream): Promise<void> {
  const { max_bytes } = (await bus.withRetry(() => jetStream.streams.info(stream))).config;
  for (let more = max_bytes; more >= LEAST_RESERVATION / 4; more = Math.floor(more / 2)) {
    try {
      await bus.withRetry(() => jetStream.streams.update(stream, { max_bytes: max_bytes + more }));
      return;
    } catch (error) {
      if (!isStorageFull(error)) throw error;
    }
  }
}

export async function purge({ bus, stream, jetStream }: MissionStream, what: PurgeOpts): Promise<number> {
  return (await bus.withRetry(() => jetStream.streams.purge(stream, what))).purged;
}

/** Deletes what a build can go on without: all that the last journal entry sums up. Returns how many messages. */
export async function dropHistory(mission: MissionStream): Promise<number> {
  // nats-server 2.9.10 still counts against the account what was purged from one subject, but not what was deleted.
  const deletesEach = mission.bus.nats.info?.version.startsWith('2.9.');
  let dropped = 0;
  for (const topic of ['progress', 'report', 'planning', 'stateChange', 'notice'] as const) {
    const [filter, keepsLast] = [subjectFor(mission.id, topic), topic === 'progress'];
    dropped += await (deletesEach
      ? deleteEach(mission, filter, keepsLast)
      : purge(mission, { filter, ...(keepsLast && { keep: 1 }) }));
  }
  return dropped;
}

/** Deletes a subject's messages one by one, up to a limit, so that a journal entry does not wait long for its room. */
async function deleteEach(
  { bus, stream, jetStream }: MissionStream,
  subject: string,
  keepsLast: boolean,
): Promise<number> {
  const next = async (seq: number): Promise<number | undefined> => {
    const query = { seq, next_by_subj: subject };
    return (await bus.withRetry(() => jetStream.streams.getMessage(stream, query)))?.seq;
  };
  let deleted = 0;
  for (let seq = await next(1); seq !== undefined && deleted < MOST_DELETED; deleted++) {
    const [current, following] = [seq, await next(seq + 1)];
    if (keepsLast && following === undefined) break;
    await bus.withRetry(() => jetStream.streams.deleteMessage(stream, current, false));
    seq = following;
  }
  return deleted;
}
