// Reads a plan file that the validator has refused, for which `readInput` gives only the error.
import { unzipSync } from 'node:zlib';
import { checkInstance, DEFAULT_CAPACITY, PLAN_VERSION, VOXEL_PLAN_VERSION, type AnyPlan } from '@mound/model/core';
import { FILE_LIMITS } from '@mound/model/formats';

/** Gives `undefined` unless the bytes are in Mound's own format. `readInput` must have checked their types and size. */
export async function parseInvalidPlan(bytes: Buffer): Promise<AnyPlan | undefined> {
  try {
    const { instance: stated, agents } = (await parseDocument(bytes)) as AnyPlan;
    const isVoxel = stated.rules === 'voxel';
    const instance = { ...(isVoxel && { capacity: DEFAULT_CAPACITY }), ...stated };
    checkInstance(instance);
    if (!agents.every(({ actions }) => Array.isArray(actions))) return undefined;
    return { version: isVoxel ? VOXEL_PLAN_VERSION : PLAN_VERSION, instance, agents } as AnyPlan;
  } catch {
    return undefined;
  }
}

async function parseDocument(bytes: Buffer): Promise<unknown> {
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  const plain = isGzip ? unzipSync(bytes, { maxOutputLength: FILE_LIMITS.unpackedBytes }) : bytes;
  // Windows PowerShell writes a redirected output as UTF-16.
  const text = new TextDecoder(plain[0] === 0xff && plain[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(plain);
  try {
    return JSON.parse(text);
  } catch {
    return (await import('yaml')).parse(text);
  }
}
