// What the screen and the plain lines both say.
import {
  describeStep,
  showCount,
  showSeconds,
  type Chronicle,
  type PackedPlan,
  type Standing,
} from '@mound/viewing/playback';
import type { Planning } from '@mound/mission/protocol';

export function describeSearch({ best, lowerBounds }: Planning): string {
  return best
    ? `makespan ${best.makespan} (at least ${lowerBounds.makespan}), cost ${best.cost} (at least ${lowerBounds.cost})`
    : `no plan yet, makespan at least ${lowerBounds.makespan}`;
}

export function describePlan({ status, makespan, sumOfCosts, agents }: PackedPlan): string {
  return `${status}, makespan ${makespan}, sum of costs ${sumOfCosts}, ${showCount(agents.length, 'agent')}`;
}

export function describeAdvance({ progress, script }: Chronicle, { timestep, done, total }: Standing): string {
  const clock = progress?.sync === 'DEPENDENCIES' ? 'timestep' : 'barrier';
  return `${clock} ${timestep} of ${script?.plan.makespan ?? 0}, ${done} of ${total} actions`;
}

export function describeStraggler({ script }: Chronicle, { agents }: Standing, agent: number): string {
  const { index, seconds } = agents[agent]!;
  return `agent ${agent} has taken ${showSeconds(seconds)} to ${describeStep(script!.tracks[agent]!, index)}`;
}

export function describeEnd({ state, reason, progress }: Chronicle): string {
  if (state !== 'BUILT' || !progress) return `${state.toLowerCase()}: ${reason}`;
  const wrong = showCount(progress.verdict?.mismatches ?? 0, 'wrong block');
  return `built in ${showSeconds(progress.buildSeconds)}${progress.simulated ? ' as a dry run' : ''}, ${wrong}`;
}

/** What is missing for the mission to go on, apart from agents. */
export function describeOutage(chronicle: Chronicle, { worldAbsent }: Standing): string | undefined {
  if (chronicle.connected === false) return 'NATS is out of reach; reconnecting';
  if (chronicle.unattended) return 'no coordinator is heard';
  return worldAbsent ? 'waiting for a world' : undefined;
}
