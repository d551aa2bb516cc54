// Summarises missions from what their streams hold.
import { NewerVersionError, type Progress, type State } from '@mound/mission/protocol';
import type { Bus } from './bus';
import type { Mission } from './mission';
import { DEFAULT_CREW } from './names';
import { fetchPlanMarkers } from './plans';
import { listStreams } from './retention';

export interface MissionSummary {
  readonly id: string;
  /** Of its `Opening`. It tells the mission from an earlier one of the same name. */
  readonly attempt: string;
  readonly crew: string;
  /** The structure's name, or empty. */
  readonly name: string;
  /** In milliseconds since 1970. */
  readonly opened: number;
  readonly state: State;
  /** Why it failed or was aborted. */
  readonly reason: string;
  /** It failed because the site was found changed, or the read-back had mismatches. */
  readonly damaged?: boolean;
  /** The failed mission whose site it takes over. */
  readonly repairs?: string;
  /** 0 until there is a plan. */
  readonly agents: number;
  readonly makespan: number;
  /** The coordinator's latest journal entry. */
  readonly progress?: Progress;
}

type ListedMission = MissionSummary & { readonly key: string };

/** How a mission stands, or `undefined` if there is none of that name. */
export async function summarize(mission: Mission): Promise<MissionSummary | undefined> {
  const markers = await fetchPlanMarkers(mission);
  if (!markers) return undefined;
  const { attempt, crew, name, repairs } = markers.opening.message;
  const end = markers.end?.message;
  const progress = await mission.latest('progress');
  return {
    id: mission.id,
    attempt,
    crew: crew || DEFAULT_CREW,
    name,
    opened: markers.opening.time,
    state: progress?.state ?? (!end ? 'PLANNING' : end.failure ? 'FAILED' : 'QUEUED'),
    reason: progress?.reason ?? end?.failure ?? '',
    damaged: progress?.damaged,
    repairs,
    agents: end?.actions.length ?? 0,
    makespan: end?.makespan ?? 0,
    progress,
  };
}

/**
 * Oldest first. Missions of a newer protocol are left out; asked for by name, they are refused. `except` holds the
 * `key` of each mission to leave out, which a later mission of the same name does not share.
 */
export async function listMissions(bus: Bus, except?: ReadonlySet<string>): Promise<ListedMission[]> {
  const live = (await listStreams(bus)).filter(({ key, expired }) => !expired && !except?.has(key));
  const summaries = await Promise.all(
    live.map(async ({ id, key }) => {
      const summary = await summarize(bus.mission(id)).catch((error: unknown) => {
        if (!(error instanceof NewerVersionError)) throw error;
      });
      return summary ? [{ ...summary, key }] : [];
    }),
  );
  return summaries.flat().sort((a, b) => a.opened - b.opened);
}
