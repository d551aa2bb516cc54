import { randomUUID } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import { access, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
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
  /** Where links lead. */
  readonly path: string;
  readonly existing?: Stats;
  /** Absent for a device or a pipe, which a rename would destroy. */
  readonly draft?: string;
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
  return { path, existing, draft: join(dirname(path), `.mound-${randomUUID()}.tmp`) };
}

const failure = (path: string, error: unknown): string =>
  `cannot write ${path}: ${(error as NodeJS.ErrnoException).code === 'ENOENT' ? 'its folder does not exist' : causeOf(error)}`;

/** Throws an `InputError` unless `writeAtomically` could write to this path. Leaves nothing behind. */
export async function checkWritable(path: string): Promise<void> {
  try {
    const { draft } = await destinationOf(path);
    if (!draft) return;
    await writeFile(draft, '', { flag: 'wx' });
    await rm(draft);
  } catch (error) {
    throw new InputError(failure(path, error));
  }
}

/** The path holds either what it held before or all of the content, whenever the process ends. */
export async function writeAtomically(path: string, content: Content): Promise<void> {
  let destination: Destination | undefined;
  try {
    destination = await destinationOf(path);
    const { draft, existing } = destination;
    if (!draft) return await writeFile(path, chunksOf(content), { flag: 'a' });
    const file = await open(draft, 'wx', existing?.mode);
    try {
      await writeFile(file, chunksOf(content));
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, destination.path);
  } catch (error) {
    if (destination?.draft) await rm(destination.draft, { force: true }).catch(() => undefined);
    throw new MoundError(failure(path, error));
  }
}
