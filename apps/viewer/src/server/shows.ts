// From files to what the page shows.
import { open, readdir, readFile, stat } from 'node:fs/promises';
import { parse } from 'node:path';
import { packagePath } from '@mound/bundles';
import { InputError } from '@mound/model/core';
import { FILE_LIMITS, readInput, type Input, type ReadOptions } from '@mound/model/formats';
import { packPlan } from '@mound/viewing/playback';
import { isRecording, readRecording, type Source } from '@mound/viewing/recording';
import type { Show } from '../contract';

export async function showOfBytes(bytes: Buffer, fileName: string, options?: ReadOptions): Promise<Show> {
  if (!isRecording(bytes)) return showOfInput(await readInput(bytes, { ...options, fileName }), fileName);
  const recording = readRecording(bytes, fileName);
  return { kind: 'recording', title: recording.mission, ...recording };
}

export async function showOfFile({ path, options }: Source): Promise<Show> {
  const size = await recordingSize(path).catch(() => undefined);
  if (size === undefined) return showOfInput(await readInput(path, options), path);
  if (size > FILE_LIMITS.bytes) {
    throw new InputError(`${path}: the limit for a recording is ${FILE_LIMITS.bytes / 2 ** 20} MB`);
  }
  return showOfBytes(await readFile(path), path);
}

export async function listExamples(): Promise<string[]> {
  const entries = await readdir(packagePath('examples'), { withFileTypes: true });
  return entries.filter((entry) => entry.isFile() && !entry.name.endsWith('.md')).map(({ name }) => name);
}

/** `undefined` for anything else. What cannot be read is `readInput`'s to explain, and a pipe can be read only once. */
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

function showOfInput({ instance, plan, notes }: Input, path: string): Show {
  const title = instance.name ?? (path === '-' ? '' : parse(path).name);
  return plan ? { kind: 'plan', title, notes, plan: packPlan(plan) } : { kind: 'structure', title, notes, instance };
}
