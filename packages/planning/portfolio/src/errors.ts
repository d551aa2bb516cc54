import { MoundError, tallest, type Instance } from '@mound/model/core';
import type { Scoreboard } from '@mound/planning/engine';
import { marginNeeded, sufficientMargin } from './margin';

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

export function impossible(instance: Instance, proof: string): NoPlanError {
  const { heights } = instance;
  const top = tallest(heights);
  const y = heights.findIndex((row) => row.includes(top));
  const column = `Its tallest column is (${heights[y]!.indexOf(top)}, ${y})`;
  return new NoPlanError(
    'impossible',
    `this structure cannot be built: ${proof}. ${column}. ${marginAdvice(instance)}`,
  );
}

/** `cause` says where the engine got stuck, if it did. */
export function notFound(seconds: number, cause = 'the time ran out. Allow more with --time-limit.'): NoPlanError {
  return new NoPlanError('not-found', `no plan found in ${seconds.toFixed(1)} s, though one may exist: ${cause}`);
}

export function rampObstacle({ problem, obstacle }: Scoreboard): string | undefined {
  const { heights } = problem.instance;
  return (
    obstacle &&
    `no ramp was found to the top of column (${obstacle.x}, ${obstacle.y}), which is ${heights[obstacle.y]![obstacle.x]} high. ${marginAdvice(problem.instance)}`
  );
}

function marginAdvice(instance: Instance): string {
  const needed = marginNeeded(instance);
  const rings = needed || sufficientMargin(instance.heights);
  const added = rings === 1 ? 'an empty ring' : `${rings} empty rings`;
  return `--margin ${rings} adds ${added} around the structure, which is room enough for the ramps${needed ? '; --margin auto adds what is needed' : ''}.`;
}
