import { InputError, messageOf } from '@mound/model/core';
import type { ParsedFile } from './parsed-file';
import type { Input, ReadOptions } from './options';
import { parseFile } from './recognise';
import { withUsableMaterials } from './replacements';
import { checkOptionsMatchPlan, checkOptions, resolveInstance, resolveShape } from './resolve-options';
import { checkSize, readBytes, unpack } from './source';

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

async function toInput(parsed: ParsedFile, options: ReadOptions): Promise<Input> {
  const { format, notes = [] } = parsed;
  if ('plan' in parsed) {
    checkOptionsMatchPlan(parsed.plan, options);
    const { shape, replacements, notes: replaced } = await withUsableMaterials(parsed.plan.instance);
    const instance = { ...parsed.plan.instance, ...shape };
    return { format, instance, plan: { ...parsed.plan, instance }, replacements, notes: [...notes, ...replaced] };
  }
  const { shape, replacements, notes: replaced } = await withUsableMaterials(resolveShape(parsed, options));
  const { instance, notes: timed } = resolveInstance(parsed, shape, options);
  const { horizon } = parsed;
  return {
    format,
    instance,
    ...(horizon !== undefined && { horizon }),
    replacements,
    notes: [...notes, ...replaced, ...timed],
  };
}
