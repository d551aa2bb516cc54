// Mound's plan file. schemas/plan.schema.json describes it.
import { measure, PLAN_STATUSES, PLAN_VERSION, validatePlan } from '@mound/model/core';
import type { AgentPlan, Instance, LowerBounds, Plan } from '@mound/model/core';
import type { ParsedPlan } from '../parsed-file';
import { needHeap } from '../limits';
import { isMap, type Field } from './fields';

/** The validator's memory use for each action. */
const BYTES_PER_ACTION = 220;

const KEYS = [
  'version',
  'status',
  'makespan',
  'sumOfCosts',
  'countEntry',
  'lowerBounds',
  'engine',
  'instance',
  'agents',
] as const;
const INSTANCE_KEYS = ['name', 'heights', 'maxAgents', 'rules', 'durations', 'timestep', 'materials'] as const;
const ACTION_FIELDS = [
  ['type', 'string', true],
  ['start', 'number', true],
  ['end', 'number', true],
  ['x', 'number', false],
  ['y', 'number', false],
  ['carrying', 'boolean', false],
] as const;

/** Checks the types here, and leaves the rules to the validator. Other planners may add fields, so those pass. */
export function readPlan(root: Field): ParsedPlan {
  const fields = root.entries(KEYS, 'ignore');
  const { instance, agents: list, countEntry, lowerBounds, engine } = fields;
  fields.version?.version(PLAN_VERSION, 'a plan file');
  if (!instance || !list) return root.refuse(`this plan has no ${instance ? 'agents' : 'instance'}`);
  if (countEntry && typeof countEntry.value !== 'boolean') countEntry.expected('true or false');
  const agents = list.list().map((_, index) => readAgent(list.at(index)));
  const measured = measure(agents);
  const plan: Plan = {
    ...normaliseKeys(root, KEYS),
    version: PLAN_VERSION,
    status: fields.status?.choice(PLAN_STATUSES) ?? 'feasible',
    makespan: fields.makespan?.whole(0) ?? measured.makespan,
    sumOfCosts: fields.sumOfCosts?.whole(0) ?? measured.sumOfCosts,
    ...(lowerBounds && { lowerBounds: readBounds(lowerBounds) }),
    ...(engine && { engine: engine.text() }),
    instance: normaliseKeys(instance, INSTANCE_KEYS) as Instance,
    agents,
  };
  return { format: 'plan', plan: validated(plan) };
}

export function validated(plan: Plan): Plan {
  needHeap(plan.agents.reduce((sum, { actions }) => sum + actions.length, 0) * BYTES_PER_ACTION);
  validatePlan(plan);
  return plan;
}

function readAgent(agent: Field): AgentPlan {
  const list = agent.entries(['actions'], 'ignore').actions ?? agent.refuse('each agent needs a list of actions');
  list.list().forEach((action, index) => {
    if (!isMap(action)) return list.at(index).refuse('each action must be a map with a type, a start and an end');
    for (const [key, type, required] of ACTION_FIELDS) {
      if (typeof action[key] !== type && (required || action[key] !== undefined))
        list.at(index).at(key).expected(`a ${type}`);
    }
  });
  return { ...normaliseKeys(agent, ['actions']), actions: list.list() as AgentPlan['actions'] };
}

function readBounds(field: Field): LowerBounds {
  const { makespan, cost } = field.entries(['makespan', 'cost'], 'ignore');
  return { makespan: makespan?.whole(0) ?? 0, cost: cost?.whole(0) ?? 0 };
}

/** The map, with the known keys in their proper case. */
function normaliseKeys(map: Field, names: readonly string[]): object {
  const known = Object.entries(map.entries(names, 'ignore')) as [string, Field][];
  const spelling = new Map(known.map(([name, { path }]) => [path.at(-1), name]));
  return Object.fromEntries(
    Object.entries(map.value as object).map(([key, value]) => [spelling.get(key) ?? key, value]),
  );
}
