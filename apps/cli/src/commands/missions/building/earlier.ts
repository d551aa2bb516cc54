// Finds the mission that an earlier run left on NATS, and names those that repair it.
import { deleteStream, fetchInstance, listMissions, sleep, summarize, type Bus } from '@mound/mission/bus';
import type { Mission, MissionSummary } from '@mound/mission/bus';
import { hasEnded, PROTOCOL_VERSION, type Progress } from '@mound/mission/protocol';
import { InputError } from '@mound/model/core';
import { fingerprintOf, type State } from './state';

/** Longer than a planner or a coordinator is ever silent. */
const LISTEN_MS = 1500;
const REPAIR_SUFFIX = /-repair-(\d{1,4})$/;

const stemOf = (mission: string): string => mission.replace(REPAIR_SUFFIX, '').slice(0, 36);
const numberOf = (mission: string): number => Number(REPAIR_SUFFIX.exec(mission)?.[1] ?? 0);

/** `castle` is followed by `castle-repair-1`, and that by `castle-repair-2`. */
export const repairName = (mission: string): string => `${stemOf(mission)}-repair-${numberOf(mission) + 1}`;

/**
 * The latest mission of a build that has a plan. One that was stopped while it was planned is deleted, so that its name
 * is free. Throws if a mission is of another structure, or if another run is at work on it.
 */
export async function findEarlier(bus: Bus, { record, folder }: State): Promise<MissionSummary | undefined> {
  const first = await summarize(bus.mission(record.mission));
  const isRepair = ({ id }: MissionSummary): boolean =>
    stemOf(id) === stemOf(record.mission) && numberOf(id) > numberOf(record.mission);
  // An account may lack the right to list streams.
  const repairs = (await listMissions(bus).catch(() => [])).filter(isRepair);
  const latestFirst = [...repairs.sort((a, b) => numberOf(b.id) - numberOf(a.id)), ...(first ? [first] : [])];
  for (const summary of latestFirst) {
    const mission = bus.mission(summary.id);
    const hasPlan = summary.state !== 'PLANNING' && (summary.state !== 'FAILED' || summary.progress !== undefined);
    const instance = hasPlan && (await fetchInstance(mission));
    if (instance && fingerprintOf(instance) !== record.structure) {
      throw new InputError(`there is a mission ${summary.id} already, of another structure: choose another name`);
    }
    const mayBeInUse = record.nats === 'own' && !hasEnded(summary.state) && !(folder && summary.crew === record.crew);
    if (mayBeInUse && (await isHeard(mission))) {
      throw new InputError(`there is a mission ${summary.id} already, and it is under way: choose another name`);
    }
    if (hasPlan) return summary;
    await deleteStream(mission);
  }
  return undefined;
}

async function isHeard(mission: Mission): Promise<boolean> {
  const heard = new AbortController();
  const stops = (['pulse', 'planning'] as const).map((topic) => mission.listen(topic, () => heard.abort()));
  await sleep(LISTEN_MS, heard.signal);
  for (const stop of stops) stop();
  return heard.signal.aborted;
}

/**
 * Gives up the leases that an earlier run's processes held, so that their successors need not wait for them to lapse.
 * A lease that has been granted again since, or whose holder has spoken to the new coordinator, is not affected.
 */
export function resignLeases(
  mission: Mission,
  { worldEpoch, agentEpochs, simulated }: Progress,
  agents: boolean,
): void {
  const leases = [
    { role: 'WORLD', epoch: worldEpoch } as const,
    ...(agents ? agentEpochs : []).map((epoch, agent) => ({ role: 'AGENT', epoch, agent }) as const),
  ];
  const holder = { id: `earlier-${Date.now()}`, label: 'an earlier run', slot: '', life: 0 };
  for (const [index, lease] of leases.filter(({ epoch }) => epoch > 0).entries()) {
    const claim = { ...lease, simulated, holder, beat: index + 1, knownVersion: PROTOCOL_VERSION };
    mission.publish({ type: 'claim', ...claim, resigns: true });
  }
}
