// Random changes to a forest, for both kinds of annealing.
import type { Random } from '../random';
import type { Forest } from './forest';

const LONGEST_WALK = 64;
const walk = new Int32Array(LONGEST_WALK + 1);

/**
 * Sends the path from `start` along a random walk. Through unused columns that is a detour or a short cut; down its own
 * subtree it turns a branch around. Returns false if it made no valid change; the caller then undoes it.
 */
export function reroute(forest: Forest, start: number, random: Random): boolean {
  const { parent, shift, site } = forest;
  if (random.next() < 0.03) {
    forest.setShift(start, shift[start]! > 0 ? 0 : 1 + random.below(3));
    return true;
  }

  const turnsBranch = random.next() < 0.05;
  let length = 0;
  walk[0] = start;
  do {
    const at = walk[length]!;
    const back = length === 0 ? parent[at] : walk[length - 1];
    let next = site.neighbours[4 * at + random.below(4)]!;
    for (
      let tries = turnsBranch ? 4 : 1;
      tries > 0 && (next === back || (turnsBranch && parent[next] !== at));
      tries--
    ) {
      next = site.neighbours[4 * at + random.below(4)]!;
    }
    for (let index = 0; index < length; index++) if (walk[index] === next) return false;
    walk[++length] = next;
  } while (length < LONGEST_WALK && site.inset[walk[length]!]! > 0 && random.next() < (turnsBranch ? 0.93 : 0.4));

  let changed = false;
  for (let index = length - 1; index >= 0; index--) {
    if (parent[walk[index]!] === walk[index + 1]) continue;
    if (!forest.attach(walk[index]!, walk[index + 1]!)) return false;
    changed = true;
  }
  return changed;
}

/** A column on or beside the path of `column`. Columns far from all paths make no difference. */
export function pickNear(forest: Forest, column: number, reach: number, random: Random): number {
  const { inset, neighbours } = forest.site;
  for (let steps = random.below(reach); steps > 0 && !forest.isRoot(column); steps--) column = forest.parent[column]!;
  const beside = neighbours[4 * column + random.below(4)]!;
  return inset[beside]! > 0 && random.next() < 0.4 ? beside : column;
}
