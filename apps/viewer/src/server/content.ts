// Reads a structure, a plan or a recording into the form that the page displays.
import { createReadStream } from 'node:fs';
import { open, readdir, readFile, stat } from 'node:fs/promises';
import { parse } from 'node:path';
import { packagePath } from '@mound/bundles';
import { InputError, InvalidPlanError, withRoomForRamps } from '@mound/model/core';
import {
  FILE_LIMITS,
  invalidPlanOf,
  mayHoldStructure,
  readInput,
  type Input,
  type ReadOptions,
} from '@mound/model/formats';
import { marginNeeded } from '@mound/planning/portfolio';
import { packPlan, playablePart } from '@mound/viewing/playback';
import { isRecording, readRecording, type FileSource } from '@mound/viewing/recording';
import type { PageContent } from '../contract';

export interface ContentOptions extends ReadOptions {
  /** Whether an invalid plan is read up to its first broken rule, and not refused. */
  readonly playsInvalid?: boolean;
}

export async function contentOfBytes(bytes: Buffer, fileName: string, options: ContentOptions): Promise<PageContent> {
  if (!isRecording(bytes)) return contentOfSource(bytes, fileName, options);
  const { mission, events, notes } = readRecording(bytes, fileName);
  return { kind: 'recording', title: mission, mission, sightings: events, notes };
}

/** Without a margin in the options, a height map gets the one that its ramps need. */
export async function contentOfFile({ path, options: given }: FileSource): Promise<PageContent> {
  const options: ContentOptions = { ...given, margin: given?.margin ?? 'auto', playsInvalid: true };
  // What cannot be read is left for `readInput` to report.
  const stats = path === '-' ? undefined : await stat(path).catch(() => undefined);
  if (path === '-' || stats?.isFIFO() || stats?.isSocket()) return contentOfBytes(await readPipe(path), path, options);
  if (!stats?.isFile() || !(await holdsRecording(path).catch(() => false))) return contentOfSource(path, path, options);
  if (stats.size > FILE_LIMITS.bytes) {
    throw new InputError(`${path}: the limit for a recording is ${FILE_LIMITS.bytes / 2 ** 20} MB`);
  }
  return contentOfBytes(await readFile(path), path, options);
}

export async function listExamples(): Promise<string[]> {
  const entries = await readdir(packagePath('examples'), { withFileTypes: true });
  return entries.filter((entry) => entry.isFile() && mayHoldStructure(entry.name)).map(({ name }) => name);
}

/** A pipe can be read only once, and its first bytes decide which reader gets it. */
async function readPipe(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of (path === '-' ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > FILE_LIMITS.bytes) {
      throw new InputError(`${path === '-' ? 'standard input' : path}: the limit is ${FILE_LIMITS.bytes / 2 ** 20} MB`);
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function holdsRecording(path: string): Promise<boolean> {
  const file = await open(path);
  try {
    return isRecording((await file.read()).buffer);
  } finally {
    await file.close();
  }
}

async function contentOfSource(
  source: string | Buffer,
  fileName: string,
  options: ContentOptions,
): Promise<PageContent> {
  try {
    return contentOfInput(await readInput(source, { ...options, fileName }), fileName, options);
  } catch (error) {
    if (!(error instanceof InvalidPlanError) || !options.playsInvalid) throw error;
    const whole = invalidPlanOf(error);
    if (!whole) throw error;
    const { plan, violation } = playablePart(whole, error);
    return { kind: 'plan', title: plan.instance.name ?? titleOf(fileName), notes: [], plan: packPlan(plan), violation };
  }
}

function contentOfInput(input: Input, path: string, { margin }: ReadOptions): PageContent {
  const { format, plan, replacements } = input;
  const title = input.instance.name ?? titleOf(path);
  if (plan) return { kind: 'plan', title, notes: input.notes, plan: packPlan(plan) };
  const { instance, notes } = margin === 'auto' ? withRoomForRamps(input, marginNeeded) : input;
  return {
    kind: 'structure',
    title,
    notes,
    instance,
    format,
    replacements,
    ...(typeof margin === 'number' && { keepsGrid: true }),
  };
}

/** `wall`, for `wall.txt` and `wall.plan.json` alike. */
function titleOf(path: string): string {
  return path === '-' ? '' : parse(path.replace(/\.gz$/i, '')).name.replace(/\.plan$/, '');
}

/** What a command prints about a file that it has read. */
export function remarksOn(content: PageContent): readonly string[] {
  const violation = content.kind === 'plan' && content.violation;
  if (!violation) return content.notes;
  return [`The plan is invalid, and plays only up to timestep ${violation.time}: ${violation.message}`];
}
