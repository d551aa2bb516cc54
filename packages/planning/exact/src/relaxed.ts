import type { Row } from '@mound/planning/formulation';
import { roundUp } from './counting';
import { solveRelaxed } from './lp';
import type { Stage } from './stage';

/** A relaxation of a part of a stage's program, by variable of the whole. */
export interface RelaxedPart {
  /** A plan in the part costs at least this, plus the prices of its variables. */
  readonly bound: number;
  readonly prices: Float64Array;
  readonly usage: Float64Array;
}

/** `signOf` fixes variables, as for `restrict`. Nothing if the part holds no better plan, or only one, which is offered. */
export function relaxPart(
  stage: Stage,
  cuts: readonly Row[],
  signOf: (variable: number) => number,
): RelaxedPart | undefined {
  const part = stage.restrict(signOf, cuts);
  if (part?.free.length === 0) stage.offer(part.taken);
  const relaxed = part && part.free.length > 0 ? solveRelaxed(stage.highs, part, 'fraction') : undefined;
  if (!part || !relaxed || roundUp(part.spent + relaxed.bound) > stage.dearest) return undefined;

  const { costs } = stage.program;
  const usage = Float64Array.from(costs, (_, variable) => (signOf(variable) > 0 ? 1 : 0));
  const prices = Float64Array.from(costs, (_, variable) => (signOf(variable) < 0 ? Infinity : 0));
  part.free.forEach((variable, at) => {
    usage[variable] = relaxed.values[at]!;
    prices[variable] = Math.max(0, relaxed.reduced[at]!);
  });
  return { bound: part.spent + relaxed.bound, prices, usage };
}
