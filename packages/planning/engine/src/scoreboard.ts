import { measure, MoundError, PLAN_VERSION, validatePlan, VOXEL_PLAN_VERSION } from '@mound/model/core';
import type { AnyInstance, Instance, LowerBounds, PlanFor, PlanStatus } from '@mound/model/core';
import { assignAgents, type Trip } from './assign';
import type { Problem } from './problem';

/** A plan's two objectives. `cost` counts `enter` if the problem does. */
export interface Score {
  readonly makespan: number;
  readonly cost: number;
}

/** Where an engine that found no plan got stuck: a column, or under voxel rules a cell. */
export interface Obstacle {
  readonly x: number;
  readonly y: number;
  readonly z?: number;
}

/** A trip under the rules of an instance. */
export type TripFor<I extends AnyInstance> = Trip<PlanFor<I>['agents'][number]['actions'][number]>;

/** Makespan first, then cost. */
export function isBetter(score: Score, than: Score | undefined): boolean {
  return !than || score.makespan < than.makespan || (score.makespan === than.makespan && score.cost < than.cost);
}

/** A lower bound and a valid plan contradict each other, so the proof of the bound is wrong. */
export class WrongBoundError extends MoundError {
  override name = 'WrongBoundError';

  constructor({ makespan, cost }: Score, objective: keyof Score, bound: number) {
    super(
      `the lower bound of ${bound} on the ${objective} is wrong: a valid plan has makespan ${makespan} and cost ${cost}`,
    );
  }
}

/**
 * The incumbent (the best plan so far) and the proved lower bounds, shared by all engines. A plan's status is computed
 * only here, so it never claims more than was proved. A bound above a valid plan throws a `WrongBoundError`, whichever
 * of the two comes first, and leaves the board as it was.
 */
export class Scoreboard<I extends AnyInstance = Instance> {
  /** What the engines are doing, in a few words. */
  activity = '';
  obstacle?: Obstacle;

  private incumbent?: { readonly plan: PlanFor<I>; readonly score: Score };
  private leastMakespan = 0;
  /** For each horizon, a lower bound on the cost of any plan that ends by then. */
  private readonly leastCosts = new Map<number, number>();
  /** The least cost at each makespan, over all incumbents so far. An earlier one may be longer but cheaper. */
  private readonly attained = new Map<number, Score>();
  private readonly listeners = new Set<() => void>();

  constructor(readonly problem: Problem<I>) {}

  get score(): Score | undefined {
    return this.incumbent?.score;
  }

  get plan(): PlanFor<I> | undefined {
    if (!this.incumbent) return undefined;
    const { agents, ...head } = this.incumbent.plan;
    return { ...head, status: this.status, lowerBounds: this.lowerBounds, agents } as unknown as PlanFor<I>;
  }

  get lowerBounds(): LowerBounds {
    const makespan = this.score?.makespan ?? Infinity;
    const costs = [...this.leastCosts].map(([horizon, cost]) => (horizon >= makespan ? cost : 0));
    return { makespan: this.leastMakespan, cost: Math.max(0, ...costs) };
  }

  get status(): PlanStatus {
    const { score, lowerBounds } = this;
    if (score?.makespan !== lowerBounds.makespan) return 'feasible';
    return score.cost === lowerBounds.cost ? 'optimal' : 'makespan-optimal';
  }

  /** Keeps a plan if it is the best so far, and says whether it was. Throws if such a plan breaks a rule. */
  offer(trips: readonly TripFor<I>[], engine: string): boolean {
    const { instance, countEntry } = this.problem;
    const { makespan, sumOfCosts, entryCosts } = measure(trips.map((actions) => ({ actions })));
    const score = { makespan, cost: sumOfCosts + (countEntry ? entryCosts : 0) };
    const contradiction = this.contradictionWith(score);
    if (!contradiction && !isBetter(score, this.score)) return false;
    const plan = {
      version: instance.rules === 'voxel' ? VOXEL_PLAN_VERSION : PLAN_VERSION,
      instance,
      status: 'feasible',
      makespan,
      sumOfCosts,
      ...(countEntry && { countEntry }),
      engine,
      agents: assignAgents(trips),
    } as unknown as PlanFor<I>;
    validatePlan(plan);
    if (contradiction) throw contradiction;
    this.incumbent = { plan, score };
    this.attained.set(makespan, score);
    this.changed();
    return true;
  }

  /** Records that no plan is shorter than `makespan`. */
  proveMakespan(makespan: number): void {
    if (makespan <= this.leastMakespan) return;
    if (this.score && makespan > this.score.makespan) throw new WrongBoundError(this.score, 'makespan', makespan);
    this.leastMakespan = makespan;
    this.changed();
  }

  /** Records that no plan which ends by `horizon` costs less than `cost`. */
  proveCost(cost: number, horizon = Infinity): void {
    if (cost <= (this.leastCosts.get(horizon) ?? 0)) return;
    for (const score of this.attained.values())
      if (score.makespan <= horizon && score.cost < cost) throw new WrongBoundError(score, 'cost', cost);
    this.leastCosts.set(horizon, cost);
    this.changed();
  }

  report(activity: string): void {
    this.activity = activity;
    this.changed();
  }

  /** Calls `listener` after every change, until the returned function is called. */
  watch(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  private contradictionWith(score: Score): WrongBoundError | undefined {
    if (score.makespan < this.leastMakespan) return new WrongBoundError(score, 'makespan', this.leastMakespan);
    for (const [horizon, cost] of this.leastCosts)
      if (score.makespan <= horizon && score.cost < cost) return new WrongBoundError(score, 'cost', cost);
    return undefined;
  }

  private changed(): void {
    for (const listener of this.listeners) listener();
  }
}
