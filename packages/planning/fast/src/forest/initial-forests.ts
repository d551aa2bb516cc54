// Forests from which the search starts.
import type { Random } from '@mound/planning/engine';
import { NONE, type FlatInstance } from '../flat-instance';
import { Forest } from './forest';

/** Every column is reached by a shortest path. */
export function shortestPathForest(instance: FlatInstance, random: Random): Forest {
  const parent = new Int32Array(instance.size).fill(NONE);
  for (const column of instance.inner) {
    const around = instance.neighbours.subarray(4 * column, 4 * column + 4);
    parent[column] = random.pick(
      around.filter((other) => instance.borderDistance[other]! < instance.borderDistance[column]!),
    );
  }
  return new Forest(instance, { parent });
}

/**
 * The fallback: one ramp spirals inward until it is long enough for the tallest column, and all other columns descend
 * from its end. Slow to build, but buildable whenever the outer rings are empty and have room for that ramp.
 */
export function spiralForest(instance: FlatInstance): Forest {
  const { neighbours, borderDistance, width, ceiling } = instance;
  const parent = new Int32Array(instance.size).fill(NONE);
  const isOpen = (column: number): boolean => borderDistance[column]! > 0 && parent[column] === NONE;
  const ramp = [width + 1];
  parent[width + 1] = width;
  for (let heading = 0; ramp.length < ceiling - 1;) {
    const end = ramp.at(-1)!;
    if (!isOpen(neighbours[4 * end + heading]!)) heading = (heading + 1) % 4;
    const next = neighbours[4 * end + heading]!;
    if (!isOpen(next)) break;
    parent[next] = end;
    ramp.push(next);
  }
  const reached = [ramp.at(-1)!];
  for (const column of reached) {
    for (const next of neighbours.subarray(4 * column, 4 * column + 4)) {
      if (!isOpen(next)) continue;
      parent[next] = column;
      reached.push(next);
    }
  }
  return new Forest(instance, { parent });
}
