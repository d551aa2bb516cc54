// Chooses the writer for an output format.
import { InputError, isVoxelPlan, type AnyInstance, type AnyPlan } from '@mound/model/core';
import { unknownName } from '../messages';
import type { Content } from './atomic';
import { instanceJson, instanceYaml, planText } from './documents';
import { dznText, tableText } from './grids';
import { DIRECTION_CHOICES, instructionText, type Directions } from './instructions';
import { reRampText } from './reramp';
import { schemBytes } from './schem';

export const OUTPUT_FORMATS = [
  'text',
  'csv',
  'tsv',
  'yaml',
  'json',
  'plan',
  'instructions',
  'dzn',
  'reramp',
  'schem',
] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export interface RenderOptions {
  /** For `instructions`. `absolute` unless given. */
  readonly directions?: Directions;
  /** For `dzn`: the makespan to ask for. A plan's own unless given. */
  readonly horizon?: number;
}

/** The format that a file's name suggests. */
export function formatOf(path: string, isPlan: boolean): OutputFormat {
  const endings: readonly (readonly [RegExp, OutputFormat])[] = [
    [/\.reramp\.ya?ml$/i, 'reramp'],
    [/\.ya?ml$/i, 'yaml'],
    [/\.json$/i, isPlan ? 'plan' : 'json'],
    [/\.txt$/i, isPlan ? 'instructions' : 'text'],
    [/\.csv$/i, 'csv'],
    [/\.tsv$/i, 'tsv'],
    [/\.dzn$/i, 'dzn'],
    [/\.schem$/i, 'schem'],
  ];
  const format = endings.find(([ending]) => ending.test(path))?.[1];
  if (!format)
    throw new InputError(`the name ${path} suggests no format: choose one of ${OUTPUT_FORMATS.join(', ')} with --to`);
  return format;
}

/** The content of a file. A plan must be valid. */
export function render(subject: AnyInstance | AnyPlan, format: OutputFormat, options: RenderOptions = {}): Content {
  const [instance, plan] = 'instance' in subject ? [subject.instance, subject] : [subject, undefined];
  const { directions = 'absolute', horizon = plan?.makespan } = options;
  if (!DIRECTION_CHOICES.includes(directions))
    throw new InputError(unknownName('directions', directions, DIRECTION_CHOICES));
  if (!OUTPUT_FORMATS.includes(format)) throw new InputError(unknownName('format', String(format), OUTPUT_FORMATS));
  const needsPlan = (): never => {
    throw new InputError(`the format "${format}" needs a plan, but this is a structure: run "mound plan" first`);
  };
  if (format === 'yaml') return instanceYaml(instance);
  if (format === 'json') return instanceJson(instance);
  if (format === 'schem') return schemBytes(instance);
  if (format === 'plan') return planText(plan ?? needsPlan());
  if (instance.rules === 'voxel' || (plan && isVoxelPlan(plan))) {
    throw new InputError(
      `the format "${format}" is for height maps, and cannot hold what voxel rules build. ` +
        (plan ? 'Use plan, schem, json or yaml' : 'Use schem, json or yaml, or make a height map with --overhangs'),
    );
  }
  switch (format) {
    case 'text':
      return tableText(instance.heights, ' ');
    case 'csv':
      return tableText(instance.heights, ',');
    case 'tsv':
      return tableText(instance.heights, '\t');
    case 'dzn':
      return dznText(instance, horizon);
    case 'reramp':
      return reRampText(instance, plan);
    case 'instructions':
      return instructionText(plan ?? needsPlan(), directions);
  }
}
