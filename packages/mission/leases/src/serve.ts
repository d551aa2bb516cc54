// The outer loop that roles share: connect to NATS, find a mission, serve it, and with `stay` go on to the next.
import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { Alarm, Bus, type Mission, type MissionSummary, type NatsOptions } from '@mound/mission/bus';
import { MoundError } from '@mound/model/core';
import type { Holder } from '@mound/mission/protocol';
import type { RoleSettings } from '@mound/mission/role-settings';
import { setLogMission, type RoleContext } from '@mound/mission/supervisor';
import { locateMission } from './find-mission';

/** At the start, for a role whose patience has no end or is not given. */
const WAIT_FOR_NATS_SECONDS = 10;

export function newHolder({ slot }: RoleContext): Holder {
  return { id: randomUUID(), label: `process ${process.pid} on ${hostname()}`, slot: '', life: 0, ...slot };
}

/** Runs `work` with a NATS connection, and closes it. Errors are ignored once the role has been told to stop. */
export async function withBus(
  { nats, patienceSeconds }: { nats: NatsOptions; patienceSeconds?: number },
  name: string,
  { signal, log, slot }: RoleContext,
  work: (bus: Bus) => Promise<void>,
): Promise<void> {
  let bus: Bus | undefined;
  const hangUp = (): void => void (bus?.connected === false && bus.close());
  signal.addEventListener('abort', hangUp);
  try {
    bus = await Bus.connect(nats, {
      name: `mound ${name}`,
      waitSeconds: Number.isFinite(patienceSeconds) ? patienceSeconds : WAIT_FOR_NATS_SECONDS,
      hasWorked: (slot?.life ?? 1) > 1,
      onWait: log,
      patienceSeconds,
      signal,
    });
    const { address } = bus;
    bus.onConnection((connected) => log(connected ? 'NATS is back' : `lost NATS at ${address}; reconnecting`));
    await work(bus);
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    signal.removeEventListener('abort', hangUp);
    await bus?.close();
  }
}

/** Does `work` for the mission named, or for those that `find` gives. Unless it stays, a failed mission is an error. */
export async function serveMissions(
  bus: Bus,
  { mission: named, crew, stay }: RoleSettings,
  { signal, log }: RoleContext,
  find: (bus: Bus, crew: string, signal: AbortSignal) => Promise<{ id: string } | undefined>,
  work: (mission: Mission) => Promise<MissionSummary | undefined>,
): Promise<void> {
  do {
    setLogMission(log, named);
    log(named === undefined ? `waiting for a mission of crew ${crew}` : `waiting for mission ${named}`);
    const id = (await (named === undefined ? find(bus, crew, signal) : locateMission(bus, named, signal)))?.id;
    setLogMission(log, id);
    const summary = id === undefined ? undefined : await work(bus.mission(id));
    if (!summary) continue;
    const { state, reason, progress } = summary;
    const success = progress?.simulated ? 'ran through, as a dry run' : 'is built';
    const outcome = `mission ${id} ${state === 'BUILT' ? success : `${state === 'FAILED' ? 'failed' : 'was aborted'}: ${reason}`}`;
    if (state !== 'BUILT' && !stay) throw new MoundError(outcome);
    log(outcome);
  } while (stay && named === undefined && !signal.aborted);
  while (stay && !signal.aborted) await new Alarm().sleep(undefined, signal);
}
