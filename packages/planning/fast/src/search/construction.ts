// The inputs of the construction heuristic: a forest, and the parameters with which it is annealed and list-scheduled.
// The best parameters vary a lot between structures, so they evolve as in a (1+1) evolution strategy: each construction
// mutates those of the best one so far, and may start from its forest.
import { anneal, repair, unreachableColumns } from '../forest/simulated-annealing';
import { Forest } from '../forest/forest';
import { spiralForest, shortestPathForest } from '../forest/initial-forests';
import type { Random } from '@mound/planning/engine';
import type { FlatInstance } from '../flat-instance';

export interface SearchParameters {
  /** See `AnnealingOptions`. */
  readonly congestionWeight: number;
  /** See `listSchedule`. */
  readonly lookahead: number;
  /** See `SearchContext`. */
  readonly timeWeight: number;
}

export const INITIAL_PARAMETERS: SearchParameters = { congestionWeight: 1, lookahead: 10, timeWeight: 1 };

export function mutateParameters(
  { congestionWeight, lookahead, timeWeight }: SearchParameters,
  random: Random,
): SearchParameters {
  const scale = (value: number, most: number, low: number, high: number): number =>
    Math.min(high, Math.max(low, value * most ** (2 * random.next() - 1)));
  return {
    congestionWeight: scale(congestionWeight, 4, 0.02, 50),
    lookahead: scale(lookahead, 3, 0.3, 40),
    timeWeight: scale(timeWeight, 2, 0.1, 4),
  };
}

/** `sweeps` is the number of annealing steps for each column that is likely to hold blocks. */
const stepsOf = (instance: FlatInstance, sweeps: number): number =>
  sweeps * (instance.built.length + 4 * instance.ceiling);

/** A new buildable forest or, if none is found, the column whose ramp falls furthest short. */
export function newForest(
  instance: FlatInstance,
  { congestionWeight }: SearchParameters,
  sweeps: number,
  random: Random,
): Forest | number {
  const annealing = { steps: stepsOf(instance, sweeps), initialTemperature: 0.15, congestionWeight };
  let forest = shortestPathForest(instance, random);
  if (!repair(forest, { ...annealing, steps: 4 * annealing.steps }, random)) {
    const obstacle = unreachableColumns(forest)[0]!;
    forest = spiralForest(instance);
    if (forest.excess > 0) return obstacle;
  }
  // Scheduling takes time in proportion to the travel, so a forest with much travel is worth annealing for longer.
  anneal(forest, { ...annealing, steps: Math.max(annealing.steps, forest.travel / 16) }, random);
  return forest;
}

/** A copy of a forest, annealed again from a random temperature. */
export function reannealForest(
  former: Forest,
  { congestionWeight }: SearchParameters,
  sweeps: number,
  random: Random,
): Forest {
  const forest = new Forest(former.instance, former);
  anneal(
    forest,
    { steps: stepsOf(forest.instance, sweeps), initialTemperature: 0.01 * 50 ** random.next(), congestionWeight },
    random,
  );
  return forest;
}
