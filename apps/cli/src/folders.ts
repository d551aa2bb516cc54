// Folders as arguments: those to read structures and plans from, and those to write to.
import { mkdir, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, messageOf } from '@mound/model/core';

export async function structureFiles(paths: readonly string[]): Promise<string[]> {
  return [...new Set((await Promise.all(paths.map(filesAt))).flat())];
}

/** Takes only a new folder or an empty one, so that nothing is overwritten. */
export async function openEmptyFolder(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    if ((await readdir(folder)).some((name) => !name.startsWith('.'))) throw new Error('it is not empty');
  } catch (error) {
    throw new InputError(`cannot save to the folder ${folder}: ${messageOf(error)}`);
  }
}

async function filesAt(path: string): Promise<string[]> {
  if (path === '-') return [path];
  const entries = await readdir(path, { withFileTypes: true }).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOTDIR') return undefined;
    throw new InputError(
      `cannot read ${path}: ${error.code === 'ENOENT' ? 'no such file or folder' : messageOf(error)}`,
    );
  });
  if (!entries) return [path];
  const { mayHoldStructure } = await import('@mound/model/formats');
  const names = entries.filter((entry) => !entry.isDirectory() && mayHoldStructure(entry.name)).map(({ name }) => name);
  if (names.length === 0) throw new InputError(`the folder ${path} holds no structures or plans`);
  return names.sort((a, b) => a.localeCompare(b, 'en', { numeric: true })).map((name) => join(path, name));
}
