// What the reader of each format returns, before options and defaults are applied.
import type { AnyPlan, AnyRules, Heights, Materials } from '@mound/model/core';
import type { DurationValues } from './durations';
import type { Volume } from './minecraft/volume';
import type { InputFormat } from './options';
import type { Site } from './voxels/site';

/** Heights and what they are made of. The palette holds names as the file has them. */
export interface Shape {
  readonly heights: Heights;
  readonly materials?: Materials;
}

/** What a file says beside its blocks. */
export interface ParsedSettings {
  readonly format: InputFormat;
  readonly name?: string;
  readonly agents?: number;
  readonly rules?: AnyRules;
  readonly capacity?: number;
  readonly durations?: DurationValues;
  /** What one unit of `durations` stands for. */
  readonly timestep?: number;
  readonly resolution?: number;
  readonly margin?: number;
  readonly horizon?: number;
  readonly notes?: readonly string[];
}

/** A height map. */
export interface ParsedStructure extends ParsedSettings, Shape {}

/** A schematic's cells, for voxel rules. */
export interface ParsedDrawing extends ParsedSettings {
  readonly volume: Volume;
  /** The version of the game that the file comes from. */
  readonly dataVersion?: number;
}

/** A well-formed instance file for voxel rules. */
export interface ParsedSite extends ParsedSettings {
  readonly site: Site;
  /** Whether the file states the grid's size. */
  readonly hasSize: boolean;
}

/** A plan that has passed the validator. */
export interface ParsedPlan {
  readonly format: InputFormat;
  readonly plan: AnyPlan;
  readonly notes?: readonly string[];
}

export type ParsedFile = ParsedStructure | ParsedDrawing | ParsedSite | ParsedPlan;
