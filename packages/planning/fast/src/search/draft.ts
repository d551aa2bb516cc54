// A draft is a forest and the one schedule that the dispatcher makes of it. Which settings suit a structure varies a
// lot, so they evolve: each draft changes those of the best so far a little, and may start from its forest.
import { anneal, repair, unreachableColumns } from '../forest/anneal';
import { Forest } from '../forest/forest';
import { spiralForest, straightForest } from '../forest/seeds';
import type { Random } from '../random';
import type { Site } from '../site';

export interface Style {
  /** See `Cooling`. */
  readonly crowding: number;
  /** See `dispatch`. */
  readonly foresight: number;
  /** See `Errand`. */
  readonly urgency: number;
}

export const FIRST_STYLE: Style = { crowding: 1, foresight: 3, urgency: 1 };

export function vary({ crowding, foresight, urgency }: Style, random: Random): Style {
  const scale = (value: number, most: number, low: number, high: number): number =>
    Math.min(high, Math.max(low, value * most ** (2 * random.next() - 1)));
  return {
    crowding: scale(crowding, 4, 0.02, 50),
    foresight: scale(foresight, 3, 0.3, 40),
    urgency: scale(urgency, 2, 0.1, 4),
  };
}

/** `sweeps` is the number of changes tried for each column that matters. */
const stepsOf = (site: Site, sweeps: number): number => sweeps * (site.built.length + 4 * site.ceiling);

/** A new forest that can be built or, failing that, the column that stood most in the way. */
export function growForest(site: Site, { crowding }: Style, sweeps: number, random: Random): Forest | number {
  const cooling = { steps: stepsOf(site, sweeps), heat: 0.15, crowding };
  let forest = straightForest(site, random);
  if (!repair(forest, { ...cooling, steps: 4 * cooling.steps }, random)) {
    const obstacle = unreachableColumns(forest)[0]!;
    forest = spiralForest(site);
    if (forest.excess > 0) return obstacle;
  }
  // Scheduling takes time in proportion to the travel, so a costly forest is worth cooling for longer.
  anneal(forest, { ...cooling, steps: Math.max(cooling.steps, forest.travel / 16) }, random);
  return forest;
}

/** A copy of a forest, warmed and cooled again. */
export function regrowForest(former: Forest, { crowding }: Style, sweeps: number, random: Random): Forest {
  const forest = new Forest(former.site, former);
  anneal(forest, { steps: stepsOf(forest.site, sweeps), heat: 0.01 * 50 ** random.next(), crowding }, random);
  return forest;
}
