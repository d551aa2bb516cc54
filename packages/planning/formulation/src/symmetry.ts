// The turns and reflections of the grid that leave the target as it is. Each maps every plan to one with the same score.
import { OFF_GRID, type ColumnGrid } from './grid';
import type { Network } from './network';
import { operationKey, type Operation } from './operations';

/** By column, and by arc: its image. */
export interface Symmetry {
  readonly columns: readonly number[];
  readonly arcs: Int32Array;
}

/** All but the identity. */
export function findSymmetries({ grid, horizon, arcs }: Network): Symmetry[] {
  const maps = columnMaps(grid).filter((map) => map.every((to, from) => grid.targets[to] === grid.targets[from]));
  if (maps.length === 0) return [];
  const numbers = new Map<Operation, number>();
  const numberOf = arcs.map(({ operation }) => {
    if (!numbers.has(operation)) numbers.set(operation, numbers.size);
    return numbers.get(operation)!;
  });
  const arcAt = new Int32Array(numbers.size * horizon);
  arcs.forEach(({ start }, arc) => (arcAt[numberOf[arc]! * horizon + start] = arc));
  const byKey = new Map([...numbers].map(([operation, number]) => [operationKey(grid, operation), number]));
  return maps.map((columns) => {
    // Time windows treat all directions alike, so every image is in the network.
    const images = [...numbers.keys()].map(({ type, from, level, carrying, to, height }) =>
      byKey.get(
        operationKey(grid, { type, from: columns[from] ?? OFF_GRID, level, carrying, to: columns[to]!, height }),
      ),
    );
    return {
      columns,
      arcs: new Int32Array(arcs.map(({ start }, arc) => arcAt[images[numberOf[arc]!]! * horizon + start]!)),
    };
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
