// Clause learning cannot add up a whole plan's cost. Counting has done that: what is left to limit is the little that a
// plan pays above the bound, and most of the network costs more than that.
import type { Operation } from '@mound/planning/formulation';
import { not, type Literal } from '@mound/planning/sat';
import { roundUp, type Pricing } from './counting';
import { Formula } from './formula';
import { Groups } from './groups';
import type { Quote } from './messages';
import { Reasoner } from './reasoner';
import type { Stage } from './stage';

/** Prices become whole weights. Rounding them down keeps the limits true. */
const SCALE = 1000;
/** Uses of a landmark after so many repeats go unpaid. */
const MOST_REPEATS = 4;

/** With `maxAgents` above the instance's, a model is a draft, in which only the agents' total time is limited. */
export class Thrift extends Reasoner {
  private readonly uses = new Groups<Operation, Literal>();
  private quote?: Quote;

  constructor(stage: Stage, maxAgents = stage.network.instance.maxAgents) {
    const { workload, network, countEntry, affordable } = stage;
    super(stage, new Formula({ ...network, instance: { ...network.instance, maxAgents } }, countEntry, affordable));
    this.formula.eachArc(({ operation }, arc) => this.uses.add(operation, this.literals[arc]!));
    this.limit(workload.cost, stage.dearest);
    this.limit(workload.time, stage.capacity);
  }

  /** A relaxation's prices know the agent limit, so they also lead a search without it to drafts that fit. */
  override catchUp(): void {
    super.catchUp();
    const { quote, detours, dearest } = this.stage;
    if (!quote || quote === this.quote) return;
    const { bound, prices } = (this.quote = quote);
    const payments = detours.leastPayments(prices);
    const charges = new Map<Literal, number>();
    this.literals.forEach((literal, variable) => {
      if (this.solver.excludes(literal)) return;
      if (roundUp(bound + payments[variable]!) > dearest) this.solver.addClause([not(literal)]);
      else charges.set(literal, weightOf(prices[variable]!));
    });
    this.charge(charges, roomOf(dearest - bound));
  }

  /** The next search starts elsewhere. */
  override offerModel(): void {
    super.offerModel();
    this.solver.shuffle(this.stage.random);
  }

  /** The poses take far longer to probe, and prices leave little of them to exclude. */
  protected override get probes(): readonly Literal[] {
    return this.formula.heights;
  }

  private limit({ bound, prices, landmarks }: Pricing, most: number): void {
    const room = roomOf(most - bound);
    const { solver } = this;
    const charges = new Map<Literal, number>();
    for (const [operation, uses] of this.uses)
      for (const use of uses) charges.set(use, weightOf(prices.get(operation)!));
    for (const { operations, surcharge } of landmarks) {
      const uses = [...operations].flatMap((operation) => this.uses.of(operation));
      solver.addClause(uses);
      const weight = weightOf(surcharge);
      if (weight > 0) for (const repeat of this.repeats(uses, Math.floor(room / weight))) charges.set(repeat, weight);
    }
    this.charge(charges, room);
  }

  private charge(charges: ReadonlyMap<Literal, number>, room: number): void {
    const paid = [...charges.keys()].filter((literal) => charges.get(literal)! > 0);
    this.solver.addLimit(
      paid,
      room,
      paid.map((literal) => charges.get(literal)!),
    );
  }

  /** Literals that are true if there is a second use, a third, and so on. No more than `affordable` can be paid for. */
  private repeats(uses: readonly Literal[], affordable: number): Literal[] {
    const { solver } = this;
    const repeats = Array.from({ length: Math.min(Math.max(0, affordable), MOST_REPEATS) }, () => solver.newLiteral());
    repeats.slice(1).forEach((repeat, at) => solver.addClause([not(repeat), repeats[at]!]));
    // The last stands for all the rest.
    const counts = repeats.map((_, at) => (at === MOST_REPEATS - 1 ? affordable - at : 1));
    const allowed = counts.reduce((sum, count) => sum + count, 1);
    solver.addLimit([...uses, ...repeats.map(not)], allowed, [...uses.map(() => 1), ...counts]);
    return repeats;
  }
}

const weightOf = (price: number): number => Math.floor(SCALE * price);
const roomOf = (excess: number): number => roundUp(SCALE * excess) + 1;
