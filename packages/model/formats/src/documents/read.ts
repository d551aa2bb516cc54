import { InputError } from '@mound/model/core';
import type { ParsedFile } from '../parsed-file';
import type { ReadOptions } from '../options';
import { normaliseName } from '../messages';
import { Field, FieldError, isMap } from './fields';
import { readHeights, readInstance } from './instance';
import { locate, parseDocument } from './parse';
import { readPlan } from './plan';
import { readReRamp, RERAMP_DURATIONS } from './reramp';
import { readVoxelInstance } from './voxel-instance';

/** Reads JSON or YAML: a list of rows, or an instance or a plan, Mound's or ReRamp's. */
export async function readDocument(text: string, options: ReadOptions): Promise<ParsedFile> {
  const root = new Field(await parseDocument(text));
  try {
    if (Array.isArray(root.value)) return { format: 'height-map', ...readHeights(root) };
    const keys = isMap(root.value) ? Object.keys(root.value).map(normaliseName) : [];
    const hasAny = (...names: string[]): boolean => names.some((name) => keys.includes(normaliseName(name)));
    if (hasAny('target') && !hasAny('instance', 'building_heights')) return readVoxelInstance(root);
    if (hasAny('heights')) return readInstance(root);
    if (hasAny('building_heights', ...Object.values(RERAMP_DURATIONS))) return readReRamp(root, options);
    return hasAny('instance', 'makespan') ? readPlan(root) : readInstance(root);
  } catch (error) {
    if (!(error instanceof FieldError) || error.path.length === 0) throw error;
    const place = (await locate(text, error.path, error.atKey)) ?? `at ${error.path.join('.')}`;
    throw new InputError(`${place}: ${error.message}`);
  }
}
