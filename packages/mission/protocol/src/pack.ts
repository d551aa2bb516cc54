// From instances and plans to messages, each far below NATS's limit of 1 MB.
import { gridSize, MoundError, type Instance, type Plan } from '@mound/model/core';
import type { OutgoingMessage } from './codec';
import type { PlanEndStatus, Rules } from './generated/schema';
import { instructionsOf } from './instructions';

const ACTIONS_PER_RUN = 2000;
const NUMBERS_PER_RUN = 50_000;
const LAST_TIMESTEP = 2 ** 32 - 1;

export function* openingMessages(instance: Instance, attempt: string, crew: string): Generator<OutgoingMessage> {
  const { heights, maxAgents, durations, name, timestep, materials } = instance;
  yield {
    type: 'opening',
    attempt,
    crew,
    name,
    ...gridSize(heights),
    maxAgents,
    rules: instance.rules.toUpperCase() as Rules,
    durations: { ...durations, climb: durations.climb ?? 0, perLevel: durations.perLevel ?? 0 },
    palette: materials?.palette,
    timestep,
  };
  let run = { first: 0, heights: [] as number[], materials: [] as number[] };
  for (const [y, row] of heights.entries()) {
    for (const [x, height] of row.entries()) {
      if (run.heights.length + run.materials.length >= NUMBERS_PER_RUN) {
        yield { type: 'columns', ...run };
        run = { first: run.first + run.heights.length, heights: [], materials: [] };
      }
      run.heights.push(height);
      if (materials) run.materials.push(...materials.columns[y]![x]!);
    }
  }
  yield { type: 'columns', ...run };
}

/** The plan must be valid. */
export function* planMessages(plan: Plan): Generator<OutgoingMessage> {
  const { makespan, lowerBounds, countEntry, engine } = plan;
  if (makespan > LAST_TIMESTEP) throw new MoundError(`a mission can have at most ${LAST_TIMESTEP} timesteps`);
  for (const [agent, actions] of instructionsOf(plan).entries()) {
    for (let first = 0; first < actions.length; first += ACTIONS_PER_RUN) {
      yield { type: 'instructions', agent, first, actions: actions.slice(first, first + ACTIONS_PER_RUN) };
    }
  }
  yield {
    type: 'planEnd',
    actions: plan.agents.map(({ actions }) => actions.length),
    makespan,
    status: plan.status.toUpperCase().replace('-', '_') as PlanEndStatus,
    lowerBounds,
    countEntry,
    engine,
  };
}
