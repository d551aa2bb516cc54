// From messages to plans. Anyone may have sent them, so nothing is trusted.
import {
  InvalidPlanError,
  measure,
  PLAN_VERSION,
  SCAFFOLDING,
  stepsOf,
  validatePlan,
  VOXEL_PLAN_VERSION,
} from '@mound/model/core';
import type { Action, AnyPlan, PlanStatus, Step, VoxelAction } from '@mound/model/core';
import type { Message } from './codec';
import { unpackFace } from './faces';
import type { Instruction, Opening, PlanEnd } from './generated/schema';
import { instructionsOf } from './instructions';
import { appendRun } from './runs';
import { unpackInstance } from './unpack-instance';

/** A valid plan, with each agent's actions as steps on cells, and as instructions with all materials filled in. */
export interface ValidatedPlan {
  readonly plan: AnyPlan;
  readonly steps: readonly (readonly Step[])[];
  readonly instructions: readonly (readonly Instruction[])[];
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
  queues.forEach(({ length }, agent) => {
    if (length === end.actions[agent]) return;
    throw new InvalidPlanError('format', `agent ${agent} has ${length} instructions, not ${end.actions[agent]}`);
  });
  const agentsOf = <A>(convert: (instruction: Instruction) => A): { actions: A[] }[] =>
    queues.map((queue) => ({ actions: queue.map(convert) }));
  const body =
    instance.rules === 'voxel'
      ? ({ version: VOXEL_PLAN_VERSION, instance, agents: agentsOf(voxelActionOf) } as const)
      : ({ version: PLAN_VERSION, instance, agents: agentsOf(actionOf) } as const);
  const { makespan, lowerBounds, countEntry, engine } = end;
  const plan: AnyPlan = {
    ...body,
    status: end.status.toLowerCase().replace('_', '-') as PlanStatus,
    makespan,
    sumOfCosts: measure(body.agents).sumOfCosts,
    ...(countEntry && { countEntry }),
    ...(lowerBounds && { lowerBounds }),
    ...(engine !== '' && { engine }),
  };
  validatePlan(plan);
  const steps = stepsOf(plan);
  const instructions = instructionsOf(plan, steps);
  const misstatement = instance.rules === 'voxel' ? voxelMisstatement : heightMapMisstatement;
  queues.forEach((queue, agent) =>
    queue.forEach((stated, index) => {
      const implied = instructions[agent]![index]!;
      const at = { agent, index, action: plan.agents[agent]!.actions[index]! };
      if (stated.level !== implied.level) {
        throw new InvalidPlanError('level', `it ends at level ${implied.level}, not ${stated.level}`, at);
      }
      const problem = misstatement(stated, implied);
      if (problem) throw new InvalidPlanError('format', problem, at);
    }),
  );
  return { plan, steps, instructions };
}

function heightMapMisstatement(stated: Instruction, { material }: Instruction): string | undefined {
  if (stated.material === '' || stated.material === material) return undefined;
  return `its material must be empty${material && ` or ${material}`}`;
}

/** An agent acts on its own queue alone, so each field must say what the whole plan implies. */
function voxelMisstatement(stated: Instruction, implied: Instruction): string | undefined {
  const { block, material, carrying } = implied;
  if (block !== undefined && stated.block !== block) return `its block must be ${block}`;
  if (stated.material !== material) return `its material must be ${material || 'empty'}`;
  if (implied.kind !== 'ENTER') return undefined;
  if (stated.carrying !== carrying) return `carrying must be ${carrying}`;
  return showLoad(stated) === showLoad(implied) ? undefined : `its load must be ${showLoad(implied) || 'empty'}`;
}

function showLoad({ load }: Instruction): string {
  const stacks = load?.stacks.map(({ block, material, count }) => `${count} of block ${block} (${material})`);
  return stacks?.sort().join(', ') ?? '';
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

/** The validator refuses a `z` or an `against` that is missing. */
function voxelActionOf(instruction: Instruction): VoxelAction {
  const action = actionOf(instruction);
  const { level, z, block = SCAFFOLDING, against, load } = instruction;
  if (action.type === 'enter') {
    return { ...action, carrying: load?.stacks.reduce((sum, { count }) => sum + count, 0) ?? 0 };
  }
  if (!('x' in action)) return action;
  const { type, start, end, x, y } = action;
  if (type !== 'deliver') return { type, start, end, x, y, z: type === 'move' ? level : z! };
  return { type, start, end, x, y, z: z!, ...(block !== SCAFFOLDING && { block }), against: unpackFace(against)! };
}
