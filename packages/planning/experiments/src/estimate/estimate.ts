// Bounds and estimates the makespan under other durations, from a plan with unit durations. docs/experiments.md
// explains why the bounds hold.
import { InputError, isUnit, type Durations, type Instance, type Plan } from '@mound/model/core';
import { countingBound } from '@mound/planning/exact';
import { quickBounds } from '@mound/planning/portfolio';
import { Scoreboard } from '@mound/planning/engine';
import { retime } from './retime';

export interface Estimate {
  /** No plan under the new durations is shorter. */
  readonly lowerBound: number;
  /** An estimate of the optimal makespan. It lies between the bounds. */
  readonly estimate: number;
  /** The makespan of `plan`. */
  readonly upperBound: number;
  /** The given plan with the new durations. */
  readonly plan: Plan;
}

export function estimate(unit: Plan, timing: Pick<Instance, 'durations' | 'timestep'>): Estimate {
  if (!isUnit(unit.instance.durations))
    throw new InputError('the plan must have unit durations: plan with --durations unit');
  const instance: Instance = {
    ...unit.instance,
    rules: 'exclusive',
    durations: timing.durations,
    timestep: timing.timestep,
  };
  const problem = { instance, countEntry: unit.countEntry === true };
  const board = new Scoreboard(problem);
  board.offer(retime(unit, instance), 'retimed');
  const upperBound = board.score!.makespan;

  const relaxed = relaxedMakespan(instance);
  const proved = unit.status === 'feasible' ? (unit.lowerBounds?.makespan ?? 0) : unit.makespan;
  const lowerBound = Math.max(relaxed, shortestChain(proved, timing.durations));
  board.proveMakespan(lowerBound);
  board.proveCost(quickBounds(problem).cost);

  // The relaxation misses about the same share of the makespan whatever the durations.
  const scaled = (relaxed * unit.makespan) / Math.max(1, relaxedMakespan(unit.instance));
  const guess = (Math.min(upperBound, Math.max(lowerBound, scaled)) + upperBound) / 2;
  return { lowerBound, estimate: Math.round(10 * guess) / 10, upperBound, plan: board.plan! };
}

function relaxedMakespan(instance: Instance): number {
  return Math.max(quickBounds({ instance, countEntry: false }).makespan, countingBound(instance));
}

/**
 * Every plan has a chain of so many actions, each of which waits for the one before: otherwise it would beat the proved
 * makespan once all durations were 1. The chain starts with `enter` and ends with `leave`.
 */
function shortestChain(actions: number, { enter, leave, moveBlock, moveEmpty, pickUp, deliver }: Durations): number {
  return actions < 2
    ? 0
    : enter + leave + (actions - 2) * Math.min(enter, leave, moveBlock, moveEmpty, pickUp, deliver);
}
