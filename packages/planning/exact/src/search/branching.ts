// The candidates for branching. The tree branches on sets of arcs ("is any of these used?") rather than on single variables,
// and they are ranked by look-ahead: like strong branching, but with unit propagation in place of LP solves.
import { atLeastOne, isWork, type Arc, type LinearConstraint, type Symmetry } from '@mound/planning/formulation';
import { not, type Literal } from '@mound/planning/sat';
import { usageOf } from '../bounds/lp-relaxation';
import { MultiMap } from '../multimap';
import type { SatSearch } from './sat-search';

/** A set is not fractional if its LP value is within this of 0 or 1, or is above 1. */
const DECIDED = 0.02;
const MOST_CANDIDATES = 40;

/** A set of arcs, and a literal that says whether a plan uses any of them. */
export interface BranchSet {
  readonly arcs: number[];
  readonly any: Literal;
  /** What `any` means to the LP. */
  readonly row: LinearConstraint;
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
   * Sets whose LP values are fractional, so that both branches cut off the LP solution, the best first. Each branch is scored by
   * how far its propagation moves the variables from their LP values, and a set by the weighted product.
   */
  rankSets(usage: Float64Array, assumptions: readonly Literal[], values: Int8Array): BranchSet[] {
    const { solver, literals } = this.sat;
    const used = [...this.arcs.keys()].filter((arc) => usage[arc]! > DECIDED);
    const impact = (after: Int8Array | undefined): number => {
      if (!after) return used.length;
      const change = (arc: number): number => [usage[arc]!, 0, 1 - usage[arc]!][after[literals[arc]!]! + 1]!;
      return used.reduce((sum, arc) => sum + change(arc), 1);
    };
    const choices = this.candidates(usage, values).map((set) => this.setFor(set));
    const impacts = solver.lookAhead(
      assumptions,
      choices.flatMap(({ any }) => [any, not(any)]),
      impact,
    );
    const scores = choices.map(({ arcs }, at) => impacts[2 * at]! * impacts[2 * at + 1]! * this.rank(arcs));
    return [...choices.keys()].sort((a, b) => scores[b]! - scores[a]!).map((at) => choices[at]!);
  }

  fractionalSets(usage: Float64Array): BranchSet[] {
    return this.baseSets.filter(({ arcs }) => fractionalityOf(arcs, usage) > DECIDED);
  }

  imageOf({ arcs }: BranchSet, symmetry: Symmetry): BranchSet {
    return this.setFor(arcs.map((arc) => symmetry.arcs[arc]!).sort((a, b) => a - b));
  }

  /** Only sets that `values` leaves undecided: the LP solution is approximate, so it may make others look fractional. */
  private candidates(usage: Float64Array, values: Int8Array): number[][] {
    const { arcs } = this;
    const deadlines = [...this.blocks.values()].flatMap((block) => {
      const times = new Set(block.filter((arc) => usage[arc]! > DECIDED).map((arc) => arcs[arc]!.start));
      return [...times].slice(0, -1).map((time) => block.filter((arc) => arcs[arc]!.start <= time));
    });
    const fractionality = (set: readonly number[]): number => fractionalityOf(set, usage);
    const valueOf = (arc: number): number => values[this.sat.literals[arc]!]!;
    const isUndecided = (set: readonly number[]): boolean => {
      const known = this.known.get(set.join());
      return Math.max(...set.map(valueOf)) === 0 && !(known && values[known.any]);
    };
    const priority = (set: readonly number[]): number => fractionality(set) * this.rank(set) ** 2;
    const sets = [...this.baseSets.map((choice) => choice.arcs), ...deadlines].filter(
      (set) => fractionality(set) > DECIDED && isUndecided(set),
    );
    if (sets.length > 0) return sets.sort((a, b) => priority(b) - priority(a)).slice(0, MOST_CANDIDATES);
    const open = [...arcs.keys()].filter((arc) => valueOf(arc) === 0);
    const score = (arc: number): number => fractionality([arc]) + DECIDED * usage[arc]!;
    return open.length === 0 ? [] : [[open.reduce((best, arc) => (score(arc) > score(best) ? arc : best))]];
  }

  /** The weight of a set. Work at higher levels constrains the rest of the plan most. */
  private rank(set: readonly number[]): number {
    return 1 + this.arcs[set[0]!]!.operation.level;
  }

  private setFor(arcs: number[]): BranchSet {
    const key = arcs.join();
    if (!this.known.has(key)) this.known.set(key, { arcs, any: this.sat.any(arcs), row: atLeastOne(arcs) });
    return this.known.get(key)!;
  }
}

function fractionalityOf(set: readonly number[], usage: Float64Array): number {
  const sum = usageOf(set, usage);
  return Math.min(sum, 1 - sum);
}
