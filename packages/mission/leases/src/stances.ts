import type { Stance } from '@mound/minecraft/common';
import type { Instruction } from '@mound/mission/protocol';

/** Where an agent stands and what it holds before each of its actions, and after the last. */
export function stancesOf(queue: readonly Instruction[]): Stance[] {
  const stances: Stance[] = [{}];
  for (const action of queue) stances.push(stanceAfter(stances.at(-1)!, action));
  return stances;
}

function stanceAfter(before: Stance, { kind, x, y, level, carrying, material }: Instruction): Stance {
  switch (kind) {
    case 'ENTER':
      return { at: { x, y, level }, holding: carrying ? material : undefined };
    case 'MOVE':
      return { ...before, at: { x, y, level } };
    case 'DELIVER':
      return { at: before.at };
    case 'PICK_UP':
      return { at: before.at, holding: material };
    case 'LEAVE':
      return {};
    default:
      return before;
  }
}
