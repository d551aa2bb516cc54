// The plan validator. It shares no code with the planners, so a planner's mistake cannot be repeated here.
import { show } from '../checks';
import { checkInstance, type AnyInstance } from '../instance';
import { instanceMismatch } from '../instance-identity';
import { costOf, measure, PLAN_STATUSES, PLAN_VERSION, type Timed } from '../plan';
import { isVoxelPlan, VOXEL_PLAN_VERSION, type AnyPlan } from '../voxel-plan';
import { checkAgentActions } from './agent-rules';
import { ReplayGrid } from './grid-rules';
import { InvalidPlanError, type Located } from './violation';
import { checkVoxelActions } from './voxel-agent-rules';
import { ReplaySite } from './voxel-site-rules';

export { InvalidPlanError, type RuleName } from './violation';

/**
 * Replays a plan, and throws an `InvalidPlanError` at the first rule that it breaks (an `InputError` if its instance is
 * malformed). It checks types at run time too.
 */
export function validatePlan(plan: AnyPlan): void {
  checkFormat(plan);
  if (isVoxelPlan(plan)) {
    const { instance, agents } = plan;
    replay(agents, new ReplaySite(instance), (actions, agent, visit) =>
      checkVoxelActions(instance, agent, actions, visit),
    );
  } else {
    const { instance, agents } = plan;
    replay(agents, new ReplayGrid(instance), (actions, agent, visit) =>
      checkAgentActions(instance.heights, agent, actions, visit),
    );
  }
  checkFigures(plan);
}

/** Throws an `InvalidPlanError` unless the instance that a plan states is the one that was asked. */
export function checkSameInstance(stated: AnyInstance, asked: AnyInstance): void {
  const mismatch = instanceMismatch(stated, asked);
  if (mismatch) throw new InvalidPlanError('instance', `it is for another instance: ${mismatch}`);
}

/** The state that all agents share. It throws where a step breaks a rule. */
interface SharedState<S> {
  begin(step: S): void;
  /** Ends all the actions of one instant. */
  finish(steps: readonly S[]): void;
  checkTarget(): void;
}

/** Follows each agent on its own, and then all of them in the order of time. */
function replay<A extends Timed, S extends Located<A>>(
  agents: readonly { readonly actions: readonly A[] }[],
  state: SharedState<S>,
  follow: (actions: readonly A[], agent: number, visit: (step: S) => void) => void,
): void {
  const instants = new Map<number, { starting: S[]; ending: S[] }>();
  const instant = (time: number): { starting: S[]; ending: S[] } => {
    if (!instants.has(time)) instants.set(time, { starting: [], ending: [] });
    return instants.get(time)!;
  };
  agents.forEach(({ actions }, agent) =>
    follow(actions, agent, (step) => {
      instant(step.action.start).starting.push(step);
      instant(step.action.end).ending.push(step);
    }),
  );
  for (const [, { starting, ending }] of [...instants].sort(([a], [b]) => a - b)) {
    state.finish(ending);
    for (const step of starting) state.begin(step);
  }
  state.checkTarget();
}

function checkFormat(plan: AnyPlan): void {
  const version = plan?.instance?.rules === 'voxel' ? VOXEL_PLAN_VERSION : PLAN_VERSION;
  if (plan?.version !== version) throw new InvalidPlanError('format', `this is no plan of version ${version}`);
  checkInstance(plan.instance);
  const listed: boolean = Array.isArray(plan.agents);
  if (!listed || !plan.agents.every((agent) => Array.isArray(agent?.actions))) {
    throw new InvalidPlanError('format', 'agents must be a list, each with a list of actions');
  }
  if (!PLAN_STATUSES.includes(plan.status)) {
    throw new InvalidPlanError(
      'format',
      `the status must be one of ${PLAN_STATUSES.join(', ')}, not ${show(plan.status)}`,
    );
  }
  if (plan.agents.length > plan.instance.maxAgents) {
    throw new InvalidPlanError(
      'agent-limit',
      `it has ${plan.agents.length} agents, and the limit is ${plan.instance.maxAgents}`,
    );
  }
}

function checkFigures(plan: AnyPlan): void {
  const { makespan, sumOfCosts } = measure(plan.agents);
  if (plan.makespan !== makespan) {
    throw new InvalidPlanError('figures', `it states a makespan of ${plan.makespan}, but has ${makespan}`);
  }
  if (plan.sumOfCosts !== sumOfCosts) {
    throw new InvalidPlanError('figures', `it states a sum of costs of ${plan.sumOfCosts}, but has ${sumOfCosts}`);
  }
  const bounds = plan.lowerBounds;
  if (bounds && !(bounds.makespan <= makespan && bounds.cost <= costOf(plan))) {
    throw new InvalidPlanError('figures', 'it beats its own lower bounds');
  }
}
