// Turns a plan into each agent's queue of instructions.
import { materialAt, NO_BLOCK, traceBlocks, type Plan } from '@mound/model/core';
import type { Instruction, InstructionKind } from './generated/schema';

/** Each agent's actions, with the levels and materials that the whole plan implies. The plan must be valid. */
export function instructionsOf(plan: Plan): Instruction[][] {
  const { handled, resting } = traceBlocks(plan);
  const heightAt = heightsOverTime(plan);
  return plan.agents.map(({ actions }, agent) => {
    let level = 0;
    return actions.map((action, index) => {
      const { type, start, end } = action;
      const { x, y } = 'x' in action ? action : { x: 0, y: 0 };
      const block = handled[agent]![index]!;
      const takes = (type === 'enter' || type === 'pick_up') && block !== NO_BLOCK;
      if (type === 'move') level = heightAt(x, y, end);
      return {
        kind: type.toUpperCase() as InstructionKind,
        start,
        end,
        x,
        y,
        level,
        carrying: type === 'enter' && takes,
        material: takes ? materialAt(plan.instance, resting[block]) : '',
      };
    });
  });
}

function heightsOverTime({ instance, agents }: Plan): (x: number, y: number, time: number) => number {
  const histories = instance.heights.map(
    (row) => new Array<{ time: number; height: number }[] | undefined>(row.length),
  );
  const changes = agents.flatMap(({ actions }) =>
    actions.flatMap((action) => (action.type === 'deliver' || action.type === 'pick_up' ? [action] : [])),
  );
  for (const { type, x, y, end } of changes.sort((a, b) => a.end - b.end)) {
    const history = (histories[y]![x] ??= []);
    history.push({ time: end, height: (history.at(-1)?.height ?? 0) + (type === 'deliver' ? 1 : -1) });
  }
  return (x, y, time) => {
    const history = histories[y]![x] ?? [];
    let [low, high] = [0, history.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (history[middle]!.time <= time) low = middle + 1;
      else high = middle;
    }
    return low === 0 ? 0 : history[low - 1]!.height;
  };
}

/** The first index from `index` on that is no wait. Waits are neither released nor reported. */
export function skipWaits(queue: readonly Instruction[], index: number): number {
  while (queue[index]?.kind === 'WAIT') index++;
  return index;
}
