// The horizon subproblem: find the cheapest plan that ends by a given horizon, or prove that there is none. Strategies
// read its bounds and report their results through this class.
import {
  type PathCosts,
  tripsOfArcs,
  variablesOfTrips,
  type Network,
  type Symmetry,
  type LinearConstraint,
} from '@mound/planning/formulation';
import { roundUp } from '../bounds/operator-counting';
import { repairSchedule } from '../heuristics/schedule-repair';
import { isBetter, type Score, type Trip } from '@mound/planning/engine';
import type { EngineChannel } from './engine-channel';
import type { IntegerSearch } from './integer-search';
import { HorizonModel } from '../encoding/horizon-model';
import type { SharedReducedCosts } from './messages';
import { hasViolatedEmptyRow, lift, restrict, type Restriction } from '../lp/restriction';
import { sparseRows, type SparseProgram } from '../lp/sparse-program';
import type { CountingBounds } from '../bounds/counting-bounds';

/**
 * A way to search one horizon. It yields often, so that others get a turn, and returns when it can do no more. It may
 * yield a number by which the time of its last turn is multiplied, if it wants less of the thread.
 */
export type Strategy = (subproblem: Subproblem) => Generator<number | void, void> | AsyncGenerator<number | void, void>;

/** Yielded by a strategy that has nothing to do yet. */
export const IDLE = 0;

/** One horizon, as the strategies of one thread see it. No shorter horizon has a plan. */
export class Subproblem {
  readonly network: Network;
  readonly pathCosts: PathCosts;
  readonly countEntry: boolean;

  constructor(
    readonly counting: CountingBounds,
    private readonly channel: EngineChannel,
    /** Uniform from 0 to 1. */
    readonly random: () => number,
    private readonly model = new HorizonModel(counting, channel.state.horizon),
    /** Plans that cost more are of no interest here. */
    readonly costCap = Infinity,
  ) {
    this.countEntry = counting.countEntry;
    ({ network: this.network, pathCosts: this.pathCosts } = model);
  }

  /** The same subproblem, restricted to plans that cost at most `costCap`. */
  withCostCap(costCap: number): Subproblem {
    return new Subproblem(this.counting, this.channel, this.random, this.model, costCap);
  }

  get symmetries(): readonly Symmetry[] {
    return this.model.symmetries;
  }

  get isAgentConstrained(): boolean {
    return this.counting.isAgentConstrained(this.network.horizon);
  }

  /** Whether a better plan may still be found here. */
  get isOpen(): boolean {
    return this.lowerBound <= this.cutoff;
  }

  get program(): SparseProgram {
    return this.model.program;
  }

  get capacity(): number {
    return this.model.capacity;
  }

  /** The cost of the best plan that ends by the horizon; `Infinity` while there is none. */
  get cost(): number {
    const { score } = this.channel.state;
    return score && score.makespan <= this.network.horizon ? score.cost : Infinity;
  }

  /** A better plan costs at least `lowerBound`, and at most `cutoff`. */
  get lowerBound(): number {
    return this.channel.state.horizon === this.network.horizon ? this.channel.state.leastCost : Infinity;
  }

  get cutoff(): number {
    return Math.min(this.costCap, this.uncappedCutoff);
  }

  /** The variables that are 1 in the best plan, which must end by the horizon. */
  get incumbent(): number[] {
    return variablesOfTrips(this.network, this.channel.state.trips!);
  }

  /** The best plan, which may end after the horizon. */
  get trips(): readonly Trip[] | undefined {
    return this.channel.state.trips;
  }

  /** Variables that no better plan uses, from all threads. The list only grows. */
  get excluded(): readonly number[] {
    return this.channel.excludedAt(this.network.horizon);
  }

  /** The last reduced costs that any thread has shared, if they are valid for this horizon and cutoff. */
  get sharedCosts(): SharedReducedCosts | undefined {
    const { sharedCosts } = this.channel;
    return sharedCosts?.horizon === this.network.horizon && sharedCosts.most >= this.cutoff ? sharedCosts : undefined;
  }

  /** By variable: 0 if the counting bounds show that no better plan uses it. */
  get openVariables(): Uint8Array {
    return this.model.openVariables(this.cutoff);
  }

  /**
   * Takes a solution of the program, or one that needs too many agents. Only the latter goes through schedule repair,
   * which may fail: a search that has closed a node on a solution counts on that solution being kept.
   */
  offer(solution: readonly number[]): void {
    const { instance, grid, horizon, arcs } = this.network;
    const used = solution.flatMap((variable) => arcs[variable] ?? []);
    const running = new Int32Array(horizon);
    for (const { operation, start } of used)
      for (let time = start; time < start + operation.duration; time++) running[time]!++;
    const trips = tripsOfArcs(grid, used);
    if (running.every((agents) => agents <= instance.maxAgents)) this.offerPlan(trips);
    else this.offerRelaxed(trips);
  }

  /** Takes a plan that may need too many agents or too much time, if its trips can be shifted to fit. */
  offerRelaxed(trips: readonly Trip[]): void {
    const plan = repairSchedule(this.network, trips, this.random);
    if (plan) this.offerPlan(plan);
  }

  /** Whether a plan with this score would be the best so far, even if it ends after the horizon. */
  wants(score: Score): boolean {
    return isBetter(score, this.channel.state.score);
  }

  offerPlan(trips: readonly Trip[]): void {
    this.channel.offer(trips);
  }

  /** Records that a better plan costs at least `bound`; `Infinity` if there is no better plan. */
  prove(bound: number): void {
    const least = Math.min(roundUp(bound), this.costCap + 1);
    this.channel.prove(this.network.horizon, least > this.uncappedCutoff ? this.cost : least);
  }

  /** Records that no better plan uses these variables. Then none uses their images either. */
  exclude(variables: readonly number[]): void {
    if (this.costCap >= this.uncappedCutoff) this.channel.exclude(this.network.horizon, this.withImages(variables));
  }

  withImages(variables: readonly number[]): number[] {
    const images = this.symmetries.flatMap(({ arcs }) => variables.flatMap((variable) => arcs[variable] ?? []));
    return [...new Set([...variables, ...images])];
  }

  share(bound: number, reducedCosts: Float64Array): void {
    this.channel.share({
      type: 'reduced-costs',
      horizon: this.network.horizon,
      most: this.cutoff,
      bound,
      reducedCosts,
    });
  }

  /** The program with more rows, and with the variables fixed to which `signOf` gives a sign. Nothing if they conflict. */
  restrict(signOf: (variable: number) => number, cuts: readonly LinearConstraint[] = []): Restriction | undefined {
    const { program } = this;
    const signs = new Int8Array(program.costs.length);
    for (let variable = 0; variable < signs.length; variable++) signs[variable] = signOf(variable);
    const part = restrict(program.costs, [program, sparseRows(cuts)], signs);
    return hasViolatedEmptyRow(part) ? undefined : part;
  }

  /** A search of a part of the program for better plans. */
  searchIn(part: Restriction): IntegerSearch {
    return {
      below: () => this.cutoff + 1 - part.spent,
      onSolution: (solution) => this.offer(lift(part, solution)),
      shouldStop: () => {
        this.channel.poll();
        return !this.isOpen;
      },
    };
  }

  private get uncappedCutoff(): number {
    return Math.min(this.cost - 1, this.model.mostCost);
  }
}
