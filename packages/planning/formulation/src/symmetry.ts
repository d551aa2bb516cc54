// The turns and reflections of the grid that leave the target as it is. Each maps every plan to one with the same score.
import { OFF_GRID, type ColumnGrid } from './grid';
import type { Network } from './network';
import type { Operation } from './operations';

/** By column, and by arc: its image. */
export interface Symmetry {
  readonly columns: readonly number[];
  readonly arcs: Int32Array;
}

/** All but the identity. */
export function findSymmetries({ grid, horizon, arcs }: Network): Symmetry[] {
  const maps = columnMaps(grid).filter((map) => map.every((to, from) => grid.targets[to] === grid.targets[from]));
  if (maps.length === 0) return [];
  const byStart = new Map<Operation, Int32Array>();
  arcs.forEach(({ operation, start }, arc) => {
    if (!byStart.has(operation)) byStart.set(operation, new Int32Array(horizon));
    byStart.get(operation)![start] = arc;
  });
  const nameOf = ({ type, from, level, carrying, to, height }: Operation, columns?: readonly number[]): string =>
    [type, level, carrying, height, ...[from, to].map((at) => (columns && at !== OFF_GRID ? columns[at] : at))].join();
  const byName = new Map([...byStart].map(([operation, starts]) => [nameOf(operation), starts]));
  return maps.map((columns) => {
    // Time windows treat all directions alike, so every image is in the network.
    const images = new Map(
      [...byStart.keys()].map((operation) => [operation, byName.get(nameOf(operation, columns))!]),
    );
    return { columns, arcs: Int32Array.from(arcs, ({ operation, start }) => images.get(operation)![start]!) };
  });
}

function columnMaps(grid: ColumnGrid): number[][] {
  const { width, depth, targets } = grid;
  // The bits of a number from 1 to 7 say whether to mirror x, to mirror y, and to swap the two.
  return Array.from({ length: width === depth ? 7 : 3 }, (_, at) => at + 1).map((bits) =>
    targets.map((_, column) => {
      const from = grid.position(column);
      const [x, y] = [bits & 1 ? width - 1 - from.x : from.x, bits & 2 ? depth - 1 - from.y : from.y];
      return grid.column(bits & 4 ? { x: y, y: x } : { x, y });
    }),
  );
}
