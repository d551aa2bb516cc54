import { InputError, isVoxelPlan, messageOf } from '@mound/model/core';
import type { ParsedFile, ParsedPlan } from './parsed-file';
import type { Input, ReadOptions } from './options';
import { parseFile } from './recognise';
import { withUsableMaterials } from './replacements';
import { checkOptionsMatchPlan, checkOptions, resolveInstance, resolveShape } from './resolve-options';
import { checkSize, readBytes, unpack } from './source';
import { heightMapOf } from './voxels/height-map';
import { resolveVoxelInput, withPlaceableBlocks } from './voxels/resolve';

/**
 * Reads a structure or a plan from bytes, a path, or `-` for standard input. It throws an `InvalidPlanError` for a
 * plan that breaks a rule, and an `InputError` for anything else that cannot be used.
 */
export async function readInput(source: string | Uint8Array, options: ReadOptions = {}): Promise<Input> {
  checkOptions(options);
  const fileName = options.fileName ?? (typeof source === 'string' ? source : undefined);
  try {
    const bytes =
      typeof source === 'string'
        ? await readBytes(source)
        : Buffer.from(source.buffer, source.byteOffset, source.length);
    checkSize(bytes, bytes.length);
    return await toInput(await parseFile(unpack(bytes), { ...options, fileName }), options);
  } catch (error) {
    const outOfMemory = /allocation failed|Failed to allocate/i.test(messageOf(error));
    if (!(error instanceof InputError) && !outOfMemory) throw error;
    const why = error instanceof InputError ? error.message : "it is too large for this process's memory limit";
    throw new InputError(fileName === undefined ? why : `${fileName === '-' ? 'standard input' : fileName}: ${why}`);
  }
}

async function planInput({ format, plan, notes = [] }: ParsedPlan, options: ReadOptions): Promise<Input> {
  checkOptionsMatchPlan(plan, options);
  if (isVoxelPlan(plan)) {
    const { site, replacements, notes: replaced } = await withPlaceableBlocks(plan.instance);
    const instance = { ...plan.instance, palette: site.palette };
    return { format, instance, plan: { ...plan, instance }, replacements, notes: [...notes, ...replaced] };
  }
  const { shape, replacements, notes: replaced } = await withUsableMaterials(plan.instance);
  const instance = { ...plan.instance, ...shape };
  return { format, instance, plan: { ...plan, instance }, replacements, notes: [...notes, ...replaced] };
}

async function toInput(file: ParsedFile, options: ReadOptions): Promise<Input> {
  if ('plan' in file) return planInput(file, options);
  const wantsHeights = options.overhangs !== undefined || (options.rules ?? 'voxel') !== 'voxel';
  const parsed = 'site' in file && wantsHeights ? heightMapOf(file, options.overhangs) : file;
  const rules = options.rules ?? parsed.rules ?? 'exclusive';
  if (rules === 'voxel' || !('heights' in parsed)) return resolveVoxelInput(parsed, options);
  if (options.capacity !== undefined || (parsed.capacity !== undefined && !options.rules)) {
    throw new InputError(
      `a capacity is only for voxel rules, and these are the ${rules} rules, where an agent carries one block. ` +
        'Use --rules voxel, or leave the capacity out',
    );
  }
  const { format, notes = [] } = parsed;
  const { shape, replacements, notes: replaced } = await withUsableMaterials(resolveShape(parsed, options));
  const { instance, notes: timed } = resolveInstance(parsed, shape, rules, options);
  const { horizon } = parsed;
  return {
    format,
    instance,
    ...(horizon !== undefined && { horizon }),
    replacements,
    notes: [...notes, ...replaced, ...timed],
  };
}
