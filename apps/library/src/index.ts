// The library's entry point: implements the interface that api.ts declares.
import { checkInstance, InputError, InvalidPlanError, MoundError, validatePlan } from '@mound/model/core';
import { formatOf, readInput, render, writeAtomically } from '@mound/model/formats';
import { NoPlanError, plan as findPlan } from '@mound/planning/portfolio';
import type * as Api from './api';

export const read: typeof Api.read = async (source, options) => {
  if (Array.isArray(source)) return readInput(Buffer.from(rowsAsJson(source)), options);
  if (typeof source === 'string' || ArrayBuffer.isView(source)) return readInput(source, options);
  throw new InputError('read takes a path, bytes, or rows of heights');
};

/** A row on each line, so that a message's line is the row. NaN would become null, which reads as 0. */
function rowsAsJson(rows: readonly unknown[]): string {
  const spell = (_key: string, value: unknown): unknown =>
    value === undefined || (typeof value === 'number' && !Number.isFinite(value)) ? String(value) : value;
  return `[${Array.from(rows, (row) => JSON.stringify(row, spell)).join(',\n')}]`;
}

export const plan: typeof Api.plan = findPlan;

export const validate: typeof Api.validate = (subject) => {
  validatePlan(subject);
  return { makespan: subject.makespan, sumOfCosts: subject.sumOfCosts };
};

export const write: typeof Api.write = async (path, subject, { format, ...options } = {}) => {
  if ('instance' in subject) validatePlan(subject);
  else checkInstance(subject);
  await writeAtomically(path, render(subject, format ?? formatOf(path, 'instance' in subject), options));
};

type Published<Promised, Actual extends Promised> = Actual;
/** The type checker refuses this if an error class lacks a field that the interface promises. */
export type Errors = [Published<Api.InvalidPlanError, InvalidPlanError>, Published<Api.NoPlanError, NoPlanError>];

export { InputError, InvalidPlanError, MoundError, NoPlanError };
