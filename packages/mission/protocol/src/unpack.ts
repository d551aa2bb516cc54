// From messages to instances and plans. Anyone may have sent them, so nothing is trusted.
import { checkInstance, InvalidPlanError, LIMITS, measure, PLAN_VERSION, validatePlan } from '@mound/model/core';
import type { Action, Instance, Plan, PlanStatus, Rules } from '@mound/model/core';
import type { Message } from './codec';
import type { Instruction, Opening, PlanEnd } from './generated/schema';
import { instructionsOf } from './instructions';

/** A valid plan, and each agent's instructions with all materials filled in. */
export interface ValidatedPlan {
  readonly plan: Plan;
  readonly instructions: readonly (readonly Instruction[])[];
}

/** Adds a run if it is the next one. So a copy changes nothing, and a gap shows as a list that ends too soon. */
export function appendRun<T>(list: T[], first: number, run: readonly T[]): boolean {
  if (first !== list.length) return false;
  for (const item of run) list.push(item);
  return true;
}

export function unpackInstance(opening: Opening, messages: readonly Message[]): Instance {
  const { width, depth, maxAgents, name, timestep, palette } = opening;
  if (Math.max(width, depth) > LIMITS.side) {
    throw new InvalidPlanError('format', `the grid is ${width} × ${depth}, and the limit is ${LIMITS.side} a side`);
  }
  const heights: number[] = [];
  const blocks: number[] = [];
  for (const message of messages) {
    if (message.type === 'columns' && appendRun(heights, message.first, message.heights)) {
      appendRun(blocks, blocks.length, message.materials);
    }
  }
  if (heights.length !== width * depth) {
    throw new InvalidPlanError('format', `a grid of ${width} × ${depth} came with ${heights.length} columns`);
  }
  const rows = <T>(cells: T[]): T[][] =>
    Array.from({ length: depth }, (_, y) => cells.slice(y * width, (y + 1) * width));
  let used = 0;
  const { climb, perLevel, ...base } = opening.durations;
  const instance: Instance = {
    heights: rows(heights),
    maxAgents,
    rules: opening.rules.toLowerCase() as Rules,
    durations: { ...base, ...(climb > 0 && { climb }), ...(perLevel > 0 && { perLevel }) },
    ...(name !== '' && { name }),
    ...(timestep !== 0 && { timestep }),
    ...(palette.length > 0 && {
      materials: { palette, columns: rows(heights.map((height) => blocks.slice(used, (used += height)))) },
    }),
  };
  checkInstance(instance);
  return instance;
}

/** Throws an `InvalidPlanError` or an `InputError` unless the messages hold a whole, valid plan. */
export function unpackPlan(opening: Opening, messages: readonly Message[], end: PlanEnd): ValidatedPlan {
  const instance = unpackInstance(opening, messages);
  const queues = end.actions.map((): Instruction[] => []);
  for (const message of messages) {
    if (message.type !== 'instructions') continue;
    const queue = queues[message.agent];
    if (!queue) throw new InvalidPlanError('format', `agent ${message.agent} has instructions, but is not counted`);
    appendRun(queue, message.first, message.actions);
  }
  const agents = queues.map((queue, agent) => {
    if (queue.length === end.actions[agent]) return { actions: queue.map(actionOf) };
    throw new InvalidPlanError('format', `agent ${agent} has ${queue.length} instructions, not ${end.actions[agent]}`);
  });
  const { makespan, lowerBounds, countEntry, engine } = end;
  const plan: Plan = {
    version: PLAN_VERSION,
    instance,
    status: end.status.toLowerCase().replace('_', '-') as PlanStatus,
    makespan,
    sumOfCosts: measure(agents).sumOfCosts,
    ...(countEntry && { countEntry }),
    ...(lowerBounds && { lowerBounds }),
    ...(engine !== '' && { engine }),
    agents,
  };
  validatePlan(plan);
  const instructions = instructionsOf(plan);
  queues.forEach((queue, agent) =>
    queue.forEach((stated, index) => {
      const { level, material } = instructions[agent]![index]!;
      if (stated.level === level && (stated.material === '' || stated.material === material)) return;
      const at = { agent, index, action: agents[agent]!.actions[index]! };
      throw stated.level === level
        ? new InvalidPlanError('format', `its material must be empty${material && ` or ${material}`}`, at)
        : new InvalidPlanError('level', `it ends at level ${level}, not ${stated.level}`, at);
    }),
  );
  return { plan, instructions };
}

const TYPES = { MOVE: 'move', DELIVER: 'deliver', PICK_UP: 'pick_up', WAIT: 'wait', LEAVE: 'leave' } as const;

function actionOf({ kind, start, end, x, y, carrying }: Instruction): Action {
  switch (kind) {
    case 'UNKNOWN':
      throw new InvalidPlanError('format', `the instruction at ${start} is of no known kind`);
    case 'ENTER':
      return { type: 'enter', start, end, x, y, carrying };
    case 'WAIT':
    case 'LEAVE':
      return { type: TYPES[kind], start, end };
    default:
      return { type: TYPES[kind], start, end, x, y };
  }
}
