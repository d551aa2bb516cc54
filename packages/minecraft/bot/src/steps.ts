// What a bot is asked to do, in the cells of the grid. Blocks are block states, such as `oak_log[axis=x]`.
import type { Cell, Face } from '@mound/model/core';

/** How many of each block a bot carries. */
export type Load = ReadonlyMap<string, number>;

/** Where a bot stands and what it carries between two actions. */
export interface BotState {
  /** Absent when it is parked. */
  readonly at?: Cell;
  readonly load: Load;
}

export interface MoveStep {
  readonly type: 'move';
  readonly from: Cell;
  readonly to: Cell;
}

/** `to` is above or below `from` on a pillar, where the block is under the bot's feet. Otherwise they are the same. */
export type BlockStep = Omit<MoveStep, 'type'> & {
  readonly cell: Cell;
  readonly block: string;
  /** At the step's end. */
  readonly load: Load;
} & ({ readonly type: 'deliver'; readonly against: Face } | { readonly type: 'pick_up' });

export type BotStep = MoveStep | BlockStep;
