// What the reader of each format returns, before options and defaults are applied.
import type { Heights, Materials, Plan, Rules } from '@mound/model/core';
import type { DurationValues } from './durations';
import type { InputFormat } from './options';

/** Heights and what they are made of. The palette holds names as the file has them. */
export interface Shape {
  readonly heights: Heights;
  readonly materials?: Materials;
}

/** What a structure's file says, before options and defaults apply. */
export interface ParsedStructure extends Shape {
  readonly format: InputFormat;
  readonly name?: string;
  readonly agents?: number;
  readonly rules?: Rules;
  readonly durations?: DurationValues;
  /** What one unit of `durations` stands for. */
  readonly timestep?: number;
  readonly resolution?: number;
  readonly margin?: number;
  readonly horizon?: number;
  readonly notes?: readonly string[];
}

/** A plan that has passed the validator. */
export interface ParsedPlan {
  readonly format: InputFormat;
  readonly plan: Plan;
  readonly notes?: readonly string[];
}

export type ParsedFile = ParsedStructure | ParsedPlan;
