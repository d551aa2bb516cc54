import { isWork, type Arc } from '@mound/planning/formulation';
import { not, type Literal } from '@mound/planning/sat';
import { Groups } from './groups';
import type { Reasoner } from './reasoner';

/** A set counts as decided if its usage is this close to 0, or to 1 and beyond. */
const DECIDED = 0.02;
const MOST_CANDIDATES = 40;

/** A set of arcs, and a literal that says whether a plan uses any of them. */
export interface Choice {
  readonly arcs: number[];
  readonly any: Literal;
}

/** The questions on which the tree branches. All are about work, since the walks then mostly settle themselves. */
export class Branching {
  /** Is this block ever put down, or taken up? Is that ever done from this side? */
  readonly standing: Choice[];
  /** Every question asked so far. */
  readonly asked = new Map<string, Choice>();
  private readonly blocks = new Groups<string, number>();

  constructor(
    private readonly reasoner: Reasoner,
    private readonly arcs: readonly Arc[],
  ) {
    const sides = new Groups<object, number>();
    arcs.forEach(({ operation }, arc) => {
      if (!isWork(operation) || reasoner.solver.excludes(reasoner.literals[arc]!)) return;
      this.blocks.add([operation.type, operation.to, operation.height].join(), arc);
      sides.add(operation, arc);
    });
    this.standing = [...this.blocks.values(), ...sides.values()].map((set) => this.ask(set));
  }

  /**
   * A set of which the relaxation uses only a fraction, so that either answer differs from it. Of those, it is the one
   * whose answers both upset the relaxation most, by propagation alone.
   */
  choose(usage: Float64Array, assumptions: readonly Literal[]): Choice {
    const { solver, literals } = this.reasoner;
    const used = [...this.arcs.keys()].filter((arc) => usage[arc]! > DECIDED);
    const upset = (answer: Literal): number => {
      const values = solver.consequences([answer, ...assumptions]);
      if (!values) return used.length;
      const change = (arc: number): number => [usage[arc]!, 0, 1 - usage[arc]!][values[literals[arc]!]! + 1]!;
      return used.reduce((sum, arc) => sum + change(arc), 1);
    };
    return this.candidates(usage)
      .map((set) => this.ask(set))
      .map((choice) => ({ choice, score: upset(choice.any) * upset(not(choice.any)) * this.rank(choice.arcs) }))
      .reduce((best, other) => (other.score > best.score ? other : best)).choice;
  }

  private candidates(usage: Float64Array): number[][] {
    const { arcs } = this;
    const deadlines = [...this.blocks.values()].flatMap((block) => {
      const times = new Set(block.filter((arc) => usage[arc]! > DECIDED).map((arc) => arcs[arc]!.start));
      return [...times].slice(0, -1).map((time) => block.filter((arc) => arcs[arc]!.start <= time));
    });
    const doubt = (set: readonly number[]): number => {
      const sum = set.reduce((total, arc) => total + usage[arc]!, 0);
      return Math.min(sum, 1 - sum);
    };
    const promise = (set: readonly number[]): number => doubt(set) * this.rank(set) ** 2;
    const sets = [...this.standing.map((choice) => choice.arcs), ...deadlines].filter((set) => doubt(set) > DECIDED);
    if (sets.length > 0) return sets.sort((a, b) => promise(b) - promise(a)).slice(0, MOST_CANDIDATES);
    return [[[...arcs.keys()].reduce((best, arc) => (doubt([arc]) > doubt([best]) ? arc : best))]];
  }

  /** Work high up decides the most. */
  private rank(set: readonly number[]): number {
    return 1 + this.arcs[set[0]!]!.operation.level;
  }

  private ask(arcs: number[]): Choice {
    const key = arcs.join();
    if (!this.asked.has(key)) this.asked.set(key, { arcs, any: this.reasoner.any(arcs) });
    return this.asked.get(key)!;
  }
}
