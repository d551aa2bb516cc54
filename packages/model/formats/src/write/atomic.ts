// Atomic file writes: to a temporary file, which is then renamed.
import { randomUUID } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import { access, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, MoundError } from '@mound/model/core';
import { causeOf } from '../system-errors';

export type Content = string | Uint8Array | Iterable<string>;

const CHUNK = 1 << 18;
/** These lead to a file that the shell has opened, and that must stay the same file. */
const OPEN_STREAM = /^\/(dev\/(stdout|stderr|fd\/)|proc\/self\/fd\/)/;

/** Joins small pieces of text, which would each cost a system call. */
export function* chunksOf(content: Content): Generator<string | Uint8Array> {
  if (typeof content === 'string' || content instanceof Uint8Array) {
    yield content;
    return;
  }
  let chunk = '';
  for (const piece of content) {
    chunk += piece;
    if (chunk.length < CHUNK) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

interface Destination {
  /** The path with symbolic links resolved. */
  readonly path: string;
  readonly existing?: Stats;
  /** Absent for a device or a pipe, which a rename would destroy. */
  readonly tempPath?: string;
}

async function destinationOf(given: string): Promise<Destination> {
  if (given === '') throw new Error('the path is empty');
  const existing = await stat(given).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
    return undefined;
  });
  if (existing?.isDirectory() || /[/\\]$/.test(given)) throw new Error('it is a folder');
  if (existing) await access(given, constants.W_OK);
  if (existing && (!existing.isFile() || OPEN_STREAM.test(given))) return { path: given };
  const path = existing ? await realpath(given) : given;
  return { path, existing, tempPath: join(dirname(path), `.mound-${randomUUID()}.tmp`) };
}

const failure = (path: string, error: unknown): string =>
  `cannot write ${path}: ${(error as NodeJS.ErrnoException).code === 'ENOENT' ? 'its folder does not exist' : causeOf(error)}`;

/** Throws an `InputError` unless `writeAtomically` could write to this path. Leaves nothing behind. */
export async function checkWritable(path: string): Promise<void> {
  try {
    const { tempPath } = await destinationOf(path);
    if (!tempPath) return;
    await writeFile(tempPath, '', { flag: 'wx' });
    await rm(tempPath);
  } catch (error) {
    throw new InputError(failure(path, error));
  }
}

/** Windows refuses to rename a file for as long as a virus scanner or an indexer has it open. */
async function replace(from: string, to: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await rename(from, to);
    } catch (error) {
      const isBusy = /^(EPERM|EACCES|EBUSY)$/.test((error as NodeJS.ErrnoException).code ?? '');
      if (process.platform !== 'win32' || !isBusy || attempt === 10) throw error;
      await sleep(50 * attempt);
    }
  }
}

/** The path holds either what it held before or all of the content, whenever the process ends. */
export async function writeAtomically(path: string, content: Content): Promise<void> {
  let destination: Destination | undefined;
  try {
    destination = await destinationOf(path);
    const { tempPath, existing } = destination;
    if (!tempPath) return await writeFile(path, chunksOf(content), { flag: 'a' });
    const file = await open(tempPath, 'wx', existing?.mode);
    try {
      await writeFile(file, chunksOf(content));
      await file.sync();
    } finally {
      await file.close();
    }
    await replace(tempPath, destination.path);
  } catch (error) {
    if (destination?.tempPath) await rm(destination.tempPath, { force: true }).catch(() => undefined);
    throw new MoundError(failure(path, error));
  }
}
