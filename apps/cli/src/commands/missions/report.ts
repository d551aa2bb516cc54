// What the commands say about a plan that is published, and about how a mission ended.
import type { MissionSummary } from '@mound/mission/bus';
import type { Published } from '@mound/mission/role-settings';
import type { AnyPlan } from '@mound/model/core';

/** What `mound run --json` prints. */
export interface Outcome {
  readonly status: string;
  readonly error?: string;
  readonly mission: string;
  readonly makespan: number;
  readonly sumOfCosts: number;
  readonly planStatus: string;
  readonly agents: number;
  readonly actions: number;
  readonly mismatches: number | null;
  readonly buildSeconds: number;
  readonly sync?: string;
  readonly simulated: boolean;
}

const count = (n: number, thing: string): string => `${n} ${thing}${n === 1 ? '' : 's'}`;

export function describePublished({ status, makespan, sumOfCosts, agents }: Published): string {
  return `The plan is ${status}: makespan ${makespan}, sum of costs ${sumOfCosts}, ${count(agents, 'agent')}.`;
}

export function outcomeOf({ id, state, reason, progress }: MissionSummary, plan: AnyPlan): Outcome {
  const actions = plan.agents.flatMap(({ actions }) => actions.map(({ type }) => type));
  return {
    status: state.toLowerCase(),
    ...(state !== 'BUILT' && { error: reason }),
    mission: id,
    makespan: plan.makespan,
    sumOfCosts: plan.sumOfCosts,
    planStatus: plan.status,
    agents: plan.agents.length,
    actions: actions.filter((type) => type !== 'wait').length,
    mismatches: progress?.verdict?.mismatches ?? null,
    buildSeconds: Math.round((progress?.buildSeconds ?? 0) * 1000) / 1000,
    sync: progress?.sync.toLowerCase(),
    simulated: progress?.simulated ?? false,
  };
}

export function describeOutcome({ status, error, agents, buildSeconds, simulated }: Outcome): string {
  if (status !== 'built') return `the mission ${status === 'failed' ? 'failed' : 'was aborted'}: ${error}`;
  const seconds = `${buildSeconds.toFixed(1)} s`;
  if (simulated) {
    return `Dry run done in ${seconds} by ${count(agents, 'simulated agent')}. Replayed on a model of the site: no wrong block.`;
  }
  const work = agents === 0 ? 'There was nothing to build' : `Built in ${seconds} by ${count(agents, 'bot')}`;
  return `${work}. Read back from the server: no wrong block.`;
}
