// The settings of the greedy choices within a dismantling. No one setting suits all structures, so the search varies them.
import type { Random } from '@mound/planning/engine';

/** For each parameter: where the search begins, and the least and the most that it tries. */
const RANGES = {
  /** The timesteps that a block of scaffolding costs beyond those of handling it. */
  scaffoldingCost: [1, 0.1, 4],
  /** The timesteps that it is worth to pick up a block near the ground now, and what each level higher adds to that. */
  blockValue: [1, 0.3, 3],
  levelValue: [0.3, 0.05, 1.5],
  /** How many levels below its first block a trip works at first. It goes lower by as many when they are cleared. */
  band: [3, 1, 12],
  /** How many levels below the top a trip's first block may lie. */
  spread: [1, 0.3, 8],
  /** The levels of height that a first block must gain for each timestep that its trip would wait for it. */
  waitCost: [0.3, 0.02, 2],
  /** Added to the cost of every change of stance. More favours far stances with many blocks over near ones with few. */
  patience: [3, 0.5, 12],
  /** How many stances are compared for each change of stance. */
  lookahead: [120, 40, 400],
  returnWeight: [0.7, 0.3, 0.95],
  /** How much of the cost of a pillar the A* heuristic expects for each level. Less finds more ways over the structure. */
  greed: [0.8, 0.1, 1],
  /** The share of the capacity that pillars and bridges may take. Beyond it, stairs are built. */
  pillarShare: [0.95, 0.3, 0.98],
} as const;

export type Parameters = Record<keyof typeof RANGES, number>;

const NAMES = Object.keys(RANGES) as (keyof Parameters)[];

export const FIRST_PARAMETERS = Object.fromEntries(NAMES.map((name) => [name, RANGES[name][0]])) as Parameters;

/** Changes about a third of the parameters, each by a random factor that suits its range. */
export function mutated(parameters: Parameters, random: Random): Parameters {
  const changed = { ...parameters };
  for (const name of NAMES) {
    if (random.below(3) > 0) continue;
    const [, least, most] = RANGES[name];
    const factor = (most / least) ** (0.8 * (random.next() - 0.5));
    changed[name] = Math.min(most, Math.max(least, changed[name] * factor));
  }
  return changed;
}
