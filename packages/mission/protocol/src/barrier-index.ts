// The order in which actions are released. A barrier index combines a timestep and a phase within it into one number.
import type { Barrier, Instruction, InstructionKind, Rules } from './generated/schema';

const PHASES = 3;

// A classic agent may step onto a column as it changes, and enter where another leaves or walks off.
const CLASSIC_PHASES: Partial<Record<InstructionKind, number>> = { MOVE: 1, ENTER: 2 };

/** The index of the barrier that releases an action. */
export function barrierIndexOf({ kind, start }: Pick<Instruction, 'kind' | 'start'>, rules: Rules): number {
  return start * PHASES + (rules === 'CLASSIC' ? (CLASSIC_PHASES[kind] ?? 0) : 0);
}

/** -1 before the first barrier. */
export function indexOfBarrier(barrier: Barrier | undefined): number {
  return barrier ? barrier.timestep * PHASES + barrier.phase : -1;
}

export function barrierAt(barrierIndex: number): Barrier {
  return { timestep: Math.floor(barrierIndex / PHASES), phase: barrierIndex % PHASES };
}
