// Works out a bot's steps from its queue of instructions, under any rules.
import type { BotState, BotStep, Load } from '@mound/minecraft/bot';
import { neighbour, sameCell, type Face } from '@mound/model/core';
import type { Instruction } from '@mound/mission/protocol';

export interface BotSteps {
  /** Before each action, and after the last. */
  readonly states: readonly BotState[];
  /** There is no step for a wait, nor for entering and leaving, which the world role does by teleport. */
  readonly steps: readonly (BotStep | undefined)[];
}

const PARKED: BotState = { load: new Map() };

export function botStepsOf(queue: readonly Instruction[]): BotSteps {
  const states = [PARKED];
  const steps = queue.map((instruction) => {
    const before = states.at(-1)!;
    const step = stepOf(instruction, before);
    if (step) states.push({ at: step.to, load: step.type === 'move' ? before.load : step.load });
    else if (instruction.kind === 'ENTER') states.push(entered(instruction));
    else states.push(instruction.kind === 'LEAVE' ? PARKED : before);
    return step;
  });
  return { states, steps };
}

function entered({ x, y, level, carrying, material, load }: Instruction): BotState {
  const stacks = load?.stacks ?? (carrying ? [{ material, count: 1 }] : []);
  return {
    at: { x, y, z: level },
    load: stacks.reduce((sum, stack) => added(sum, stack.material, stack.count), PARKED.load),
  };
}

/** On a height map an instruction leaves out what follows: the cell is level with the agent, who holds one block. */
function stepOf(instruction: Instruction, { at, load }: BotState): BotStep | undefined {
  const { kind, x, y, level, z = level, material, against = 'DOWN' } = instruction;
  const from = at!;
  const cell = { x, y, z };
  if (kind === 'MOVE') return { type: 'move', from, to: { x, y, z: level } };
  if (kind === 'PICK_UP') {
    const to = sameCell(cell, neighbour(from, 'down')) ? cell : from;
    return { type: 'pick_up', from, to, cell, block: material, load: added(load, material, 1) };
  }
  if (kind !== 'DELIVER') return undefined;
  const block = instruction.z === undefined ? load.keys().next().value! : material;
  const to = sameCell(cell, from) ? neighbour(from, 'up') : from;
  return {
    type: 'deliver',
    from,
    to,
    cell,
    block,
    load: added(load, block, -1),
    against: against.toLowerCase() as Face,
  };
}

function added(load: Load, block: string, count: number): Load {
  const sum = new Map(load).set(block, (load.get(block) ?? 0) + count);
  if (sum.get(block) === 0) sum.delete(block);
  return sum;
}
