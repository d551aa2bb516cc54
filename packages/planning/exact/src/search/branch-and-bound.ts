// Branch and bound (Land and Doig, 1960). At each node the SAT solver propagates and tries to refute it, the LP
// relaxation of what is left is solved, and reduced-cost fixing removes more variables. Given a cut pool, it is branch
// and cut. Symmetric targets get orbital branching (Ostrowski, Linderoth, Rossi and Smriglio, 2011).
import type { Symmetry } from '@mound/planning/formulation';
import { not, type Literal } from '@mound/planning/sat';
import { Branching, type BranchSet } from './branching';
import { roundUp } from '../bounds/operator-counting';
import type { CutPool } from '../bounds/cut-pool';
import { solveInteger } from '../backends/highs/solver';
import type { SatSearch } from './sat-search';
import { LpRelaxation, type RestrictedLpSolution } from '../bounds/lp-relaxation';
import type { CompleteSearch } from './complete-search';
import type { Subproblem } from './subproblem';

/** The relaxation uses a variable whose value is above this. */
const USED = 1e-3;
/** The SAT solver's conflicts at a node. They double when it refutes one, and otherwise dwindle. */
const MOST_CONFLICTS = 400;
const FEWEST_CONFLICTS = 25;
const CONFLICTS_DECAY = 0.8;
const CONFLICTS_TO_ROUND = 1500;
const SECONDS_TO_ROUND = 1;

export interface TreeNode {
  readonly bound: number;
  readonly assumptions: readonly Literal[];
  /** Those that map the node's better plans to each other. */
  readonly symmetries: readonly Symmetry[];
}

export const branchAndBound: CompleteSearch = (subproblem, sat, cuts) =>
  new BranchAndBound(subproblem, sat, cuts).search();

export class BranchAndBound {
  readonly root: TreeNode;
  private readonly branching: Branching;
  private readonly lp = new LpRelaxation();
  private conflicts = MOST_CONFLICTS / 2;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly sat: SatSearch,
    private readonly cuts?: CutPool,
  ) {
    this.branching = new Branching(sat, subproblem.network.arcs);
    this.root = { bound: 0, assumptions: [], symmetries: subproblem.symmetries };
  }

  /** Best-bound search with depth-first dives. It stops after `nodes` nodes. */
  *search(nodes = Infinity): Generator<void, void> {
    const open: TreeNode[] = [];
    for (let node: TreeNode | undefined = this.root; node && this.subproblem.isOpen; yield) {
      this.subproblem.prove(open.reduce((least, { bound }) => Math.min(least, bound), node.bound));
      if (nodes-- === 0) return;
      const [first, ...others]: TreeNode[] = this.canImprove(node.bound) ? yield* this.expand(node) : [];
      open.push(...others);
      node = first ?? open.sort((a, b) => b.bound - a.bound).pop();
    }
    this.subproblem.prove(Infinity);
  }

  /** The children hold every better plan of the node, or a symmetric image of it. */
  *expand(node: TreeNode): Generator<void, TreeNode[]> {
    const { subproblem, sat } = this;
    sat.sync();
    if (yield* this.refute(node)) return [];
    const relaxation = yield* this.relax(node);
    if (!relaxation) return [];
    const { bound, usage, reducedCosts } = relaxation;
    if (node === this.root) {
      subproblem.prove(bound);
      if (!this.cuts) subproblem.share(bound, reducedCosts);
    }
    yield* this.round(usage);
    if (!this.canImprove(bound)) return [];

    this.cuts?.separate(relaxation);
    const pathTotals = subproblem.pathCosts.leastThrough(reducedCosts);
    const fixedToZero = [...pathTotals.keys()].filter((variable) => !this.canImprove(bound + pathTotals[variable]!));
    if (node === this.root) subproblem.exclude(fixedToZero);
    const fixings = fixedToZero
      .map((variable) => sat.literals[variable]!)
      .filter((literal) => !sat.solver.excludes(literal))
      .map(not);
    const assumptions = [...new Set([...node.assumptions, ...fixings])];
    const values = sat.solver.consequences(assumptions);
    if (!values) return [];
    const tightened = { ...node, bound: Math.max(bound, node.bound), assumptions };
    const chosen = this.branching.choose(usage, assumptions, values);
    // With nothing left to branch on, the next visit finds the node's one solution.
    return chosen ? this.branch(tightened, chosen) : [tightened];
  }

  /** One child uses the set. The other uses none of its images, or a symmetry would map its plan into the first. */
  private branch({ bound, assumptions, symmetries }: TreeNode, set: BranchSet): TreeNode[] {
    const images = symmetries.map((symmetry) => this.branching.imageOf(set, symmetry));
    const unused = [...new Set([set, ...images])].map(({ any }) => not(any));
    return [
      { bound, assumptions: [set.any, ...assumptions], symmetries: symmetries.filter((_, at) => images[at] === set) },
      { bound, assumptions: [...unused, ...assumptions], symmetries },
    ];
  }

  private canImprove(bound: number): boolean {
    return roundUp(bound) <= this.subproblem.cutoff;
  }

  protected *refute({ assumptions }: TreeNode): Generator<void, boolean> {
    const isRefuted = (yield* this.sat.search(assumptions, Math.round(this.conflicts))) === 'unsatisfiable';
    const wanted = this.conflicts * (isRefuted ? 2 : CONFLICTS_DECAY);
    this.conflicts = Math.min(MOST_CONFLICTS, Math.max(FEWEST_CONFLICTS, wanted));
    return isRefuted;
  }

  /** Nothing if the node holds no better plan. */
  private *relax({ assumptions }: TreeNode): Generator<void, RestrictedLpSolution | undefined> {
    const { subproblem, branching } = this;
    const { solver, literals } = this.sat;
    const values = solver.consequences(
      assumptions,
      branching.baseSets.flatMap(({ any }) => [not(any), any]),
    );
    if (!values) return undefined;
    const requiredSets = [...branching.known.values()].filter(({ any }) => values[any]! > 0).map(({ row }) => row);
    return yield* this.lp.solve(
      subproblem,
      [...requiredSets, ...(this.cuts?.rows ?? [])],
      (variable) => values[literals[variable]!]!,
    );
  }

  /** Rounding heuristic: looks for a plan among the arcs that are positive in the LP solution. */
  protected *round(usage: Float64Array): Generator<void, void> {
    const { subproblem, sat } = this;
    const { solver, literals } = sat;
    const unused = [...subproblem.network.arcs.keys()]
      .filter((arc) => usage[arc]! < USED)
      .map((arc) => not(literals[arc]!));
    if ((yield* sat.search(unused, CONFLICTS_TO_ROUND)) === 'unsatisfiable') return;
    // In an agent-constrained horizon, HiGHS finds almost no plan that schedule repair does not.
    if (subproblem.isAgentConstrained) return;
    const values = solver.consequences(unused);
    const part = values && subproblem.restrict((variable) => values[literals[variable]!]!);
    if (part?.free.length)
      solveInteger(subproblem.highs, part, { ...subproblem.searchIn(part), seconds: SECONDS_TO_ROUND });
  }
}
