// The cutting planes of branch and cut: landmark and cut-set inequalities. Each says that a set of arcs sums to 1 or
// more.
import {
  ALMOST_ONE,
  atLeastOne,
  CutSets,
  relax,
  reverse,
  violatedLandmarks,
  type Operation,
  type DeleteRelaxation,
  type LinearConstraint,
} from '@mound/planning/formulation';
import type { Landmark } from './operator-counting';
import { MultiMap } from '../multimap';
import { LpRelaxation, usageOf, type RestrictedLpSolution } from './lp-relaxation';
import type { Subproblem } from '../search/subproblem';

const MOST_PER_ROUND = 30;
/** Each landmark takes two maximum flows in every round, so a long search keeps only the latest. */
const MOST_LANDMARKS = 150;

/** Inequalities that hold for every plan within a horizon, separated from earlier LP solutions. */
export class CutPool {
  rows: LinearConstraint[];
  /** Holds the cuts' duals, from which the next search with this pool starts. */
  readonly lp = new LpRelaxation();
  private readonly arcsOf = new MultiMap<Operation, number>();
  private readonly sides: readonly DeleteRelaxation[];
  /** The sets of arcs to which an agent must get: each block of the target, and the landmarks. */
  private readonly blocks: number[][];
  private landmarks: number[][];
  private readonly cutSets: CutSets;

  constructor(subproblem: Subproblem, known: readonly Landmark[]) {
    const { grid, arcs } = subproblem.network;
    const blocks = new MultiMap<number, number>();
    arcs.forEach(({ operation }, arc) => {
      const { type, to, height } = operation;
      this.arcsOf.add(operation, arc);
      if (type === 'deliver' && height <= grid.targets[to]!) blocks.add(grid.place(to, height), arc);
    });
    this.landmarks = known.map(({ operations }) => [...operations].flatMap((operation) => this.arcsOf.of(operation)));
    const forward = relax(grid, [...this.arcsOf.keys()]);
    this.sides = [forward, reverse(forward)];
    this.cutSets = new CutSets(subproblem.network);
    this.blocks = [...blocks.values()];
    this.rows = this.landmarks.map(atLeastOne);
  }

  /** Adds the cuts that an LP solution violates, drops those that were not binding, and returns the number added. */
  separate({ usage, reducedCosts }: RestrictedLpSolution): number {
    const byOperation = [...this.arcsOf.values()];
    // Operations that are fixed to 0 sort last, so that landmarks consist of them where possible and are stronger.
    const used = byOperation.map((arcs) =>
      arcs.some((arc) => reducedCosts[arc]! < Infinity) ? usageOf(arcs, usage) : -Number.EPSILON,
    );
    const landmarks = this.sides
      .flatMap((side) => violatedLandmarks(side, used))
      .map((operations) => operations.flatMap((operation) => byOperation[operation]!));
    const requiredSets = [...this.blocks, ...this.landmarks];
    const candidates = [...landmarks, ...this.cutSets.violated(requiredSets, usage)];
    const found = strongest(candidates, usage, reducedCosts);
    this.landmarks = [...this.landmarks, ...landmarks].slice(-MOST_LANDMARKS);
    this.rows = [...this.rows.filter((row) => this.lp.isBinding(row)), ...found.map(atLeastOne)];
    return found.length;
  }
}

/** The violated cuts that the LP solution is furthest from. Cuts at the same distance are nearly always the same. */
function strongest(cuts: readonly number[][], usage: Float64Array, reducedCosts: Float64Array): number[][] {
  const measured = cuts.flatMap((arcs) => {
    let [sum, free] = [0, 1];
    for (const arc of arcs) {
      sum += usage[arc]!;
      if (reducedCosts[arc]! < Infinity) free++;
    }
    return sum < ALMOST_ONE ? { arcs, distance: (1 - sum) / Math.sqrt(free) } : [];
  });
  return measured
    .sort((a, b) => b.distance - a.distance)
    .filter(({ distance }, at) => distance !== measured[at - 1]?.distance)
    .slice(0, MOST_PER_ROUND)
    .map(({ arcs }) => arcs);
}
