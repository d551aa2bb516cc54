// The options and the result of `readInput`.
import type { Replacement } from '@mound/minecraft/blocks';
import type { AnyInstance, AnyPlan, AnyRules, ProfileName } from '@mound/model/core';

export const OVERHANG_CHOICES = ['fill', 'drop'] as const;
export type Overhangs = (typeof OVERHANG_CHOICES)[number];

/** Durations by action, each a number or text such as `1/2` or `400ms`. */
export type GivenDurations = Readonly<Record<string, number | string | undefined>>;

/** The values used when neither the file nor an option gives one. */
export interface Defaults {
  /** For height maps: 4 unless given. Voxel rules go by the structure's size. */
  readonly agents?: number;
  /** `unit` unless given. */
  readonly durations?: ProfileName;
}

/** Options override a structure's file. Those that contradict a plan's file are refused. */
export interface ReadOptions {
  readonly agents?: number;
  /** `voxel` for a file with overhangs, unless `overhangs` is given. */
  readonly rules?: AnyRules;
  /** The rules of a ReRamp file that states none, where `rules` is not given. Other formats ignore it. */
  readonly reRampRules?: AnyRules;
  /** Under voxel rules: the most blocks that an agent carries. */
  readonly capacity?: number;
  /** As text: a profile's name, `enter=3,leave=3,…`, or a profile with changes, `termes,climb=1`. */
  readonly durations?: string | GivenDurations;
  /** The length of a timestep, in the durations' unit. Durations are rounded up to it. */
  readonly resolution?: number | string;
  /** Empty rings to add around the structure. `auto` reads as none given: the caller then adds what the ramps need. */
  readonly margin?: number | 'auto';
  readonly overhangs?: Overhangs;
  /** A factor of at most 1 for all three dimensions: `0.5`, `1/2` or `50%`. */
  readonly scale?: number | string;
  /** For bytes: the name of their file, which hints at the format and stands in messages. */
  readonly fileName?: string;
  readonly defaults?: Defaults;
}

/** The margin that the options fix, if they do. */
export function marginOf({ margin }: ReadOptions): number | undefined {
  return margin === 'auto' ? undefined : margin;
}

export type InputFormat =
  | 'height-map'
  | 'instance'
  | 'plan'
  | 'dzn'
  | 'reramp'
  | 'reramp-plan'
  | 'schem'
  | 'schematic'
  | 'litematic'
  | 'nbt'
  | 'vox';

export interface Input {
  /** The format that was recognised. */
  readonly format: InputFormat;
  readonly instance: AnyInstance;
  /** Present if the file holds a plan, which has then passed the validator. */
  readonly plan?: AnyPlan;
  /** The makespan that a `.dzn` file asks for. Planning does not use it. */
  readonly horizon?: number;
  readonly replacements: readonly Replacement[];
  /** What the user should know about how the file was read, a sentence each. */
  readonly notes: readonly string[];
}
