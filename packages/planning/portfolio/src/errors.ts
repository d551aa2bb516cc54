import { MoundError, tallest, type Heights } from '@mound/model/core';
import type { Scoreboard } from '@mound/planning/engine';
import { sufficientMargin } from './margin';

/** Planning ended without a plan. Only the reason `impossible` is a proof that there is none. */
export class NoPlanError extends MoundError {
  override name = 'NoPlanError';

  constructor(
    readonly reason: 'impossible' | 'not-found' | 'aborted',
    message: string,
  ) {
    super(message);
  }
}

export function impossible(heights: Heights, proof: string): NoPlanError {
  const top = tallest(heights);
  const y = heights.findIndex((row) => row.includes(top));
  const column = `Its tallest column is (${heights[y]!.indexOf(top)}, ${y})`;
  return new NoPlanError('impossible', `this structure cannot be built: ${proof}. ${column}. ${marginAdvice(heights)}`);
}

/** `cause` says where the engine got stuck, if it did. */
export function notFound(seconds: number, cause = 'the time ran out. Allow more with --time-limit.'): NoPlanError {
  return new NoPlanError('not-found', `no plan found in ${seconds.toFixed(1)} s, though one may exist: ${cause}`);
}

export function rampObstacle({ problem, obstacle }: Scoreboard): string | undefined {
  const { heights } = problem.instance;
  return (
    obstacle &&
    `no ramp was found to the top of column (${obstacle.x}, ${obstacle.y}), which is ${heights[obstacle.y]![obstacle.x]} high. ${marginAdvice(heights)}`
  );
}

function marginAdvice(heights: Heights): string {
  const rings = sufficientMargin(heights);
  return `--margin ${rings} adds ${rings === 1 ? 'an empty ring' : `${rings} empty rings`} around the structure, which is room enough for the ramps.`;
}
