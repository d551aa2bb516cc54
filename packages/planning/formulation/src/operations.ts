import type { ActionType, Durations } from '@mound/model/core';
import { OFF_GRID, type ColumnGrid } from './grid';

/** An action without its time and its agent. */
export interface Operation {
  readonly type: ActionType;
  /** The column on which the agent starts. */
  readonly from: number;
  readonly level: number;
  /** Whether the agent starts with a block. */
  readonly carrying: boolean;
  /** The column entered, moved to or worked on; `from` for `wait` and `leave`. */
  readonly to: number;
  /** The height of `to` at the end. */
  readonly height: number;
  readonly duration: number;
}

/** Where an agent is, and what it holds. */
export interface AgentPose {
  readonly column: number;
  readonly level: number;
  readonly carrying: boolean;
}

const TYPE_NUMBERS: Record<ActionType, number> = { enter: 0, leave: 1, wait: 2, move: 3, deliver: 4, pick_up: 5 };

/** A number that no other operation on the grid has. */
export function operationKey(grid: ColumnGrid, operation: Omit<Operation, 'duration'>): number {
  const { type, from, level, carrying, to, height } = operation;
  const places = (from === OFF_GRID ? 0 : grid.place(from, level)) * grid.places + grid.place(to, height);
  return 12 * places + 2 * TYPE_NUMBERS[type] + Number(carrying);
}

export const isWork = ({ type }: Operation): boolean => type === 'deliver' || type === 'pick_up';

export function poseBefore({ from, level, carrying }: Operation): AgentPose | undefined {
  return from === OFF_GRID ? undefined : { column: from, level, carrying };
}

export function poseAfter(operation: Operation): AgentPose | undefined {
  const { type, from, level, carrying, to, height } = operation;
  if (type === 'leave') return undefined;
  return isWork(operation) ? { column: from, level, carrying: !carrying } : { column: to, level: height, carrying };
}

/** The height of `to` at the start. A move under the classic rules may find it changing. */
export function heightBefore({ type, height }: Operation): number {
  return type === 'deliver' ? height - 1 : type === 'pick_up' ? height + 1 : height;
}

/** A wait lasts one timestep: a longer one is several. */
export function durationOf(operation: Omit<Operation, 'duration'>, durations: Durations): number {
  const { type, level, carrying, height } = operation;
  const aloft = level * (durations.perLevel ?? 0);
  switch (type) {
    case 'wait':
      return 1;
    case 'enter':
    case 'leave':
      return durations[type];
    case 'deliver':
      return durations.deliver + aloft;
    case 'pick_up':
      return durations.pickUp + aloft;
    case 'move':
      return durations[carrying ? 'moveBlock' : 'moveEmpty'] + aloft + (height > level ? (durations.climb ?? 0) : 0);
  }
}

/** All that an agent can do anywhere on the grid. */
export function listOperations(grid: ColumnGrid, durations: Durations): Operation[] {
  const operations: Operation[] = [];
  for (let column = 0; column < grid.columns; column++) {
    for (let level = 0; level <= grid.top(column); level++) {
      for (const carrying of [false, true]) {
        const add = (type: ActionType, to: number, height: number, from = column): void => {
          const operation = { type, from, level, carrying, to, height, duration: 0 };
          operation.duration = durationOf(operation, durations);
          operations.push(operation);
        };
        add('wait', column, level);
        if (grid.isBorder(column)) {
          add('enter', column, 0, OFF_GRID);
          add('leave', column, 0);
        }
        for (const to of grid.neighbours(column)) {
          for (let height = Math.max(0, level - 1); height <= Math.min(grid.top(to), level + 1); height++) {
            add('move', to, height);
          }
          if (level < grid.top(to)) add(carrying ? 'deliver' : 'pick_up', to, carrying ? level + 1 : level);
        }
      }
    }
  }
  return operations;
}

export function costOfOperation({ type, duration }: Operation, countEntry: boolean): number {
  return type === 'enter' && !countEntry ? 0 : duration;
}
