import {
  type Detours,
  tripsOfArcs,
  variablesOfTrips,
  type Network,
  type Program,
  type Row,
} from '@mound/planning/formulation';
import type { Highs } from 'highs';
import { roundUp } from './counting';
import { fit } from './fit';
import { isBetter, type Score, type Trip } from '@mound/planning/engine';
import type { Link } from './link';
import type { IntegerSearch } from './lp';
import { Model } from './model';
import type { Quote } from './messages';
import { lift, restrict, type Restriction } from './restriction';
import type { Workload } from './workload';

/**
 * A way to search one horizon. It yields often, so that others get a turn, and returns when it can do no more. It may
 * yield a number by which the time of its last turn is multiplied, if it wants less of the thread.
 */
export type Strategy = (stage: Stage) => Generator<number | void, void> | AsyncGenerator<number | void, void>;

/** Yielded by a strategy that has nothing to do yet. */
export const IDLE = 0;

/** One horizon, as the strategies of one thread see it. No shorter horizon has a plan. */
export class Stage {
  readonly network: Network;
  readonly detours: Detours;
  readonly highs: Highs;
  readonly countEntry: boolean;

  constructor(
    readonly workload: Workload,
    private readonly link: Link,
    /** Uniform from 0 to 1. */
    readonly random: () => number,
    private readonly model = new Model(workload, link.standing.horizon),
    /** Plans that cost more are of no interest here. */
    readonly ceiling = Infinity,
  ) {
    ({ highs: this.highs, countEntry: this.countEntry } = workload);
    ({ network: this.network, detours: this.detours } = model);
  }

  /** The same stage for the plans that cost at most `ceiling`. */
  upTo(ceiling: number): Stage {
    return new Stage(this.workload, this.link, this.random, this.model, ceiling);
  }

  get isCrowded(): boolean {
    return this.workload.crowds(this.network.horizon);
  }

  /** Whether a better plan may still be found here. */
  get isOpen(): boolean {
    return this.cheapest <= this.dearest;
  }

  get program(): Program {
    return this.model.program;
  }

  get capacity(): number {
    return this.model.capacity;
  }

  /** The cost of the best plan that ends by the horizon; `Infinity` while there is none. */
  get cost(): number {
    const { score } = this.link.standing;
    return score && score.makespan <= this.network.horizon ? score.cost : Infinity;
  }

  /** The least and the most that a better plan can cost. */
  get cheapest(): number {
    return this.link.standing.horizon === this.network.horizon ? this.link.standing.leastCost : Infinity;
  }

  get dearest(): number {
    return Math.min(this.ceiling, this.dearestOfAll);
  }

  /** The variables that are 1 in the best plan, which must end by the horizon. */
  get incumbent(): number[] {
    return variablesOfTrips(this.network, this.link.standing.trips!);
  }

  /** Variables that no better plan uses, from all threads. The list only grows. */
  get excluded(): readonly number[] {
    return this.link.excludedAt(this.network.horizon);
  }

  /** The last prices that any thread has shared, if they hold here. */
  get quote(): Quote | undefined {
    const { quote } = this.link;
    return quote?.horizon === this.network.horizon && quote.most >= this.dearest ? quote : undefined;
  }

  /** By variable: whether counting lets a better plan use it. */
  get affordable(): Uint8Array {
    return this.model.affordable(this.dearest);
  }

  /** Takes a solution of the program, or one that needs too many agents. */
  offer(solution: readonly number[]): void {
    const { grid, arcs } = this.network;
    this.offerDraft(
      tripsOfArcs(
        grid,
        solution.flatMap((variable) => arcs[variable] ?? []),
      ),
    );
  }

  /** Takes a plan that may need too many agents or too much time, if its trips can be shifted to fit. */
  offerDraft(trips: readonly Trip[]): void {
    const plan = fit(this.network, trips, this.random);
    if (plan) this.offerPlan(plan);
  }

  /** Whether a plan with this score would be the best so far, even if it ends after the horizon. */
  wants(score: Score): boolean {
    return isBetter(score, this.link.standing.score);
  }

  offerPlan(trips: readonly Trip[]): void {
    this.link.offer(trips);
  }

  /** Records that a better plan costs at least `bound`; `Infinity` if there is no better plan. */
  prove(bound: number): void {
    const least = Math.min(roundUp(bound), this.ceiling + 1);
    this.link.prove(this.network.horizon, least > this.dearestOfAll ? this.cost : least);
  }

  exclude(variables: readonly number[]): void {
    if (this.ceiling >= this.dearestOfAll) this.link.exclude(this.network.horizon, variables);
  }

  share(bound: number, prices: Float64Array): void {
    this.link.share({ type: 'quote', horizon: this.network.horizon, most: this.dearest, bound, prices });
  }

  /** The program with more rows, and with the variables fixed to which `signOf` gives a sign. */
  restrict(signOf: (variable: number) => number, cuts: readonly Row[] = []): Restriction | undefined {
    const { costs, rows } = this.program;
    return restrict({ costs, rows: [...rows, ...cuts] }, signOf);
  }

  /** A search of a part of the program for better plans. */
  searchIn(part: Restriction): IntegerSearch {
    return {
      below: () => this.dearest + 1 - part.spent,
      onSolution: (solution) => this.offer(lift(part, solution)),
      shouldStop: () => {
        this.link.listen();
        return !this.isOpen;
      },
    };
  }

  private get dearestOfAll(): number {
    return Math.min(this.cost - 1, this.model.mostCost);
  }
}
