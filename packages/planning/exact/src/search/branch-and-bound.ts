// Branch and bound (Land and Doig, 1960). At each node the SAT solver propagates and tries to refute it, HiGHS solves
// the LP relaxation of what is left, and reduced-cost fixing removes more variables. Given a cut pool, it is branch and
// cut.
import { atLeastOne } from '@mound/planning/formulation';
import { not, type Literal } from '@mound/planning/sat';
import { Branching } from './branching';
import { roundUp } from '../bounds/operator-counting';
import type { CutPool } from '../bounds/cut-pool';
import { solveInteger } from '../backends/highs/solver';
import type { SatSearch } from './sat-search';
import { solveRestrictedLp, type RestrictedLpSolution } from '../bounds/lp-relaxation';
import type { CompleteSearch } from './complete-search';
import type { Subproblem } from './subproblem';

/** The relaxation uses a variable whose value is above this. */
const USED = 1e-3;
const CONFLICTS_PER_NODE = 200;
const CONFLICTS_TO_ROUND = 1500;
const SECONDS_TO_ROUND = 2;

interface TreeNode {
  readonly bound: number;
  readonly assumptions: readonly Literal[];
}

export const branchAndBound: CompleteSearch = (subproblem, sat, cuts) =>
  new BranchAndBound(subproblem, sat, cuts).search();

/** Only the root of the tree, which bounds the cost, looks for a plan and excludes arcs. */
export const solveRootNode = (subproblem: Subproblem, sat: SatSearch): Generator<void, void> =>
  new BranchAndBound(subproblem, sat).search(1);

class BranchAndBound {
  private readonly branching: Branching;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly sat: SatSearch,
    private readonly cuts?: CutPool,
  ) {
    this.branching = new Branching(sat, subproblem.network.arcs);
  }

  /** Best-bound search with depth-first dives. It stops after `nodes` nodes. */
  *search(nodes = Infinity): Generator<void, void> {
    const open: TreeNode[] = [];
    for (let node: TreeNode | undefined = { bound: 0, assumptions: [] }; node && this.subproblem.isOpen; yield) {
      this.subproblem.prove(open.reduce((least, { bound }) => Math.min(least, bound), node.bound));
      if (nodes-- === 0) return;
      const [first, ...others]: TreeNode[] = this.canImprove(node.bound) ? yield* this.expand(node) : [];
      open.push(...others);
      node = first ?? open.sort((a, b) => b.bound - a.bound).pop();
    }
    this.subproblem.prove(Infinity);
  }

  private canImprove(bound: number): boolean {
    return roundUp(bound) <= this.subproblem.cutoff;
  }

  private *expand(node: TreeNode): Generator<void, TreeNode[]> {
    const { subproblem, sat } = this;
    const isRoot = node.assumptions.length === 0;
    sat.sync();
    if ((yield* sat.search(node.assumptions, CONFLICTS_PER_NODE)) === 'unsatisfiable') return [];
    const relaxation = this.relax(node);
    if (!relaxation) return [];
    const { bound, usage, reducedCosts } = relaxation;
    if (isRoot) subproblem.prove(bound);
    yield* this.round(usage);
    if (!this.canImprove(bound)) return [];

    this.cuts?.separate(relaxation);
    const pathTotals = subproblem.pathCosts.leastThrough(reducedCosts);
    const fixedToZero = [...pathTotals.keys()].filter((variable) => !this.canImprove(bound + pathTotals[variable]!));
    if (isRoot) subproblem.exclude(fixedToZero);
    const fixings = fixedToZero
      .map((variable) => sat.literals[variable]!)
      .filter((literal) => !sat.solver.excludes(literal))
      .map(not);
    const assumptions = [...new Set([...node.assumptions, ...fixings])];
    const { any } = this.branching.choose(usage, assumptions);
    return [any, not(any)].map((branch) => ({
      bound: Math.max(bound, node.bound),
      assumptions: [branch, ...assumptions],
    }));
  }

  /** Nothing if the node holds no better plan. */
  private relax({ assumptions }: TreeNode): RestrictedLpSolution | undefined {
    const { subproblem, branching } = this;
    const { solver, literals } = this.sat;
    const values = solver.consequences(
      assumptions,
      branching.baseSets.flatMap(({ any }) => [not(any), any]),
    );
    if (!values) return undefined;
    const requiredSets = [...branching.known.values()]
      .filter(({ any }) => values[any]! > 0)
      .map(({ arcs }) => atLeastOne(arcs));
    return solveRestrictedLp(
      subproblem,
      [...requiredSets, ...(this.cuts?.rows ?? [])],
      (variable) => values[literals[variable]!]!,
    );
  }

  /** Rounding heuristic: looks for a plan among the arcs that are positive in the LP solution. */
  private *round(usage: Float64Array): Generator<void, void> {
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
