// The plan validator. It shares no code with the planners, so a planner's mistake cannot be repeated here.
import { checkInstance } from '../instance';
import { costOf, measure, PLAN_STATUSES, PLAN_VERSION, type Plan } from '../plan';
import { checkAgentActions, type ReplayedAction } from './agent-rules';
import { ReplayGrid } from './grid-rules';
import { InvalidPlanError } from './violation';

export { InvalidPlanError, type RuleName } from './violation';

/**
 * Replays a plan, and throws an `InvalidPlanError` at the first rule that it breaks (an `InputError` if its instance is
 * malformed). It checks types at run time too.
 */
export function validatePlan(plan: Plan): void {
  checkFormat(plan);
  const instants = new Map<number, { starting: ReplayedAction[]; ending: ReplayedAction[] }>();
  const instant = (time: number): { starting: ReplayedAction[]; ending: ReplayedAction[] } => {
    if (!instants.has(time)) instants.set(time, { starting: [], ending: [] });
    return instants.get(time)!;
  };
  plan.agents.forEach(({ actions }, agent) =>
    checkAgentActions(plan.instance.heights, agent, actions, (step) => {
      instant(step.action.start).starting.push(step);
      instant(step.action.end).ending.push(step);
    }),
  );

  const grid = new ReplayGrid(plan.instance);
  for (const [, { starting, ending }] of [...instants].sort(([a], [b]) => a - b)) {
    grid.finish(ending);
    for (const step of starting) grid.begin(step);
  }
  grid.checkTarget();
  checkFigures(plan);
}

function checkFormat(plan: Plan): void {
  if (plan?.version !== PLAN_VERSION)
    throw new InvalidPlanError('format', `this is no plan of version ${String(PLAN_VERSION)}`);
  checkInstance(plan.instance);
  const listed: boolean = Array.isArray(plan.agents);
  if (!listed || !plan.agents.every((agent) => Array.isArray(agent?.actions))) {
    throw new InvalidPlanError('format', 'agents must be a list, each with a list of actions');
  }
  if (!PLAN_STATUSES.includes(plan.status)) {
    throw new InvalidPlanError('format', `the status must be one of ${PLAN_STATUSES.join(', ')}`);
  }
  if (plan.agents.length > plan.instance.maxAgents) {
    throw new InvalidPlanError(
      'agent-limit',
      `it has ${plan.agents.length} agents, and the limit is ${plan.instance.maxAgents}`,
    );
  }
}

function checkFigures(plan: Plan): void {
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
