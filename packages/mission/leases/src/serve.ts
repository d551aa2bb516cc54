// The outer loop that roles share: connect to NATS, find a mission, serve it, and with `stay` go on to the next.
import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { Alarm, Bus, summarize, type Mission, type MissionSummary, type NatsOptions } from '@mound/mission/bus';
import { MoundError } from '@mound/model/core';
import { hasEnded, type Holder } from '@mound/mission/protocol';
import type { RoleSettings } from '@mound/mission/role-settings';
import type { RoleContext } from '@mound/mission/supervisor';

const WAIT_FOR_NATS_SECONDS = 10;

export function newHolder({ slot }: RoleContext): Holder {
  return { id: randomUUID(), label: `process ${process.pid} on ${hostname()}`, slot: '', life: 0, ...slot };
}

/** Runs `work` with a NATS connection, and closes it. Errors are ignored once the role has been told to stop. */
export async function withBus(
  { nats, patienceSeconds }: { nats: NatsOptions; patienceSeconds?: number },
  name: string,
  { signal, log }: RoleContext,
  work: (bus: Bus) => Promise<void>,
): Promise<void> {
  const bus = await Bus.connect(nats, { name: `mound ${name}`, waitSeconds: WAIT_FOR_NATS_SECONDS, patienceSeconds });
  bus.onConnection((connected) => log(connected ? 'NATS is back' : `lost NATS at ${bus.address}; reconnecting`));
  const hangUp = (): void => void (bus.connected || bus.close());
  signal.addEventListener('abort', hangUp);
  try {
    await work(bus);
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    signal.removeEventListener('abort', hangUp);
    await bus.close();
  }
}

/** Finds a crew's current mission from its coordinator's pulses, which needs no permission to list streams. */
export async function discoverMission(
  bus: Bus,
  crew: string,
  signal: AbortSignal,
): Promise<{ id: string } | undefined> {
  const alarm = new Alarm();
  let heard: string | undefined;
  const stop = bus.listen('*', 'pulse', (pulse, _reply, id) => {
    if (pulse.crew !== crew) return;
    heard = id;
    alarm.ring();
  });
  try {
    while (!signal.aborted) {
      await alarm.sleep(1000, signal);
      bus.check();
      const summary = heard === undefined ? undefined : await summarize(bus.mission(heard));
      if (summary && !hasEnded(summary.state)) return summary;
      heard = undefined;
    }
    return undefined;
  } finally {
    stop();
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
    log(named === undefined ? `waiting for a mission of crew ${crew}` : `waiting for mission ${named}`);
    const id = named ?? (await find(bus, crew, signal))?.id;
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
