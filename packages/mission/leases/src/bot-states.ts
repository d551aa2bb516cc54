import type { BotState } from '@mound/minecraft/common';
import type { Instruction } from '@mound/mission/protocol';

/** Where an agent stands and what it holds before each of its actions, and after the last. */
export function botStatesOf(queue: readonly Instruction[]): BotState[] {
  const botStates: BotState[] = [{}];
  for (const action of queue) botStates.push(botStateAfter(botStates.at(-1)!, action));
  return botStates;
}

function botStateAfter(before: BotState, { kind, x, y, level, carrying, material }: Instruction): BotState {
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
