// The order in which actions are acted out. A stage is a timestep and a phase in one number.
import type { Barrier, Instruction, InstructionKind, Rules, State } from './generated/schema';

const PHASES = 3;

// A classic agent may step onto a column as it changes, and enter where another leaves or walks off.
const CLASSIC_PHASES: Partial<Record<InstructionKind, number>> = { MOVE: 1, ENTER: 2 };

/** The stage at which an action begins. */
export function stageOf({ kind, start }: Pick<Instruction, 'kind' | 'start'>, rules: Rules): number {
  return start * PHASES + (rules === 'CLASSIC' ? (CLASSIC_PHASES[kind] ?? 0) : 0);
}

/** -1 before the first barrier. */
export function stageOfBarrier(barrier: Barrier | undefined): number {
  return barrier ? barrier.timestep * PHASES + barrier.phase : -1;
}

export function barrierAt(stage: number): Barrier {
  return { timestep: Math.floor(stage / PHASES), phase: stage % PHASES };
}

export type EndState = Extract<State, 'BUILT' | 'FAILED' | 'ABORTED'>;

export function hasEnded(state: State | undefined): state is EndState {
  return state === 'BUILT' || state === 'FAILED' || state === 'ABORTED';
}
