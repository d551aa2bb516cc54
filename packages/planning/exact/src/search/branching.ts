// The branching rule. It branches on sets of arcs ("is any of these used?") rather than on single variables, and scores
// the candidates by look-ahead: like strong branching, but with unit propagation in place of LP solves.
import { isWork, type Arc } from '@mound/planning/formulation';
import { not, type Literal } from '@mound/planning/sat';
import { MultiMap } from '../multimap';
import type { SatSearch } from './sat-search';

/** A set is not fractional if its LP value is within this of 0 or 1, or is above 1. */
const DECIDED = 0.02;
const MOST_CANDIDATES = 40;

/** A set of arcs, and a literal that says whether a plan uses any of them. */
export interface BranchSet {
  readonly arcs: number[];
  readonly any: Literal;
}

/** All sets but the last resort are of deliveries or pick-ups: once those are fixed, the paths mostly follow. */
export class Branching {
  /** The sets that do not depend on time: one for each block delivered or picked up, and one for each side of it. */
  readonly baseSets: BranchSet[];
  /** Every set that has been given a literal so far. */
  readonly known = new Map<string, BranchSet>();
  private readonly blocks = new MultiMap<string, number>();

  constructor(
    private readonly sat: SatSearch,
    private readonly arcs: readonly Arc[],
  ) {
    const sides = new MultiMap<object, number>();
    arcs.forEach(({ operation }, arc) => {
      if (!isWork(operation) || sat.solver.excludes(sat.literals[arc]!)) return;
      this.blocks.add([operation.type, operation.to, operation.height].join(), arc);
      sides.add(operation, arc);
    });
    this.baseSets = [...this.blocks.values(), ...sides.values()].map((set) => this.setFor(set));
  }

  /**
   * Picks a set whose LP value is fractional, so that both branches cut off the LP solution. Each branch is scored by
   * how far its propagation moves the variables from their LP values, and the best weighted product wins.
   */
  choose(usage: Float64Array, assumptions: readonly Literal[]): BranchSet {
    const { solver, literals } = this.sat;
    const used = [...this.arcs.keys()].filter((arc) => usage[arc]! > DECIDED);
    const impact = (branch: Literal): number => {
      const values = solver.consequences([branch, ...assumptions]);
      if (!values) return used.length;
      const change = (arc: number): number => [usage[arc]!, 0, 1 - usage[arc]!][values[literals[arc]!]! + 1]!;
      return used.reduce((sum, arc) => sum + change(arc), 1);
    };
    return this.candidates(usage)
      .map((set) => this.setFor(set))
      .map((choice) => ({ choice, score: impact(choice.any) * impact(not(choice.any)) * this.rank(choice.arcs) }))
      .reduce((best, other) => (other.score > best.score ? other : best)).choice;
  }

  private candidates(usage: Float64Array): number[][] {
    const { arcs } = this;
    const deadlines = [...this.blocks.values()].flatMap((block) => {
      const times = new Set(block.filter((arc) => usage[arc]! > DECIDED).map((arc) => arcs[arc]!.start));
      return [...times].slice(0, -1).map((time) => block.filter((arc) => arcs[arc]!.start <= time));
    });
    const fractionality = (set: readonly number[]): number => {
      const sum = set.reduce((total, arc) => total + usage[arc]!, 0);
      return Math.min(sum, 1 - sum);
    };
    const priority = (set: readonly number[]): number => fractionality(set) * this.rank(set) ** 2;
    const sets = [...this.baseSets.map((choice) => choice.arcs), ...deadlines].filter(
      (set) => fractionality(set) > DECIDED,
    );
    if (sets.length > 0) return sets.sort((a, b) => priority(b) - priority(a)).slice(0, MOST_CANDIDATES);
    return [[[...arcs.keys()].reduce((best, arc) => (fractionality([arc]) > fractionality([best]) ? arc : best))]];
  }

  /** The weight of a set. Work at higher levels constrains the rest of the plan most. */
  private rank(set: readonly number[]): number {
    return 1 + this.arcs[set[0]!]!.operation.level;
  }

  private setFor(arcs: number[]): BranchSet {
    const key = arcs.join();
    if (!this.known.has(key)) this.known.set(key, { arcs, any: this.sat.any(arcs) });
    return this.known.get(key)!;
  }
}
