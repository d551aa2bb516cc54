// The fast planner goes on beside the exact search. A plan that it tries may be too long only because its trips are
// badly packed, so the cheap ones serve as drafts.
import type { Trip } from '@mound/planning/engine';
import type { Attempt } from '@mound/planning/fast';
import type { Stage } from './stage';

/** Scouting proves nothing, so its time counts this many times. */
const WEIGHT = 2;
/** With agents to spare it seldom reaches the horizon, so there its weight grows by 1 in so many turns. */
const PATIENCE = 10;
const ATTEMPTS_PER_TURN = 500;
const MOST_MS_PER_TURN = 50;
/** A draft may cost this many times as much as the cheapest attempt. */
const TOLERANCE = 1.02;

/** Ends when the fast planner does. With agents to spare, it ends once the horizon has a plan. */
export function* scout(stage: Stage, attempts: Iterator<Attempt, void>): Generator<number, void> {
  for (let turn = 0, least = Infinity; stage.isCrowded || stage.cost === Infinity; turn++) {
    let draft: { cost: number; trips: Trip[] } | undefined;
    const end = performance.now() + MOST_MS_PER_TURN;
    for (let count = 0; count < ATTEMPTS_PER_TURN && performance.now() < end; count++) {
      const { done, value: attempt } = attempts.next();
      if (done) return;
      const { cost } = attempt;
      if (stage.wants(attempt)) stage.offerPlan(attempt.trips());
      least = Math.min(least, cost);
      if (cost <= Math.min(stage.dearest, TOLERANCE * least) && cost < (draft?.cost ?? Infinity))
        draft = { cost, trips: attempt.trips() };
    }
    if (draft) stage.offerDraft(draft.trips);
    yield WEIGHT + (stage.isCrowded ? 0 : turn / PATIENCE);
  }
}
