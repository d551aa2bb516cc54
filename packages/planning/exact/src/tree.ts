// Branch and bound. Clause learning narrows each node, HiGHS bounds what is left, and reduced costs narrow it again.
// In a crowded horizon each node also adds to the cuts.
import { atLeastOne } from '@mound/planning/formulation';
import { not, type Literal } from '@mound/planning/sat';
import { Branching } from './branching';
import { roundUp } from './counting';
import type { Cuts } from './cuts';
import { solveInteger } from './lp';
import type { Reasoner } from './reasoner';
import { relaxPart, type RelaxedPart } from './relaxed';
import type { Finish } from './settle';
import type { Stage } from './stage';

/** The relaxation uses a variable whose value is above this. */
const USED = 1e-3;
const CONFLICTS_PER_NODE = 200;
const CONFLICTS_TO_ROUND = 1500;
const SECONDS_TO_ROUND = 2;

interface Node {
  readonly bound: number;
  readonly assumptions: readonly Literal[];
}

export const tree: Finish = (stage, reasoner, cuts) => new Tree(stage, reasoner, cuts).exhaust();

/** Only the root of the tree, which bounds the cost, looks for a plan and excludes arcs. */
export const root = (stage: Stage, reasoner: Reasoner): Generator<void, void> => new Tree(stage, reasoner).exhaust(1);

class Tree {
  private readonly branching: Branching;

  constructor(
    private readonly stage: Stage,
    private readonly reasoner: Reasoner,
    private readonly cuts?: Cuts,
  ) {
    this.branching = new Branching(reasoner, stage.network.arcs);
  }

  /** Dives from the node with the least bound, again and again, but expands at most so many. */
  *exhaust(nodes = Infinity): Generator<void, void> {
    const open: Node[] = [];
    for (let node: Node | undefined = { bound: 0, assumptions: [] }; node && this.stage.isOpen; yield) {
      this.stage.prove(open.reduce((least, { bound }) => Math.min(least, bound), node.bound));
      if (nodes-- === 0) return;
      const [first, ...others]: Node[] = this.promises(node.bound) ? yield* this.expand(node) : [];
      open.push(...others);
      node = first ?? open.sort((a, b) => b.bound - a.bound).pop();
    }
    this.stage.prove(Infinity);
  }

  private promises(bound: number): boolean {
    return roundUp(bound) <= this.stage.dearest;
  }

  private *expand(node: Node): Generator<void, Node[]> {
    const { stage, reasoner } = this;
    const isRoot = node.assumptions.length === 0;
    reasoner.catchUp();
    if ((yield* reasoner.search(node.assumptions, CONFLICTS_PER_NODE)) === 'unsatisfiable') return [];
    const relaxation = this.relax(node);
    if (!relaxation) return [];
    const { bound, usage, prices } = relaxation;
    if (isRoot) stage.prove(bound);
    yield* this.round(usage);
    if (!this.promises(bound)) return [];

    this.cuts?.separate(relaxation);
    const surcharges = stage.detours.leastPayments(prices);
    const dear = [...surcharges.keys()].filter((variable) => !this.promises(bound + surcharges[variable]!));
    if (isRoot) stage.exclude(dear);
    const denials = dear
      .map((variable) => reasoner.literals[variable]!)
      .filter((literal) => !reasoner.solver.excludes(literal))
      .map(not);
    const assumptions = [...new Set([...node.assumptions, ...denials])];
    const { any } = this.branching.choose(usage, assumptions);
    return [any, not(any)].map((answer) => ({
      bound: Math.max(bound, node.bound),
      assumptions: [answer, ...assumptions],
    }));
  }

  /** Nothing if the node holds no better plan. */
  private relax({ assumptions }: Node): RelaxedPart | undefined {
    const { stage, branching } = this;
    const { solver, literals } = this.reasoner;
    const values = solver.consequences(
      assumptions,
      branching.standing.flatMap(({ any }) => [not(any), any]),
    );
    if (!values) return undefined;
    const musts = [...branching.asked.values()]
      .filter(({ any }) => values[any]! > 0)
      .map(({ arcs }) => atLeastOne(arcs));
    return relaxPart(stage, [...musts, ...(this.cuts?.rows ?? [])], (variable) => values[literals[variable]!]!);
  }

  /** Looks for a plan among the arcs that the relaxation uses. */
  private *round(usage: Float64Array): Generator<void, void> {
    const { stage, reasoner } = this;
    const { solver, literals } = reasoner;
    const unused = [...stage.network.arcs.keys()].filter((arc) => usage[arc]! < USED).map((arc) => not(literals[arc]!));
    if ((yield* reasoner.search(unused, CONFLICTS_TO_ROUND)) === 'unsatisfiable') return;
    // In a crowded horizon HiGHS finds next to nothing that drafts do not.
    if (stage.isCrowded) return;
    const values = solver.consequences(unused);
    const part = values && stage.restrict((variable) => values[literals[variable]!]!);
    if (part?.free.length) solveInteger(stage.highs, part, { ...stage.searchIn(part), seconds: SECONDS_TO_ROUND });
  }
}
