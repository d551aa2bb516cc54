// Finds a mission from its coordinator's pulses. That needs no permission to list streams, and tells which JetStream
// domain keeps the mission.
import { Alarm, summarize, type Bus, type MissionSummary } from '@mound/mission/bus';
import { MoundError } from '@mound/model/core';
import { hasEnded, type Pulse } from '@mound/mission/protocol';

const POLL_MS = 200;
/** A coordinator whose stream was deleted sends a few more pulses before it notices. */
const PULSES_WITHOUT_STREAM = 10;

/** A crew's current mission. `undefined` if the signal fires first. */
export function discoverMission(bus: Bus, crew: string, signal: AbortSignal): Promise<MissionSummary | undefined> {
  return search(bus, { crew }, signal);
}

/** Waits until a mission exists. `undefined` if the signal fires first. */
export function locateMission(bus: Bus, id: string, signal: AbortSignal): Promise<MissionSummary | undefined> {
  return search(bus, { id }, signal);
}

async function search(
  bus: Bus,
  wanted: { readonly crew?: string; readonly id?: string },
  signal: AbortSignal,
): Promise<MissionSummary | undefined> {
  const alarm = new Alarm();
  const heard: { id: string; pulse: Pulse }[] = [];
  let misses = 0;
  const stop = bus.listen(wanted.id ?? '*', 'pulse', (pulse, _reply, id) => {
    if (wanted.id === undefined && pulse.crew !== wanted.crew) return;
    heard[0] = { id, pulse };
    alarm.ring();
  });
  try {
    for (; !signal.aborted; await alarm.sleep(POLL_MS, signal)) {
      bus.check();
      const { id = wanted.id, pulse } = heard.pop() ?? {};
      if (id === undefined) continue;
      const summary = await lookUp(bus, id, pulse);
      if (summary && (wanted.id !== undefined || !hasEnded(summary.state))) return summary;
      if (summary) misses = 0;
      else if (pulse && ++misses === PULSES_WITHOUT_STREAM) throw elsewhereError(bus, id, pulse);
    }
    return undefined;
  } finally {
    stop();
  }
}

async function lookUp(bus: Bus, id: string, pulse: Pulse | undefined): Promise<MissionSummary | undefined> {
  await bus.useDomain(id, undefined);
  const summary = await summarize(bus.mission(id));
  if (summary || pulse?.domain === undefined || bus.domain !== undefined) return summary;
  await bus.useDomain(id, pulse.domain);
  return summarize(bus.mission(id));
}

function elsewhereError({ address }: Bus, id: string, { domain }: Pulse): MoundError {
  const advice =
    domain === undefined
      ? 'connect to the server that keeps it, or give that server a domain'
      : `give --nats-domain ${domain}`;
  return new MoundError(
    `mission ${id} is under way, but in another JetStream domain than that of ${address}: ${advice}`,
  );
}
