// Assigns trips to agents, by greedy interval partitioning. Engines treat agents as anonymous, and produce only trips.
import type { Action, VoxelAction } from '@mound/model/core';

/** One stay on the grid, from `enter` to `leave`. */
export type Trip<A = Action> = readonly A[];

/**
 * Uses the fewest agents possible. Taking trips by start time, a new agent is needed only when all others are busy,
 * so the count is that of the busiest timestep.
 */
export function assignAgents<A extends Action | VoxelAction>(trips: readonly Trip<A>[]): { actions: A[] }[] {
  const agents: { actions: A[]; free: number }[] = [];
  for (const trip of trips.toSorted((a, b) => a[0]!.start - b[0]!.start)) {
    // The agent that has been idle longest goes next, which spreads the work and leaves real bots the most slack.
    let agent = agents.reduce((rested, other) => (other.free < rested!.free ? other : rested), agents[0]);
    if (!agent || agent.free > trip[0]!.start) agents.push((agent = { actions: [], free: 0 }));
    for (const action of trip) append(agent.actions, action);
    agent.free = trip.at(-1)!.end;
  }
  return agents.map(({ actions }) => ({ actions }));
}

/** The inverse of `assignAgents`. */
export function tripsOf<A extends Action | VoxelAction>(
  agents: readonly { readonly actions: readonly A[] }[],
): Trip<A>[] {
  const trips: A[][] = [];
  for (const { actions } of agents) {
    for (const action of actions) {
      if (action.type === 'enter') trips.push([]);
      trips.at(-1)!.push(action);
    }
  }
  return trips;
}

function append<A extends Action | VoxelAction>(actions: A[], action: A): void {
  const last = actions.at(-1);
  if (action.type === 'wait' && last?.type === 'wait') actions[actions.length - 1] = { ...last, end: action.end };
  else actions.push(action);
}
