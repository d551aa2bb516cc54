// The work at a node of branch and bound. The SAT solver tries to refute it, and the LP relaxation of what propagation
// leaves is solved. Reduced-cost fixing then removes variables, and so does failed-literal probing of those that the LP
// solution uses: it likes to do a fraction of some work at a time at which no plan can. Given a pool, cuts are added too.
import { not, type Literal } from '@mound/planning/sat';
import type { CutPool } from '../bounds/cut-pool';
import { LpRelaxation, type RestrictedLpSolution } from '../bounds/lp-relaxation';
import { roundUp } from '../bounds/operator-counting';
import { roundLpSolution } from '../heuristics/rounding';
import { Branching } from './branching';
import type { BoundedNode, TightNode } from './nodes';
import type { SatSearch } from './sat-search';
import type { Subproblem } from './subproblem';

/** A variable is probed if its LP value is above this. */
const PROBED = 0.01;
/** A round stalls if it raises the bound by less than this, or than this share of the way to the cutoff, up to 1. */
const LEAST_GAIN = 0.05;
const GAIN_SHARE = 0.12;
/** The LP is solved again if probing has removed this much of its solution, until so many rounds in a row have stalled. */
const AT_ROOT = { removed: 0.3, stalls: 2 };
const BELOW_ROOT = { removed: 3, stalls: 1 };
/** The SAT solver's conflicts at a node. They double when it refutes one, and otherwise dwindle. */
const MOST_CONFLICTS = 400;
const FEWEST_CONFLICTS = 25;
const CONFLICTS_DECAY = 0.8;

export class NodeBounding {
  readonly branching: Branching;
  private readonly lp: LpRelaxation;
  private conflicts = MOST_CONFLICTS / 2;

  constructor(
    readonly subproblem: Subproblem,
    protected readonly sat: SatSearch,
    private readonly cuts?: CutPool,
  ) {
    this.lp = cuts?.lp ?? new LpRelaxation();
    this.branching = new Branching(sat, subproblem.network.arcs);
  }

  canImprove(bound: number): boolean {
    return roundUp(bound) <= this.subproblem.cutoff;
  }

  /** Nothing if the node holds no better plan. What is found at the root holds for the subproblem, and is shared. */
  *tighten({ bound, assumptions }: BoundedNode, isRoot: boolean): Generator<void, TightNode | undefined> {
    const { subproblem, sat, cuts } = this;
    const patience = isRoot ? AT_ROOT : BELOW_ROOT;
    sat.sync();
    // At a root with cuts, the LP is the quicker way to a refutation.
    if (!(isRoot && cuts) && (yield* this.refute(assumptions))) return undefined;
    for (let round = 0, stalls = 0; ; round++) {
      const relaxation = yield* this.relax(assumptions);
      if (!relaxation) return undefined;
      const leastGain = Math.max(LEAST_GAIN, Math.min(1, GAIN_SHARE * (subproblem.cutoff - relaxation.bound)));
      stalls = round > 0 && relaxation.bound < bound + leastGain ? stalls + 1 : 0;
      bound = Math.max(bound, relaxation.bound);

      const pathTotals = subproblem.pathCosts.leastThrough(relaxation.reducedCosts);
      const fixed = this.fix(assumptions, relaxation, pathTotals);
      if (!fixed) return undefined;
      const { values, removed } = fixed;
      assumptions = isRoot ? [] : fixed.assumptions;
      if (isRoot) {
        subproblem.prove(bound);
        subproblem.share(relaxation.bound, relaxation.reducedCosts);
        for (const literal of fixed.assumptions) sat.solver.addClause([literal]);
        sat.share();
      }
      const isCut = (cuts?.separate(relaxation) ?? 0) > 0 && isRoot;
      const isTight = stalls >= patience.stalls || !(isCut || removed >= patience.removed);
      const node = { bound, assumptions, relaxation, values };
      if (isTight || isCut) yield* this.round(node, pathTotals);
      if (!this.canImprove(bound)) return undefined;
      if (isTight) return node;
      yield;
      sat.sync();
    }
  }

  /** Nothing if no better plan agrees with the assumptions. A trial is a short solve, which the next does not start from. */
  *relax(assumptions: readonly Literal[], isTrial = false): Generator<void, RestrictedLpSolution | undefined> {
    const { subproblem, branching } = this;
    const { solver, literals } = this.sat;
    const values = solver.consequences(assumptions);
    if (!values) return undefined;
    const requiredSets = [...branching.known.values()].filter(({ any }) => values[any]! > 0).map(({ row }) => row);
    const rows = [...requiredSets, ...(this.cuts?.rows ?? [])];
    return yield* this.lp.solve(subproblem, rows, (variable) => values[literals[variable]!]!, isTrial);
  }

  protected *refute(assumptions: readonly Literal[]): Generator<void, boolean> {
    const isRefuted = (yield* this.sat.search(assumptions, Math.round(this.conflicts))) === 'unsatisfiable';
    const wanted = this.conflicts * (isRefuted ? 2 : CONFLICTS_DECAY);
    this.conflicts = Math.min(MOST_CONFLICTS, Math.max(FEWEST_CONFLICTS, wanted));
    return isRefuted;
  }

  protected *round(node: TightNode, pathTotals: Float64Array): Generator<void, void> {
    yield* roundLpSolution(this.subproblem, this.sat, node, pathTotals);
  }

  /** Adds what reduced costs and probing show to the assumptions. `removed` is the LP value of what probing rules out. */
  private fix(
    given: readonly Literal[],
    { bound, reducedCosts, usage }: RestrictedLpSolution,
    pathTotals: Float64Array,
  ): { assumptions: Literal[]; values: Int8Array; removed: number } | undefined {
    const { solver, literals } = this.sat;
    const [assumptions, used]: [Literal[], number[]] = [[...given], []];
    for (let variable = 0; variable < usage.length; variable++) {
      if (reducedCosts[variable] === Infinity) continue;
      if (!this.canImprove(bound + pathTotals[variable]!)) assumptions.push(not(literals[variable]!));
      else if (usage[variable]! > PROBED) used.push(variable);
    }
    const sets = this.branching.fractionalSets(usage).flatMap(({ any }) => [not(any), any]);
    const values = solver.consequences(assumptions, [...sets, ...used.map((variable) => literals[variable]!)]);
    if (!values) return undefined;
    const failed = used.filter((variable) => values[literals[variable]!]! < 0);
    const found = [...failed.map((variable) => not(literals[variable]!)), ...sets.filter((set) => values[set]! > 0)];
    const removed = failed.reduce((sum, variable) => sum + usage[variable]!, 0);
    return { assumptions: [...assumptions, ...found], values, removed };
  }
}
