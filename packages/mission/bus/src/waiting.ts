// Waits for a mission to be published or to end, by polling the streams. A live message only triggers an early poll.
import { MoundError } from '@mound/model/core';
import { hasEnded } from '@mound/mission/protocol';
import type { Bus } from './bus';
import type { Mission } from './mission';
import { Alarm } from './retry';
import { listMissions, summarize, type MissionSummary } from './summary';

const POLL_MS = 500;

/** The mission that a crew is building, or else its oldest that has a plan. `undefined` if the signal fires first. */
export async function awaitMission(bus: Bus, crew: string, signal: AbortSignal): Promise<MissionSummary | undefined> {
  const skipped = new Set<string>();
  const alarm = new Alarm();
  // A server that comes back may have lost the end of a mission.
  const stops = [bus.listen('*', 'planEnd', alarm.ring), bus.onConnection(() => skipped.clear())];
  try {
    while (!signal.aborted) {
      const missions = await listMissions(bus, skipped);
      const planned = missions.filter(({ state }) => state !== 'PLANNING');
      const open = planned.filter((mission) => mission.crew === crew && !hasEnded(mission.state));
      if (open.length > 0) return open.find(({ progress }) => progress) ?? open[0];
      for (const { key } of planned) skipped.add(key);
      await alarm.sleep(POLL_MS, signal);
    }
    return undefined;
  } finally {
    for (const stop of stops) stop();
  }
}

/** How a mission that exists has ended. `undefined` if the signal fires first. */
export async function awaitEnd(mission: Mission, signal: AbortSignal): Promise<MissionSummary | undefined> {
  const alarm = new Alarm();
  const stop = mission.listen('stateChange', alarm.ring);
  try {
    while (!signal.aborted) {
      const summary = await summarize(mission);
      if (!summary) throw missionLostError(mission);
      if (hasEnded(summary.state)) return summary;
      await alarm.sleep(2 * POLL_MS, signal);
    }
    return undefined;
  } finally {
    stop();
  }
}

export function missionLostError({ id, bus }: Mission): MoundError {
  return new MoundError(
    `NATS at ${bus.address} has lost mission ${id}: its stream was deleted, or was not kept on disk (see sync_interval)`,
  );
}
