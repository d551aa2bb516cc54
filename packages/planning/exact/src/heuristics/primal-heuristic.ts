// The fast planner as a primal heuristic beside the exact search. One of its plans may exceed the horizon only because
// the trips are badly scheduled, so the cheap ones go to schedule repair.
import type { Trip } from '@mound/planning/engine';
import type { Attempt } from '@mound/planning/fast';
import type { Subproblem } from '../search/subproblem';

/** The heuristic proves nothing, so its time counts this many times when the thread is shared out. */
const WEIGHT = 2;
/** In an agent-constrained horizon the SAT search beside it finds plans sooner. */
const CONSTRAINED_WEIGHT = 6;
/** With agents to spare it seldom meets the horizon, so there the weight grows by 1 in this many turns. */
const STALL_LIMIT = 10;
const ATTEMPTS_PER_TURN = 500;
const MOST_MS_PER_TURN = 50;
/** Only attempts within this factor of the lowest cost seen go to schedule repair. */
const TOLERANCE = 1.02;

/** Ends when the fast planner does. With agents to spare, it ends once the horizon has a plan. */
export function* primalHeuristic(subproblem: Subproblem, attempts: Iterator<Attempt, void>): Generator<number, void> {
  for (let turn = 0, least = Infinity; subproblem.isAgentConstrained || subproblem.cost === Infinity; turn++) {
    let candidate: { cost: number; trips: Trip[] } | undefined;
    const end = performance.now() + MOST_MS_PER_TURN;
    for (let count = 0; count < ATTEMPTS_PER_TURN && performance.now() < end; count++) {
      const { done, value: attempt } = attempts.next();
      if (done) return;
      const { cost } = attempt;
      if (subproblem.wants(attempt)) subproblem.offerPlan(attempt.trips());
      least = Math.min(least, cost);
      if (cost <= Math.min(subproblem.cutoff, TOLERANCE * least) && cost < (candidate?.cost ?? Infinity))
        candidate = { cost, trips: attempt.trips() };
    }
    if (candidate) subproblem.offerRelaxed(candidate.trips);
    yield subproblem.isAgentConstrained ? CONSTRAINED_WEIGHT : WEIGHT + turn / STALL_LIMIT;
  }
}
