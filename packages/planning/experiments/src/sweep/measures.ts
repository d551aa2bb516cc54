import { ACTION_TYPES, type ActionType, type AnyPlan, type PlanStatus, type TimedActions } from '@mound/model/core';
import type { SweepCase } from './cases';

/** Times are in the unit of the user's durations, so that profiles with different timesteps compare. */
export interface Measures {
  readonly makespan: number;
  readonly makespanBound: number;
  readonly sumOfCosts: number;
  readonly costBound: number;
  readonly agentsUsed: number;
  /** The share of the makespan that the plan's agents spend in any action, entering and leaving included. */
  readonly onGrid: number;
  readonly counts: Readonly<Record<ActionType, number>>;
  /** Of the time in all actions. */
  readonly shares: Readonly<Record<ActionType, number>>;
}

export interface RunOutcome {
  readonly status: PlanStatus | 'failed';
  readonly seconds: number;
  readonly measures?: Measures;
  /** The plan's file within the sweep's folder, or why there is none. */
  readonly plan?: string;
  readonly error?: string;
}

export type SweepRun = SweepCase & RunOutcome;

export function measuresOf({ instance, makespan, sumOfCosts, lowerBounds, agents }: AnyPlan): Measures {
  const actions = agents.flatMap((agent: TimedActions) => agent.actions);
  const byType = (value: (spans: number[]) => number): Record<ActionType, number> => {
    const spans = (type: ActionType): number[] =>
      actions.filter((one) => one.type === type).map(({ start, end }) => end - start);
    return Object.fromEntries(ACTION_TYPES.map((type) => [type, value(spans(type))])) as Record<ActionType, number>;
  };
  const busy = actions.reduce((sum, { start, end }) => sum + end - start, 0);
  const inUnit = (timesteps = 0): number => Number((timesteps * (instance.timestep ?? 1)).toPrecision(12));
  const share = (part: number, whole: number): number => (whole > 0 ? Number((part / whole).toFixed(4)) : 0);
  return {
    makespan: inUnit(makespan),
    makespanBound: inUnit(lowerBounds?.makespan),
    sumOfCosts: inUnit(sumOfCosts),
    costBound: inUnit(lowerBounds?.cost),
    agentsUsed: agents.length,
    onGrid: share(busy, agents.length * makespan),
    counts: byType((spans) => spans.length),
    shares: byType((spans) =>
      share(
        spans.reduce((a, b) => a + b, 0),
        busy,
      ),
    ),
  };
}
