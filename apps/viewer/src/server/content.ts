// Reads a structure, a plan or a recording into the form that the page displays.
import { open, readdir, readFile, stat } from 'node:fs/promises';
import { parse } from 'node:path';
import { packagePath } from '@mound/bundles';
import { InputError } from '@mound/model/core';
import { FILE_LIMITS, readInput, type Input, type ReadOptions } from '@mound/model/formats';
import { packPlan } from '@mound/viewing/playback';
import { isRecording, readRecording, type FileSource } from '@mound/viewing/recording';
import type { PageContent } from '../contract';

export async function contentOfBytes(bytes: Buffer, fileName: string, options?: ReadOptions): Promise<PageContent> {
  if (!isRecording(bytes)) return contentOfInput(await readInput(bytes, { ...options, fileName }), fileName);
  const { mission, events, notes } = readRecording(bytes, fileName);
  return { kind: 'recording', title: mission, mission, sightings: events, notes };
}

export async function contentOfFile({ path, options }: FileSource): Promise<PageContent> {
  const size = await recordingSize(path).catch(() => undefined);
  if (size === undefined) return contentOfInput(await readInput(path, options), path);
  if (size > FILE_LIMITS.bytes) {
    throw new InputError(`${path}: the limit for a recording is ${FILE_LIMITS.bytes / 2 ** 20} MB`);
  }
  return contentOfBytes(await readFile(path), path);
}

export async function listExamples(): Promise<string[]> {
  const entries = await readdir(packagePath('examples'), { withFileTypes: true });
  return entries.filter((entry) => entry.isFile() && !entry.name.endsWith('.md')).map(({ name }) => name);
}

/**
 * A recording's size in bytes, or `undefined` for any other file. Pipes are not probed, since they can be read only
 * once. Read errors are left for `readInput` to report.
 */
async function recordingSize(path: string): Promise<number | undefined> {
  const stats = await stat(path);
  if (!stats.isFile()) return undefined;
  const file = await open(path);
  try {
    return isRecording((await file.read()).buffer) ? stats.size : undefined;
  } finally {
    await file.close();
  }
}

function contentOfInput({ format, instance, plan, replacements, notes }: Input, path: string): PageContent {
  const title = instance.name ?? (path === '-' ? '' : parse(path).name);
  if (plan) return { kind: 'plan', title, notes, plan: packPlan(plan) };
  return { kind: 'structure', title, notes, instance, format, replacements };
}
