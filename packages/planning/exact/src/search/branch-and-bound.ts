// Branch and bound (Land and Doig, 1960), with reliability branching (Achterberg, Koch and Martin, 2005). Symmetric
// targets get orbital branching (Ostrowski, Linderoth, Rossi and Smriglio, 2011).
import type { Symmetry } from '@mound/planning/formulation';
import { not, type Literal } from '@mound/planning/sat';
import type { BranchSet } from './branching';
import type { CompleteSearch } from './complete-search';
import { NodeBounding } from './node-bounding';
import type { BoundedNode, TightNode } from './nodes';
import { PseudoCosts, type Decision } from './pseudo-costs';

/** At each node, so many sets that have no pseudo-costs yet get them by strong branching. */
const TRIALS = 8;
/** Fewer where cuts make every LP slower. */
const TRIALS_WITH_CUTS = 2;

export interface TreeNode extends BoundedNode {
  /** Those that map the node's better plans to each other. */
  readonly symmetries: readonly Symmetry[];
  /** The branch that led here. */
  readonly decision?: Decision;
}

export const branchAndBound: CompleteSearch = (subproblem, sat, cuts) =>
  new BranchAndBound(new NodeBounding(subproblem, sat, cuts), cuts ? TRIALS_WITH_CUTS : TRIALS).search();

export class BranchAndBound {
  readonly root: TreeNode;
  private readonly pseudoCosts = new PseudoCosts();

  /** With no `trials`, look-ahead alone chooses the branches. That is quicker, and gives larger trees. */
  constructor(
    private readonly bounding: NodeBounding,
    private readonly trials = TRIALS,
  ) {
    this.root = { bound: 0, assumptions: [], symmetries: bounding.subproblem.symmetries };
  }

  /** Searches the whole subproblem, and proves its bounds. */
  *search(): Generator<void, void> {
    for (const bound of this.explore(this.root, Infinity)) {
      if (bound !== undefined) this.bounding.subproblem.prove(bound);
      yield;
    }
  }

  /** Looks for better plans in which the assumptions hold, in so many nodes. Says whether it has found the best. */
  *searchUnder(assumptions: readonly Literal[], nodes: number): Generator<void, boolean> {
    for (const bound of this.explore({ bound: 0, assumptions, symmetries: [] }, nodes)) {
      if (bound === Infinity) return true;
      yield;
    }
    return false;
  }

  /** The children hold every better plan of the node, or a symmetric image of it. */
  *expand(node: TreeNode): Generator<void, TreeNode[]> {
    const tight = yield* this.bounding.tighten(node, node === this.root);
    if (node.decision) this.record(node.decision, tight?.relaxation.estimate);
    if (!tight) return [];
    const { symmetries } = node;
    const chosen = yield* this.choose(tight, symmetries);
    // With nothing left to branch on, the next visit finds the node's one solution.
    if (!chosen) return [{ bound: tight.bound, assumptions: tight.assumptions, symmetries }];
    return this.branch(tight, symmetries, chosen);
  }

  /** Best-bound search with depth-first dives. Before each node and at the end, it yields the bound of the tree. */
  private *explore(top: TreeNode, nodes: number): Generator<number | void, void> {
    const { bounding } = this;
    const open: TreeNode[] = [];
    for (let node: TreeNode | undefined = top; node && bounding.subproblem.isOpen;) {
      yield open.reduce((least, { bound }) => Math.min(least, bound), node.bound);
      if (nodes-- === 0) return;
      const [first, ...others]: TreeNode[] = bounding.canImprove(node.bound) ? yield* this.expand(node) : [];
      open.push(...others);
      node = first ?? open.sort((a, b) => b.bound - a.bound).pop();
    }
    yield Infinity;
  }

  private *choose(node: TightNode, symmetries: readonly Symmetry[]): Generator<void, BranchSet | undefined> {
    const { bounding, pseudoCosts } = this;
    const { usage } = node.relaxation;
    const candidates = bounding.branching.rankSets(usage, node.assumptions, node.values);
    if (this.trials === 0) return candidates[0];
    for (const set of candidates.filter((each) => !pseudoCosts.knows(each)).slice(0, this.trials))
      for (const { decision, assumptions } of this.branch(node, symmetries, set))
        this.record(decision, (yield* bounding.relax(assumptions, true))?.estimate);
    const scores = candidates.map((set) => pseudoCosts.score(set, usage));
    return candidates[scores.indexOf(Math.max(...scores))];
  }

  /** One child uses the set. The other uses none of its images, or a symmetry would map its plan into the first. */
  private branch(node: TightNode, symmetries: readonly Symmetry[], set: BranchSet): Required<TreeNode>[] {
    const { bound, assumptions, relaxation } = node;
    const images = symmetries.map((symmetry) => this.bounding.branching.imageOf(set, symmetry));
    const unused = [...new Set([set, ...images])].map(({ any }) => not(any));
    const [used, notUsed] = this.pseudoCosts.decisions(set, relaxation);
    const kept = symmetries.filter((_, at) => images[at] === set);
    return [
      { bound, decision: used, assumptions: [...assumptions, set.any], symmetries: kept },
      { bound, decision: notUsed, assumptions: [...assumptions, ...unused], symmetries },
    ];
  }

  /** A child without a better plan has no LP value. It counts as just beyond the cutoff. */
  private record(decision: Decision, estimate = Infinity): void {
    this.pseudoCosts.record(decision, Math.min(estimate, this.bounding.subproblem.cutoff + 1));
  }
}
