// SAT search under a reduced-cost budget. Clause learning reasons poorly about a sum as large as a plan's cost. But
// that cost is at least an LP bound plus the reduced costs of the plan's variables, so this limits the total reduced
// cost to the gap between the cutoff and the bound. Most arcs exceed that gap by themselves, and are fixed to 0.
import type { Operation } from '@mound/planning/formulation';
import { MOST_WEIGHT, not, type Literal } from '@mound/planning/sat';
import { roundUp, type CountingBound } from '../bounds/operator-counting';
import { SatEncoding } from '../encoding/sat-encoding';
import { MultiMap } from '../multimap';
import type { SharedReducedCosts } from './messages';
import { SatSearch } from './sat-search';
import type { Subproblem } from './subproblem';

/** Reduced costs are scaled to whole weights. Rounding them down keeps the constraints valid. */
const SCALE = 1000;
/** Repeated uses of a landmark beyond this many are not charged to the budget. */
const MOST_REPEATS = 4;

/** With `maxAgents` above the instance's, a model is a relaxed solution: only the agents' total time is limited. */
export class BudgetedSatSearch extends SatSearch {
  private readonly uses = new MultiMap<Operation, Literal>();
  private sharedCosts?: SharedReducedCosts;

  constructor(subproblem: Subproblem, maxAgents = subproblem.network.instance.maxAgents) {
    const { counting, network, countEntry, openVariables } = subproblem;
    super(
      subproblem,
      new SatEncoding({ ...network, instance: { ...network.instance, maxAgents } }, countEntry, openVariables),
    );
    this.encoding.eachArc(({ operation }, arc) => this.uses.add(operation, this.literals[arc]!));
    this.addCountingBudget(counting.cost, subproblem.cutoff);
    this.addCountingBudget(counting.time, subproblem.capacity);
  }

  /** Also adds the cutoff, and fixes variables by the last shared LP. A budget for that LP too would only slow the search. */
  override sync(): void {
    super.sync();
    const { sharedCosts, pathCosts, cutoff, cost, costCap } = this.subproblem;
    this.encoding.requireCostBelow(Math.min(cost, costCap + 1));
    if (!sharedCosts || sharedCosts === this.sharedCosts) return;
    const { bound, reducedCosts } = (this.sharedCosts = sharedCosts);
    const pathTotals = pathCosts.leastThrough(reducedCosts);
    this.literals.forEach((literal, variable) => {
      if (roundUp(bound + pathTotals[variable]!) > cutoff && !this.solver.excludes(literal))
        this.solver.addClause([not(literal)]);
    });
  }

  /** Also randomises the solver, so that the next search finds a different model. */
  override offerModel(): void {
    super.offerModel();
    this.solver.shuffle(this.subproblem.random);
  }

  /** It keeps the phases that `offerModel` has shuffled, and those of the search so far. */
  protected override choosePhases(): void {}

  private addCountingBudget({ bound, reducedCosts, landmarks }: CountingBound, most: number): void {
    const budget = budgetOf(most - bound);
    const { solver } = this;
    const charges = new Map<Literal, number>();
    for (const [operation, uses] of this.uses)
      for (const use of uses) charges.set(use, weightOf(reducedCosts.get(operation)!));
    for (const { operations, dual } of landmarks) {
      const uses = [...operations].flatMap((operation) => this.uses.of(operation));
      solver.addClause(uses);
      const weight = weightOf(dual);
      if (weight > 0) for (const repeat of this.repeats(uses, Math.floor(budget / weight))) charges.set(repeat, weight);
    }
    this.addBudget(charges, budget);
  }

  private addBudget(charges: ReadonlyMap<Literal, number>, budget: number): void {
    const paid = [...charges.keys()].filter((literal) => charges.get(literal)! > 0);
    this.solver.addPbConstraint(
      paid,
      budget,
      paid.map((literal) => charges.get(literal)!),
    );
  }

  /** Literals that are true if there is a second use, a third, and so on. The budget covers `affordable` repeats. */
  private repeats(uses: readonly Literal[], affordable: number): Literal[] {
    const { solver } = this;
    const repeats = Array.from({ length: Math.min(Math.max(0, affordable), MOST_REPEATS) }, () => solver.newLiteral());
    repeats.slice(1).forEach((repeat, at) => solver.addClause([not(repeat), repeats[at]!]));
    // The last stands for all the rest.
    const counts = repeats.map((_, at) => (at === MOST_REPEATS - 1 ? affordable - at : 1));
    const allowed = counts.reduce((sum, count) => sum + count, 1);
    solver.addPbConstraint([...uses, ...repeats.map(not)], allowed, [...uses.map(() => 1), ...counts]);
    return repeats;
  }
}

const weightOf = (reducedCost: number): number => Math.min(MOST_WEIGHT, Math.floor(SCALE * reducedCost));
const budgetOf = (excess: number): number => roundUp(SCALE * excess) + 1;
