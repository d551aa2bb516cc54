// Cuts an invalid plan off where it first breaks a rule, so that what comes before can be played.
import { ACTION_TYPES, extentOf, InvalidPlanError, measure, validatePlan } from '@mound/model/core';
import type { AnyInstance, AnyPlan, RuleName, VoxelAction } from '@mound/model/core';
import { feetAfter } from './packing';

/** The earliest broken rule of a plan. */
export interface Violation {
  readonly rule: RuleName;
  /** As the validator words it. */
  readonly message: string;
  /** The timestep up to which the plan holds. */
  readonly time: number;
  /** Absent if no one agent is at fault, as when the target is missed. `action` is an index among its actions. */
  readonly agent?: number;
  readonly action?: number;
  /** The cell at issue, or without `z` the column. */
  readonly place?: { readonly x: number; readonly y: number; readonly z?: number };
}

/** An action on a height map is read as one under voxel rules that has no `z`. */
type Actions = readonly VoxelAction[];

/**
 * The validator follows each agent to its end before it looks at them together, so its `error` need not be the earliest.
 * The part before an error is therefore validated again, until it holds.
 *
 * The result's makespan is the violation's time. It is fit for `packPlan` and `indexPlan`, and is no plan to build.
 */
export function playablePart(plan: AnyPlan, error: InvalidPlanError): { plan: AnyPlan; violation: Violation } {
  const { version, instance } = plan;
  const withActions = (queues: readonly Actions[], makespan: number): AnyPlan => {
    const agents = queues.map((actions) => ({ actions }));
    return { version, instance, status: 'feasible', makespan, sumOfCosts: 0, agents } as AnyPlan;
  };
  let queues = plan.agents.map(({ actions }) => actions as Actions);
  for (let violation = locate(error, instance, queues); ;) {
    const { time, agent: culprit, action } = violation;
    queues = queues.map((actions, agent) => {
      const late = actions.findIndex((_, index) => dueAt(actions, index) >= time);
      return actions.slice(0, Math.min(late < 0 ? Infinity : late, agent === culprit ? action! : Infinity));
    });
    // Agents beyond the limit have no action left.
    const completed = queues.slice(0, instance.maxAgents).map((actions) => withExit(actions, instance));
    const next = errorOf(withActions(completed, time));
    const earlier = next && locate(next, instance, completed);
    if (earlier?.agent === undefined || earlier.action! >= queues[earlier.agent]!.length) {
      const stopped = queues.map((actions) => withStop(actions, time));
      return { plan: withActions(stopped, time), violation };
    }
    violation = earlier;
  }
}

function errorOf(plan: AnyPlan): InvalidPlanError | undefined {
  try {
    validatePlan(plan);
    return undefined;
  } catch (error) {
    if (error instanceof InvalidPlanError) return error;
    throw error;
  }
}

const isOnGridAfter = (action: VoxelAction | undefined): action is VoxelAction =>
  action !== undefined && action.type !== 'leave';

/** When an action begins, or should if its start is wrong. */
function dueAt(actions: Actions, index: number): number {
  const [previous, start] = [actions[index - 1], actions[index]?.start];
  const free = Number.isSafeInteger(previous?.end) ? Math.max(0, previous!.end) : 0;
  return !isOnGridAfter(previous) && Number.isSafeInteger(start) ? Math.max(start!, free) : free;
}

function locate(error: InvalidPlanError, instance: AnyInstance, queues: readonly Actions[]): Violation {
  const { rule, message } = error;
  const [agent, action] = error.agent === undefined ? culpritOf(rule, instance, queues) : [error.agent, error.action];
  const broken = queues[agent ?? -1]?.[action!];
  const place = placeOf(message, broken, instance);
  if (agent !== undefined) return { rule, message, time: dueAt(queues[agent]!, action!), agent, action, place };
  return { rule, message, time: measure(queues.map((actions) => ({ actions }))).makespan, place };
}

/** The agent and action behind those errors that do not name theirs. */
function culpritOf(rule: RuleName, { maxAgents }: AnyInstance, queues: readonly Actions[]): number[] {
  if (rule === 'agent-limit') {
    const surplus = queues.slice(maxAgents).map((actions) => (actions.length > 0 ? dueAt(actions, 0) : Infinity));
    const first = surplus.reduce((least, time) => Math.min(least, time));
    return first === Infinity ? [] : [maxAgents + surplus.indexOf(first), 0];
  }
  for (const [agent, actions] of queues.entries()) {
    const unknown = actions.findIndex(({ type }) => !ACTION_TYPES.includes(type));
    if (rule === 'format' && unknown >= 0) return [agent, unknown];
    if (rule === 'continuity' && isOnGridAfter(actions.at(-1))) return [agent, actions.length];
  }
  return [];
}

/** The first place that the message names, or else the action's own, if that is on the grid or next to it. */
function placeOf(message: string, action: VoxelAction | undefined, instance: AnyInstance): Violation['place'] {
  const named = /\((-?\d+), (-?\d+)(?:, (-?\d+))?\)/.exec(message);
  const {
    x = NaN,
    y = NaN,
    z,
  } = named
    ? { x: Number(named[1]), y: Number(named[2]), z: named[3] === undefined ? undefined : Number(named[3]) }
    : ((action ?? {}) as Partial<NonNullable<Violation['place']>>);
  const { width, depth } = extentOf(instance);
  if (!(x >= -1 && y >= -1 && x <= width && y <= depth)) return undefined;
  return instance.rules === 'voxel' ? { x, y, z: z ?? 0 } : { x, y };
}

/**
 * Adds a walk to the western border and a `leave`, without which the validator would not look at the agents together.
 * The walk is right for the agent on its own. It may break any other rule, since it comes after all that matters.
 */
function withExit(actions: Actions, instance: AnyInstance): Actions {
  const last = actions.at(-1);
  if (!isOnGridAfter(last)) return actions;
  let [at, load] = [{ x: 0, y: 0, z: 0 }, 0];
  for (const action of actions) {
    at = feetAfter(action, at);
    if (action.type === 'enter') load = Number(action.carrying);
    else load += Number(action.type === 'pick_up') - Number(action.type === 'deliver');
  }
  const { moveBlock, moveEmpty, leave, perLevel = 0 } = instance.durations;
  const surcharge = instance.rules === 'voxel' ? perLevel * at.z : 0;
  let { end } = last;
  const lasting = (time: number): { start: number; end: number } => ({ start: end, end: (end += time + surcharge) });
  const walk: VoxelAction[] = [];
  for (let x = Math.min(at.x, extentOf(instance).width) - 1; x >= 0; x--) {
    walk.push({ type: 'move', x, y: at.y, z: at.z, ...lasting(load > 0 ? moveBlock : moveEmpty) });
  }
  return [...actions, ...walk, { type: 'leave', ...lasting(leave) }];
}

/** Keeps an agent where it is until after `time`, and ends its trip there. */
function withStop(actions: Actions, time: number): Actions {
  const last = actions.at(-1);
  if (!isOnGridAfter(last)) return actions;
  const end = Math.max(last.end, time) + 1;
  return [...actions, { type: 'wait', start: last.end, end }, { type: 'leave', start: end, end: end + 1 }];
}
