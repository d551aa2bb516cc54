// Random changes to a forest: the neighbourhood of simulated-annealing.ts and of search/local-search.ts.
import type { Random } from '@mound/planning/engine';
import type { Forest } from './forest';

const LONGEST_WALK = 64;
const walk = new Int32Array(LONGEST_WALK + 1);

/**
 * Redirects the path from `start` to the border along a random walk. A walk through unused columns makes a detour or a
 * short cut; one into the subtree of `start` reverses a branch. Now and then it changes the wave offset instead.
 * Returns false if it made no valid change, and the caller must then call `forest.undo`.
 */
export function reroute(forest: Forest, start: number, random: Random): boolean {
  const { parent, waveOffset, instance } = forest;
  if (random.next() < 0.03) {
    forest.setWaveOffset(start, waveOffset[start]! > 0 ? 0 : 1 + random.below(3));
    return true;
  }

  const turnsBranch = random.next() < 0.05;
  let length = 0;
  walk[0] = start;
  do {
    const at = walk[length]!;
    const back = length === 0 ? parent[at] : walk[length - 1];
    let next = instance.neighbours[4 * at + random.below(4)]!;
    for (
      let tries = turnsBranch ? 4 : 1;
      tries > 0 && (next === back || (turnsBranch && parent[next] !== at));
      tries--
    ) {
      next = instance.neighbours[4 * at + random.below(4)]!;
    }
    for (let index = 0; index < length; index++) if (walk[index] === next) return false;
    walk[++length] = next;
  } while (
    length < LONGEST_WALK &&
    instance.borderDistance[walk[length]!]! > 0 &&
    random.next() < (turnsBranch ? 0.93 : 0.4)
  );

  let changed = false;
  for (let index = length - 1; index >= 0; index--) {
    if (parent[walk[index]!] === walk[index + 1]) continue;
    if (!forest.attach(walk[index]!, walk[index + 1]!)) return false;
    changed = true;
  }
  return changed;
}

/** A random column on or beside the path from `column` to the border. Changes far from all paths have no effect. */
export function pickNear(forest: Forest, column: number, reach: number, random: Random): number {
  const { borderDistance, neighbours } = forest.instance;
  for (let steps = random.below(reach); steps > 0 && !forest.isRoot(column); steps--) column = forest.parent[column]!;
  const beside = neighbours[4 * column + random.below(4)]!;
  return borderDistance[beside]! > 0 && random.next() < 0.4 ? beside : column;
}
