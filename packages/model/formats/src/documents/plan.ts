// Mound's plan file. schemas/plan.schema.json describes version 1, and voxel-plan.schema.json version 2.
import {
  checkInstance,
  checkSameInstance,
  DEFAULT_CAPACITY,
  InputError,
  InvalidPlanError,
  measure,
  PLAN_STATUSES,
  PLAN_VERSION,
  validatePlan,
  VOXEL_PLAN_VERSION,
} from '@mound/model/core';
import type { AgentPlan, AnyInstance, AnyPlan, LowerBounds } from '@mound/model/core';
import type { ParsedPlan } from '../parsed-file';
import { needHeap } from '../limits';
import { Field, FieldError, isMap } from './fields';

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
const VOXEL_INSTANCE_KEYS = [...INSTANCE_KEYS, 'capacity', 'size', 'palette', 'target', 'initial'] as const;

type ActionFields = readonly (readonly [key: string, type: string, required: boolean])[];
const SHARED_FIELDS: ActionFields = [
  ['type', 'string', true],
  ['start', 'number', true],
  ['end', 'number', true],
  ['x', 'number', false],
  ['y', 'number', false],
];
const ACTION_FIELDS: ActionFields = [...SHARED_FIELDS, ['carrying', 'boolean', false]];
const VOXEL_ACTION_FIELDS: ActionFields = [
  ...SHARED_FIELDS,
  ['z', 'number', false],
  ['carrying', 'number', false],
  ['block', 'number', false],
  ['against', 'string', false],
];

/** Checks the types here, and leaves the rules to the validator. Other planners may add fields, so those pass. */
export function readPlan(root: Field): ParsedPlan {
  const fields = root.entries(KEYS, 'ignore');
  const { instance, agents: list, countEntry, lowerBounds, engine } = fields;
  const isVoxel = statesVoxelRules(instance);
  const version = isVoxel ? VOXEL_PLAN_VERSION : PLAN_VERSION;
  if (fields.version?.value === (isVoxel ? PLAN_VERSION : VOXEL_PLAN_VERSION)) {
    fields.version.refuse(
      `a plan has version ${VOXEL_PLAN_VERSION} under voxel rules, and ${PLAN_VERSION} under the others`,
    );
  }
  fields.version?.version(version, 'a plan file', VOXEL_PLAN_VERSION);
  if (!instance || !list) return root.refuse(`this plan has no ${instance ? 'agents' : 'instance'}`);
  if (countEntry && typeof countEntry.value !== 'boolean') countEntry.expected('true or false');
  const agents = list
    .list()
    .map((_, index) => readAgent(list.at(index), isVoxel ? VOXEL_ACTION_FIELDS : ACTION_FIELDS));
  const measured = measure(agents);
  const plan = {
    ...normaliseKeys(root, KEYS),
    version,
    status: fields.status?.choice(PLAN_STATUSES) ?? 'feasible',
    makespan: fields.makespan?.whole(0) ?? measured.makespan,
    sumOfCosts: fields.sumOfCosts?.whole(0) ?? measured.sumOfCosts,
    ...(lowerBounds && { lowerBounds: readBounds(lowerBounds) }),
    ...(engine && { engine: engine.text() }),
    instance: readPlanInstance(instance),
    agents,
  } as AnyPlan;
  return { format: 'plan', plan: validated(plan) };
}

/**
 * Reads and validates what another planner gives as a plan for an instance. It may leave the instance out. What it claims
 * to have proved is dropped. The result shares no action with the value, so later changes to that cannot reach it.
 */
export function readPlanFor(instance: AnyInstance, value: unknown): AnyPlan {
  try {
    const given = new Field(value, ['the plan']).entries(KEYS, 'ignore');
    const trusted = (['version', 'makespan', 'sumOfCosts', 'engine', 'agents'] as const).flatMap((key) =>
      given[key]?.value === undefined ? [] : [[key, given[key].value] as const],
    );
    if (given.instance?.value !== undefined) {
      const stated = readPlanInstance(given.instance);
      checkInstance(stated);
      checkSameInstance(stated, instance);
    }
    const { plan } = readPlan(new Field({ ...Object.fromEntries(trusted), instance }));
    const agents = plan.agents.map(({ actions }) => ({ actions: actions.map((action) => ({ ...action })) }));
    return { ...plan, agents } as AnyPlan;
  } catch (error) {
    if (!(error instanceof FieldError) || error.path.length < 2) throw error;
    throw new InputError(`at ${error.path.join('.')}: ${error.message}`);
  }
}

const statesVoxelRules = (instance: Field | undefined): boolean =>
  isMap(instance?.value) && instance.entries(['rules'], 'ignore').rules?.value === 'voxel';

function readPlanInstance(instance: Field): AnyInstance {
  return (
    statesVoxelRules(instance)
      ? { capacity: DEFAULT_CAPACITY, ...normaliseKeys(instance, VOXEL_INSTANCE_KEYS) }
      : normaliseKeys(instance, INSTANCE_KEYS)
  ) as AnyInstance;
}

/** Kept beside the errors and not in them, since callers of the library see those, and may print them. */
const invalidPlans = new WeakMap<InvalidPlanError, AnyPlan>();

/** The plan that a reader refused with this error. Its instance and its types are checked, but it breaks a rule. */
export function invalidPlanOf(error: InvalidPlanError): AnyPlan | undefined {
  return invalidPlans.get(error);
}

export function validated<Kind extends AnyPlan>(plan: Kind): Kind {
  needHeap(plan.agents.reduce<number>((sum, { actions }) => sum + actions.length, 0) * BYTES_PER_ACTION);
  try {
    validatePlan(plan);
  } catch (error) {
    if (error instanceof InvalidPlanError) invalidPlans.set(error, plan);
    throw error;
  }
  return plan;
}

function readAgent(agent: Field, actionFields: ActionFields): AgentPlan {
  const list = agent.entries(['actions'], 'ignore').actions ?? agent.refuse('each agent needs a list of actions');
  list.list().forEach((action, index) => {
    if (!isMap(action)) return list.at(index).refuse('each action must be a map with a type, a start and an end');
    for (const [key, type, required] of actionFields) {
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
