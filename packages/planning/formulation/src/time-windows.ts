// Time windows (heads and tails) of the operations: the h-max heuristic of Bonet and Geffner (2001) on the delete
// relaxation, run from both ends of the plan.
import type { Instance } from '@mound/model/core';
import { ColumnGrid } from './grid';
import { listOperations, type Operation } from './operations';
import { relax, reverse, type DeleteRelaxation } from './delete-relaxation';

/** How many timesteps must pass before something, and how many must remain after it. */
export interface TimeWindow {
  readonly head: number;
  readonly tail: number;
}

/** The part of a model that is the same for every horizon. */
export interface TimeWindows {
  readonly instance: Instance;
  readonly grid: ColumnGrid;
  readonly operations: readonly (TimeWindow & { readonly operation: Operation })[];
  /** By `ColumnGrid.place`: when a column can have a height. */
  readonly places: readonly TimeWindow[];
}

/** Lets everything happen at any time, as the textbook model does. */
export function openWindows(instance: Instance): TimeWindows {
  const grid = new ColumnGrid(instance.heights);
  const operations = listOperations(grid, instance.durations).map((operation) => ({ operation, head: 0, tail: 0 }));
  return { instance, grid, operations, places: Array.from({ length: grid.places }, () => ({ head: 0, tail: 0 })) };
}

export function tightWindows(instance: Instance): TimeWindows {
  const grid = new ColumnGrid(instance.heights);
  const all = listOperations(grid, instance.durations);
  const forward = relax(grid, all);
  const backward = reverse(forward);
  const durations = all.map(({ duration }) => duration);
  // Under the classic rules, the place that a move steps onto need not exist before the move ends.
  const late = all.map(({ type, to, height }) =>
    type === 'move' && instance.rules === 'classic' ? grid.place(to, height) : NONE,
  );
  const heads = firstTimes(forward, durations, late);
  const tails = firstTimes(backward, durations, []);
  const operations = all.map((operation, index) => ({
    operation,
    head: firstStart(forward.steps[index]!.needs, heads, late[index]),
    tail: firstStart(backward.steps[index]!.needs, tails),
  }));
  return {
    instance,
    grid,
    operations: operations.filter(({ head, tail }) => head + tail < Infinity),
    places: Array.from({ length: grid.places }, (_, place) => ({ head: heads[place]!, tail: tails[place]! })),
  };
}

const NONE = -1;

function firstTimes({ facts, given, steps }: DeleteRelaxation, durations: number[], late: number[]): Float64Array {
  const times = new Float64Array(facts).fill(Infinity);
  for (const fact of given) times[fact] = 0;
  for (let changed = true; changed;) {
    changed = false;
    steps.forEach(({ needs, gives }, index) => {
      const end = firstStart(needs, times, late[index]) + durations[index]!;
      for (const fact of gives) {
        if (end >= times[fact]!) continue;
        times[fact] = end;
        changed = true;
      }
    });
  }
  return times;
}

function firstStart(needs: readonly number[], times: Float64Array, late = NONE): number {
  let time = 0;
  for (const fact of needs) time = Math.max(time, times[fact]! - (fact === late ? 1 : 0));
  return time;
}

/** How many start times a window leaves to something of this duration. */
export function slots({ head, tail }: TimeWindow, duration: number, horizon: number): number {
  return Math.max(0, horizon - head - duration - tail + 1);
}

/** No shorter horizon lets every column get its top block. `Infinity` if some column never can. */
export function leastHorizon({ grid, operations }: TimeWindows): number {
  const least = grid.targets.map((target) => (target === 0 ? 0 : Infinity));
  for (const { operation, head, tail } of operations) {
    const { type, to, height, duration } = operation;
    if (type === 'deliver' && height === grid.targets[to]) least[to] = Math.min(least[to]!, head + duration + tail);
  }
  return least.reduce((a, b) => Math.max(a, b), 0);
}
