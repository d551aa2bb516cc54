// The states in which a mission is over.
import type { State } from './generated/schema';

export type EndState = Extract<State, 'BUILT' | 'FAILED' | 'ABORTED'>;

export function hasEnded(state: State | undefined): state is EndState {
  return state === 'BUILT' || state === 'FAILED' || state === 'ABORTED';
}
