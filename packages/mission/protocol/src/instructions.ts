// Turns a plan into each agent's queue of instructions.
import { entryOf, isVoxelPlan, stepsOf, structureOf, type AnyPlan, type Step } from '@mound/model/core';
import { packFace } from './faces';
import type { Instruction, InstructionKind } from './generated/schema';

type MaterialOf = (block: number | undefined) => string;

/** Each agent's actions, with the levels, blocks and loads that the whole plan implies. The plan must be valid. */
export function instructionsOf(plan: AnyPlan, steps: readonly (readonly Step[])[] = stepsOf(plan)): Instruction[][] {
  const { palette } = structureOf(plan.instance);
  const materialOf: MaterialOf = (block) => (block === undefined ? '' : entryOf(palette, block).block);
  const blockFields = isVoxelPlan(plan) ? voxelFields : heightMapFields;
  return steps.map((queue) =>
    queue.map((step) => {
      const { type, start, end, to, cell, brings } = step;
      const { x, y } = type === 'wait' || type === 'leave' ? { x: 0, y: 0 } : (cell ?? to);
      const kind = type.toUpperCase() as InstructionKind;
      return { kind, start, end, x, y, level: to.z, carrying: Boolean(brings?.size), ...blockFields(step, materialOf) };
    }),
  );
}

type BlockFields = Pick<Instruction, 'material' | 'z' | 'block' | 'against' | 'load'>;

/** An agent holds one block at most, which is named when it is taken. */
function heightMapFields({ type, block, brings }: Step, materialOf: MaterialOf): BlockFields {
  return { material: materialOf(type === 'pick_up' ? block : [...(brings?.keys() ?? [])][0]) };
}

function voxelFields({ cell, block, against, brings }: Step, materialOf: MaterialOf): BlockFields {
  const stacks = brings && [...brings].map(([kind, count]) => ({ block: kind, material: materialOf(kind), count }));
  return {
    material: materialOf(block),
    ...(cell && { z: cell.z, block }),
    ...(against && { against: packFace(against) }),
    ...(stacks && { load: { stacks } }),
  };
}

/** The first index from `index` on that is no wait. Waits are neither released nor reported. */
export function skipWaits(queue: readonly Instruction[], index: number): number {
  while (queue[index]?.kind === 'WAIT') index++;
  return index;
}
