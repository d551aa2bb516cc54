// Converts between the arcs of a solution and the agents' trips. One direction is a flow decomposition into paths.
import { MoundError, type Action } from '@mound/model/core';
import type { Trip } from '@mound/planning/engine';
import { OFF_GRID, type ColumnGrid } from './grid';
import type { Arc, Network } from './network';
import { operationKey, poseAfter, type Operation } from './operations';

/** Follows the flow from each entry. It never forks, because a column holds one agent. */
export function tripsOfArcs(grid: ColumnGrid, used: readonly Arc[]): Trip[] {
  const key = (time: number, column: number): number => time * grid.columns + column;
  const onGrid = used.filter(({ operation }) => operation.from !== OFF_GRID);
  const next = new Map(onGrid.map((arc) => [key(arc.start, arc.operation.from), arc]));
  return used
    .filter(({ operation }) => operation.type === 'enter')
    .map((arc) => {
      const trip = [actionOf(grid, arc)];
      for (let pose = poseAfter(arc.operation); pose; pose = poseAfter(arc.operation)) {
        const time = arc.start + arc.operation.duration;
        const following = next.get(key(time, pose.column));
        if (!following) {
          const { x, y } = grid.position(pose.column);
          throw new MoundError(`the agent on column (${x}, ${y}) has no action at timestep ${time}`);
        }
        trip.push(actionOf(grid, (arc = following)));
      }
      return trip;
    });
}

function actionOf(grid: ColumnGrid, { operation: { type, to, carrying, duration }, start }: Arc): Action {
  const span = { start, end: start + duration };
  if (type === 'wait' || type === 'leave') return { type, ...span };
  return type === 'enter' ? { type, ...span, ...grid.position(to), carrying } : { type, ...span, ...grid.position(to) };
}

/** The variables that are 1 in a valid plan that ends by the horizon. */
export function variablesOfTrips({ grid, horizon, arcs, stays }: Network, trips: readonly Trip[]): number[] {
  // By time and column: the height after all that has ended, and whether work is under way.
  const key = (time: number, column: number): number => time * grid.columns + column;
  const heights = new Int32Array((horizon + 1) * grid.columns);
  const changing = new Uint8Array(heights.length);
  for (const action of trips.flat()) {
    if (action.type !== 'deliver' && action.type !== 'pick_up') continue;
    for (let time = action.start; time <= horizon; time++) {
      if (time < action.end) changing[key(time, grid.column(action))] = 1;
      else heights[key(time, grid.column(action))]! += action.type === 'deliver' ? 1 : -1;
    }
  }

  const name = (start: number, operation: Omit<Operation, 'duration'>): number =>
    operationKey(grid, operation) * horizon + start;
  const done = new Set<number>();
  for (const trip of trips) {
    let [from, carrying] = [OFF_GRID, false];
    for (const action of trip) {
      const { type, start, end } = action;
      const to = 'x' in action ? grid.column(action) : from;
      if (action.type === 'enter') carrying = action.carrying;
      const level = from === OFF_GRID ? 0 : heights[key(start, from)]!;
      const operation = { type, from, level, carrying, to, height: heights[key(end, to)]! };
      for (let time = start; time < (type === 'wait' ? end : start + 1); time++) done.add(name(time, operation));
      if (type === 'deliver' || type === 'pick_up') carrying = !carrying;
      else from = to;
    }
  }
  const used = [
    ...arcs.map(({ operation, start }) => done.has(name(start, operation))),
    ...stays.map(({ time, column, height }) => !changing[key(time, column)] && heights[key(time, column)] === height),
  ];
  return [...used.keys()].filter((variable) => used[variable]);
}
