// Forests from which the search starts.
import type { Random } from '../random';
import { NONE, type Site } from '../site';
import { Forest } from './forest';

/** Every column is reached by a shortest path. */
export function straightForest(site: Site, random: Random): Forest {
  const parent = new Int32Array(site.size).fill(NONE);
  for (const column of site.inner) {
    const around = site.neighbours.subarray(4 * column, 4 * column + 4);
    parent[column] = random.pick(around.filter((other) => site.inset[other]! < site.inset[column]!));
  }
  return new Forest(site, { parent });
}

/**
 * One ramp winds inward until it is as long as the tallest column is high, and all else hangs on its end. Slow to
 * build, but it works whenever the outer rings are empty and hold that ramp.
 */
export function spiralForest(site: Site): Forest {
  const { neighbours, inset, width, ceiling } = site;
  const parent = new Int32Array(site.size).fill(NONE);
  const isOpen = (column: number): boolean => inset[column]! > 0 && parent[column] === NONE;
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
  return new Forest(site, { parent });
}
