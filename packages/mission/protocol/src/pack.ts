// From instances and plans to messages.
import { extentOf, MoundError } from '@mound/model/core';
import type { AnyInstance, AnyPlan, Instance, VoxelInstance } from '@mound/model/core';
import type { OutgoingMessage } from './codec';
import { packFace } from './faces';
import type { Instruction, PlanEndStatus, Rules } from './generated/schema';
import { instructionsOf } from './instructions';
import { BYTES_PER_RUN, runsOf } from './runs';

const LAST_TIMESTEP = 2 ** 32 - 1;
/** Upper bounds on encoded sizes: of an instruction with a short material, and of four numbers or a stack's. */
const INSTRUCTION_BYTES = 100;
const NUMBERS_BYTES = 16;
const NUMBER_BYTES = NUMBERS_BYTES / 4;

export function* openingMessages(
  instance: AnyInstance,
  attempt: string,
  crew: string,
  repairs?: string,
  bytesPerRun = BYTES_PER_RUN,
): Generator<OutgoingMessage> {
  const { maxAgents, durations, name, timestep } = instance;
  const { width, depth } = extentOf(instance);
  const opening: OutgoingMessage<'opening'> = {
    type: 'opening',
    attempt,
    crew,
    name,
    width,
    depth,
    maxAgents,
    rules: instance.rules.toUpperCase() as Rules,
    durations: { ...durations, climb: durations.climb ?? 0, perLevel: durations.perLevel ?? 0 },
    timestep,
    repairs,
  };
  yield* instance.rules === 'voxel'
    ? voxelMessages(opening, instance, bytesPerRun)
    : heightMapMessages(opening, instance, bytesPerRun);
}

function* voxelMessages(
  opening: OutgoingMessage<'opening'>,
  instance: VoxelInstance,
  bytesPerRun: number,
): Generator<OutgoingMessage> {
  const { capacity, palette, target, initial = [] } = instance;
  const voxel = { capacity, paletteSize: palette.length, targetSize: target.length, initialSize: initial.length };
  yield { ...opening, voxel };
  for (const { first, run } of runsOf(palette, bytesPerRun, ({ block }) => NUMBERS_BYTES + block.length)) {
    const entries = run.map(({ block, fixture = false, needs, spans }) => ({
      block,
      fixture,
      needs: packFace(needs),
      spans: packFace(spans),
    }));
    yield { type: 'palette', first, entries };
  }
  for (const list of ['TARGET', 'INITIAL'] as const) {
    for (const { first, run } of runsOf(list === 'TARGET' ? target : initial, bytesPerRun, () => NUMBERS_BYTES)) {
      yield { type: 'blocks', list, first, cells: run.flat() };
    }
  }
}

function* heightMapMessages(
  opening: OutgoingMessage<'opening'>,
  { heights, materials }: Instance,
  bytesPerRun: number,
): Generator<OutgoingMessage> {
  yield { ...opening, palette: materials?.palette };
  const columns = materials?.columns.flat();
  const all = heights.flat();
  for (const { first, run } of runsOf(all, bytesPerRun, (height) => NUMBER_BYTES * (columns ? 1 + height : 1))) {
    yield { type: 'columns', first, heights: run, materials: columns?.slice(first, first + run.length).flat() ?? [] };
  }
}

/** The plan must be valid. */
export function* planMessages(plan: AnyPlan, bytesPerRun = BYTES_PER_RUN): Generator<OutgoingMessage> {
  const { makespan, lowerBounds, countEntry, engine } = plan;
  if (makespan > LAST_TIMESTEP) throw new MoundError(`a mission can have at most ${LAST_TIMESTEP} timesteps`);
  for (const [agent, actions] of instructionsOf(plan).entries()) {
    for (const { first, run } of runsOf(actions, bytesPerRun, instructionBytes))
      yield { type: 'instructions', agent, first, actions: run };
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

function instructionBytes({ material, block, load }: Instruction): number {
  const own = INSTRUCTION_BYTES + (block === undefined ? 0 : material.length);
  return (load?.stacks ?? []).reduce((bytes, stack) => bytes + NUMBERS_BYTES + stack.material.length, own);
}
