// The plan type, and the computation of its objectives.
import type { Instance } from './instance';

export const PLAN_VERSION = 1;

export interface Timed {
  readonly start: number;
  /** The first timestep after the action. */
  readonly end: number;
}

/** The column that is entered, moved to or worked on. */
interface Placed {
  readonly x: number;
  readonly y: number;
}

export type Action =
  | (Timed & Placed & { readonly type: 'enter'; readonly carrying: boolean })
  | (Timed & Placed & { readonly type: 'move' | 'deliver' | 'pick_up' })
  | (Timed & { readonly type: 'wait' | 'leave' });

export const ACTION_TYPES = ['enter', 'move', 'deliver', 'pick_up', 'wait', 'leave'] as const;
export type ActionType = Action['type'];

export const PLAN_STATUSES = ['optimal', 'makespan-optimal', 'feasible'] as const;
export type PlanStatus = (typeof PLAN_STATUSES)[number];

export interface AgentPlan {
  readonly actions: readonly Action[];
}

export interface LowerBounds {
  /** No plan is shorter. */
  readonly makespan: number;
  /** No plan that is at most as long as this one costs less. Counts `enter` if the plan's `countEntry` is set. */
  readonly cost: number;
}

export interface Plan {
  readonly version: typeof PLAN_VERSION;
  readonly instance: Instance;
  readonly status: PlanStatus;
  readonly makespan: number;
  /** The total duration of all actions but `enter`. */
  readonly sumOfCosts: number;
  /** Whether the second objective, and so `status` and `lowerBounds`, counted `enter`. */
  readonly countEntry?: boolean;
  readonly lowerBounds?: LowerBounds;
  /** The engine that found the plan. */
  readonly engine?: string;
  readonly agents: readonly AgentPlan[];
}

export interface Figures {
  readonly makespan: number;
  readonly sumOfCosts: number;
  /** The total duration of all `enter` actions. */
  readonly entryCosts: number;
}

/** The part of an agent's plan that is the same under all rules. */
export interface TimedActions {
  readonly actions: readonly (Timed & { readonly type: ActionType })[];
}

export function measure(agents: readonly TimedActions[]): Figures {
  const figures = { makespan: 0, sumOfCosts: 0, entryCosts: 0 };
  for (const { actions } of agents) {
    for (const { type, start, end } of actions) {
      figures.makespan = Math.max(figures.makespan, end);
      figures[type === 'enter' ? 'entryCosts' : 'sumOfCosts'] += end - start;
    }
  }
  return figures;
}

/** The second objective: the sum of costs, with `enter` if the plan counts it. */
export function costOf(
  plan: Pick<Plan, 'sumOfCosts' | 'countEntry'> & { readonly agents: readonly TimedActions[] },
): number {
  return plan.sumOfCosts + (plan.countEntry ? measure(plan.agents).entryCosts : 0);
}
