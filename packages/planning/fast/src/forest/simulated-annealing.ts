// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, Science 1983) on the ramp forest. The energy is an estimate of
// the agents' work, which is far cheaper to compute than a schedule.
import type { Random } from '@mound/planning/engine';
import type { Forest } from './forest';
import { pickNear, reroute } from './mutations';

export interface AnnealingOptions {
  readonly steps: number;
  /** As a fraction of the work of building the tallest column. */
  readonly initialTemperature: number;
  /** The assumed slowdown from each further agent on a raised path. Higher values give more ramps. */
  readonly congestionWeight: number;
}

const ROUNDS = 40;
/** The cost of a task in moves, not counting the walk there and back. */
const TASK_MOVES = 2;

/** Makes the forest buildable by annealing with a growing penalty on its `excess`. Returns whether that succeeded. */
export function repair(forest: Forest, { steps, congestionWeight }: AnnealingOptions, random: Random): boolean {
  const work = estimator(forest, congestionWeight);
  const typicalTask = work() / forest.tasks;
  for (let round = 0; round < ROUNDS && forest.excess > 0; round++) {
    const penalty = 4 * typicalTask * 1.5 ** round;
    const energy = (): number => work() + penalty * forest.excess;
    // After a third of the rounds the temperature follows the penalty, so that only the excess matters.
    const temperature = round < ROUNDS / 3 ? typicalTask : penalty / 2;
    const tooTall = unreachableColumns(forest);
    for (let step = 0; step < steps / ROUNDS && forest.excess > 0; step++) {
      const column = random.pick(random.next() < 0.5 ? tooTall : forest.instance.built);
      tryMutation(forest, column, energy, temperature, random);
    }
  }
  return forest.excess === 0;
}

/** Reduces the estimated work of a buildable forest, and keeps it buildable. */
export function anneal(
  forest: Forest,
  { steps, initialTemperature, congestionWeight }: AnnealingOptions,
  random: Random,
): void {
  const { ceiling, built } = forest.instance;
  const work = estimator(forest, congestionWeight);
  const energy = (): number => (forest.excess > 0 ? Infinity : work());
  for (let round = 0; round < ROUNDS; round++) {
    const cooled = round / (ROUNDS - 1);
    const temperature = ((initialTemperature * ceiling) ** (1 - cooled) * 0.02 ** cooled * work()) / forest.tasks;
    for (let step = 0; step < steps / ROUNDS; step++) {
      tryMutation(forest, built[random.below(built.length)]!, energy, temperature, random);
    }
  }
}

/** The columns that are taller than their paths are long, the worst first. */
export function unreachableColumns(forest: Forest): number[] {
  const { size, target } = forest.instance;
  const depth = new Int32Array(size);
  const order = forest.rootsFirst();
  for (const column of order) depth[column] = depth[forest.parent[column]!]! + 1;
  const shortfall = (column: number): number => target[column]! - depth[column]!;
  return order.filter((column) => shortfall(column) > 0).sort((a, b) => shortfall(b) - shortfall(a));
}

/** Returns a function that estimates the forest's current work, in moves. */
function estimator(forest: Forest, congestionWeight: number): () => number {
  const { agents, blocks, ceiling } = forest.instance;
  const weight = (2 * congestionWeight * Math.min(agents, blocks)) / blocks;
  return () => 2 * forest.travel + TASK_MOVES * forest.tasks + weight * forest.congestion + ceiling * forest.repeats;
}

function tryMutation(forest: Forest, column: number, energy: () => number, temperature: number, random: Random): void {
  const { ceiling, borderDistance } = forest.instance;
  const reach = random.next() < 0.4 ? 1 : 2 * ceiling + borderDistance[column]!;
  const limit = energy() + random.tolerance(temperature);
  if (reroute(forest, pickNear(forest, column, reach, random), random) && energy() <= limit) forest.keep();
  else forest.undo();
}
