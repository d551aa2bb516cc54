// Descriptions of a mission that the screen and the line log share.
import {
  describeAction,
  showCount,
  showSeconds,
  STATE_NAMES,
  type MissionHistory,
  type PackedPlan,
  type Snapshot,
} from '@mound/viewing/playback';
import type { Planning, State } from '@mound/mission/protocol';
import type { Circumstances } from './circumstances';

export function describeState(state: State, { isRepair }: Circumstances): string {
  return isRepair && state === 'BUILDING' ? 'Repairing' : STATE_NAMES[state];
}

export function describeSearch({ best, lowerBounds }: Planning): string {
  return best
    ? `makespan ${best.makespan} (at least ${lowerBounds.makespan}), cost ${best.cost} (at least ${lowerBounds.cost})`
    : `no plan yet, makespan at least ${lowerBounds.makespan}`;
}

export function describePlan({ status, makespan, sumOfCosts, agents }: PackedPlan): string {
  return `${status}, makespan ${makespan}, sum of costs ${sumOfCosts}, ${showCount(agents.length, 'agent')}`;
}

export function describeProgress({ progress, planIndex }: MissionHistory, { timestep, done, total }: Snapshot): string {
  const clock = progress?.sync === 'DEPENDENCIES' ? 'timestep' : 'barrier';
  return `${clock} ${timestep} of ${planIndex?.plan.makespan ?? 0}, ${done} of ${total} actions`;
}

export function describeStraggler({ planIndex }: MissionHistory, { agents }: Snapshot, agent: number): string {
  const { index, seconds } = agents[agent]!;
  return `agent ${agent} has taken ${showSeconds(seconds)} to ${describeAction(planIndex!.tracks[agent]!, index)}`;
}

export function describeEnd({ state, reason, progress }: MissionHistory): string {
  if (state !== 'BUILT' || !progress) return `${state.toLowerCase()}: ${reason}`;
  const wrong = showCount(progress.verdict?.mismatches ?? 0, 'wrong block');
  return `built in ${showSeconds(progress.buildSeconds)}${progress.simulated ? ' as a dry run' : ''}, ${wrong}`;
}

/** What is missing for the mission to go on, apart from agents. */
export function describeOutage(
  history: MissionHistory,
  { worldAbsent }: Snapshot,
  { obstacle }: Circumstances,
): string | undefined {
  if (history.connected === false) return 'NATS is out of reach; reconnecting';
  if (history.coordinatorSilent) return 'no coordinator is heard';
  return obstacle ?? (worldAbsent ? 'waiting for a world' : undefined);
}
