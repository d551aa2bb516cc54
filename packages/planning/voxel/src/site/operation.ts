// An action of the dismantling, with the cells that it uses. Every operation takes one timestep.
import { NO_CELL } from './site';

export interface Operation {
  readonly type: 'enter' | 'move' | 'deliver' | 'pick_up' | 'leave';
  /** The cell of the agent's feet before and after. */
  readonly from: number;
  readonly to: number;
  /** The cells that are filled or emptied: the same for a block of one cell, and `NO_CELL` if there is no block. */
  readonly first: number;
  readonly second: number;
  readonly block: number;
  /** The neighbour that the block is placed against, or `NO_CELL`. */
  readonly against: number;
  /** The air cells through which the arm goes. */
  readonly sight: readonly number[];
  /** When the cells that it changes or relies on are ready. Other agents' bodies may delay it further. */
  notBefore: number;
  time: number;
}

/** One stay on the grid. */
export interface PlannedTrip {
  readonly agent: number;
  readonly operations: readonly Operation[];
}

const NO_CELLS: readonly number[] = [];

export function operation(
  type: Operation['type'],
  from: number,
  to: number,
  work?: Pick<Operation, 'first' | 'second' | 'block' | 'against' | 'sight'>,
): Operation {
  const { first = NO_CELL, second = NO_CELL, block = 0, against = NO_CELL, sight = NO_CELLS } = work ?? {};
  return { type, from, to, first, second, block, against, sight, notBefore: 0, time: 0 };
}
