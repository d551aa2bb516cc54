// On small instances the SAT solver and the heuristics settle everything at the root. Without them, the tree must.
import { BranchAndBound } from '../src/search/branch-and-bound';
import { NodeBounding } from '../src/search/node-bounding';

export const noCounts = () => ({ branches: 0, orbitalBranches: 0, cuts: 0, fixings: 0 });

class PlainBounding extends NodeBounding {
  branchesBeforeRounding;

  *refute() {
    yield;
    return false;
  }

  *round(node, pathTotals) {
    if (this.branchesBeforeRounding <= 0) yield* super.round(node, pathTotals);
  }
}

/** Branch and bound with no SAT search, and no rounding for its first branches. It counts its work below the root. */
export class PlainTree extends BranchAndBound {
  /** The nodes that were created and not expanded. */
  readonly waiting = new Set();

  constructor(
    subproblem,
    sat,
    readonly pool,
    readonly counts,
    branchesBeforeRounding = Infinity,
  ) {
    super(Object.assign(new PlainBounding(subproblem, sat, pool), { branchesBeforeRounding }));
  }

  *expand(node) {
    const { counts, pool } = this;
    const rows = new Set(pool?.rows);
    const children = yield* super.expand(node);
    this.waiting.delete(node);
    for (const child of children) this.waiting.add(child);
    if (node === this.root || children.length < 2) return children;
    counts.branches++;
    this.bounding.branchesBeforeRounding--;
    counts.orbitalBranches += Number(children[1].assumptions.length > children[0].assumptions.length);
    counts.fixings += children[0].assumptions.length - node.assumptions.length - 1;
    counts.cuts += pool?.rows.filter((row) => !rows.has(row)).length ?? 0;
    return children;
  }
}
