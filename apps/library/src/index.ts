// The library's entry point: implements the interface that api.ts declares.
import {
  checkInstance,
  InputError,
  InvalidPlanError,
  MoundError,
  validatePlan,
  withRoomForRamps,
} from '@mound/model/core';
import type { AnyInstance, AnyPlan, Plan, VoxelPlan } from '@mound/model/core';
import { formatOf, heightsOf, readInput, render, writeAtomically, type Input } from '@mound/model/formats';
import { marginNeeded, NoPlanError, plan as findPlan } from '@mound/planning/portfolio';
import type * as Api from './api';

async function readAny(
  source: Parameters<typeof Api.read>[0],
  options?: Api.WithAutoMargin<Api.ReadOptions | Api.VoxelReadOptions>,
): Promise<Api.Input | Api.VoxelInput> {
  const content = Array.isArray(source) ? Buffer.from(rowsAsJson(source)) : source;
  if (typeof content !== 'string' && !ArrayBuffer.isView(content)) {
    throw new InputError('read takes a path, bytes, or rows of heights');
  }
  const input = await readInput(content, options);
  const { instance: given, notes } = options?.margin === 'auto' ? withRoomForRamps(input, marginNeeded) : input;
  const instance = withHeights(given);
  return { ...input, instance, notes, ...(input.plan && { plan: { ...input.plan, instance } }) } as
    Api.Input | Api.VoxelInput;
}

/** The options decide what is returned, which the type checker cannot follow. `Types` checks the parts. */
export const read = readAny as typeof Api.read;

/** Programs that know only height maps expect `heights`. */
function withHeights<Kind extends AnyInstance>(instance: Kind): Kind {
  return instance.rules === 'voxel' ? { ...instance, heights: heightsOf(instance) } : instance;
}

/** A row on each line, so that a message's line is the row. NaN would become null, which reads as 0. */
function rowsAsJson(rows: readonly unknown[]): string {
  const spell = (_key: string, value: unknown): unknown =>
    value === undefined || (typeof value === 'number' && !Number.isFinite(value)) ? String(value) : value;
  return `[${Array.from(rows, (row) => JSON.stringify(row, spell)).join(',\n')}]`;
}

async function planAny(
  instance: Api.Instance | Api.VoxelInstance,
  options?: Api.PlanOptions,
): Promise<Api.Plan | Api.VoxelPlan> {
  const found: AnyPlan = await findPlan<AnyInstance>(instance, options);
  return { ...found, instance: withHeights(found.instance) } as AnyPlan;
}

export const plan = planAny as typeof Api.plan;

export const validate: typeof Api.validate = (subject: Api.Plan | Api.VoxelPlan) => {
  validatePlan(subject);
  return { makespan: subject.makespan, sumOfCosts: subject.sumOfCosts };
};

export const write: typeof Api.write = async (
  path: string,
  subject: Api.Instance | Api.Plan | Api.VoxelInstance | Api.VoxelPlan,
  { format, ...options }: Api.WriteOptions = {},
) => {
  if ('instance' in subject) validatePlan(subject);
  else checkInstance(subject);
  await writeAtomically(path, render(subject, format ?? formatOf(path, 'instance' in subject), options));
};

type Published<Promised, Actual extends Promised> = Actual;
/** The type checker refuses this if a type lacks a field that the interface promises. */
export type Types = [
  Published<Api.InvalidPlanError, InvalidPlanError>,
  Published<Api.NoPlanError, NoPlanError>,
  Published<Omit<Api.Input, 'instance' | 'plan'>, Input>,
  Published<Api.Plan, Plan>,
  Published<Api.VoxelPlan, VoxelPlan>,
];

export { InputError, InvalidPlanError, MoundError, NoPlanError };
