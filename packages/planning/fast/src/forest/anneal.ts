// Simulated annealing on a forest, against an estimate of the work that is far cheaper than a schedule.
import type { Random } from '../random';
import type { Forest } from './forest';
import { pickNear, reroute } from './moves';

export interface Cooling {
  readonly steps: number;
  /** The first temperature, as a share of the work of building the tallest column. */
  readonly heat: number;
  /** The slowdown that each further agent on a raised path is taken to bring. Higher values give more ramps. */
  readonly crowding: number;
}

const ROUNDS = 40;
/** The moves that a task is worth, apart from the way there and back. */
const TASK_MOVES = 2;

/** Lengthens paths until the forest can be built, and says whether that came about. */
export function repair(forest: Forest, { steps, crowding }: Cooling, random: Random): boolean {
  const work = estimator(forest, crowding);
  const typicalTask = work() / forest.tasks;
  for (let round = 0; round < ROUNDS && forest.excess > 0; round++) {
    const penalty = 4 * typicalTask * 1.5 ** round;
    const energy = (): number => work() + penalty * forest.excess;
    // Where gentle pressure fails, the forest is shaken so hard that only the excess matters.
    const temperature = round < ROUNDS / 3 ? typicalTask : penalty / 2;
    const tooTall = unreachableColumns(forest);
    for (let step = 0; step < steps / ROUNDS && forest.excess > 0; step++) {
      const column = random.pick(random.next() < 0.5 ? tooTall : forest.site.built);
      attempt(forest, column, energy, temperature, random);
    }
  }
  return forest.excess === 0;
}

/** Improves a forest that can be built. */
export function anneal(forest: Forest, { steps, heat, crowding }: Cooling, random: Random): void {
  const { ceiling, built } = forest.site;
  const work = estimator(forest, crowding);
  const energy = (): number => (forest.excess > 0 ? Infinity : work());
  for (let round = 0; round < ROUNDS; round++) {
    const cooled = round / (ROUNDS - 1);
    const temperature = ((heat * ceiling) ** (1 - cooled) * 0.02 ** cooled * work()) / forest.tasks;
    for (let step = 0; step < steps / ROUNDS; step++) {
      attempt(forest, built[random.below(built.length)]!, energy, temperature, random);
    }
  }
}

/** The columns that are taller than their paths are long, the worst first. */
export function unreachableColumns(forest: Forest): number[] {
  const { size, target } = forest.site;
  const depth = new Int32Array(size);
  const order = forest.rootsFirst();
  for (const column of order) depth[column] = depth[forest.parent[column]!]! + 1;
  const lack = (column: number): number => target[column]! - depth[column]!;
  return order.filter((column) => lack(column) > 0).sort((a, b) => lack(b) - lack(a));
}

/** The forest's work in moves, as it stands when asked. */
function estimator(forest: Forest, crowding: number): () => number {
  const { agents, blocks } = forest.site;
  const weight = (2 * crowding * Math.min(agents, blocks)) / blocks;
  return () => 2 * forest.travel + TASK_MOVES * forest.tasks + weight * forest.crowding;
}

function attempt(forest: Forest, column: number, energy: () => number, temperature: number, random: Random): void {
  const { ceiling, inset } = forest.site;
  const reach = random.next() < 0.4 ? 1 : 2 * ceiling + inset[column]!;
  const limit = energy() + random.tolerance(temperature);
  if (reroute(forest, pickNear(forest, column, reach, random), random) && energy() <= limit) forest.keep();
  else forest.undo();
}
