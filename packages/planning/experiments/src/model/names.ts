// The names of variables in exported models. A name identifies its action and time, so that a solution can be read
// without the model. docs/exact.md lists the forms.
import type { ColumnGrid, Network, Operation } from '@mound/planning/formulation';

/** Names start with the time: in an LP file, one that starts with `e` may be taken for an exponent. */
export const ARC_NAME = /^t(\d+)_((?:enter|leave|wait|move|deliver|pick_up)_\w+)$/;

function placeName(grid: ColumnGrid, column: number, height: number): string {
  const { x, y } = grid.position(column);
  return `${x}_${y}_${height}`;
}

export function operationName(grid: ColumnGrid, { type, from, level, carrying, to, height }: Operation): string {
  const load = carrying ? 'full' : 'empty';
  const target = placeName(grid, to, height);
  if (type === 'enter' || type === 'leave' || type === 'wait') return `${type}_${target}_${load}`;
  return `${type}_${placeName(grid, from, level)}_to_${target}${type === 'move' ? `_${load}` : ''}`;
}

export function variableNames({ grid, arcs, stays }: Network): string[] {
  return [
    ...arcs.map(({ operation, start }) => `t${start}_${operationName(grid, operation)}`),
    ...stays.map(({ time, column, height }) => `t${time}_stay_${placeName(grid, column, height)}`),
  ];
}
