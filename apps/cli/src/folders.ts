// Expands a list of files and folders into the structure files that it names.
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, messageOf } from '@mound/model/core';

/** Names to skip in a folder. Formats are detected by content, so any other file may be a structure. */
const NO_STRUCTURE = /^(\.|readme|licen[sc]e)|\.(md|pdf|png|jpe?g|svg)$/i;

export async function structureFiles(paths: readonly string[]): Promise<string[]> {
  return [...new Set((await Promise.all(paths.map(filesAt))).flat())];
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
  const names = entries
    .filter((entry) => !entry.isDirectory() && !NO_STRUCTURE.test(entry.name))
    .map(({ name }) => name);
  if (names.length === 0) throw new InputError(`the folder ${path} holds no structures`);
  return names.sort((a, b) => a.localeCompare(b, 'en', { numeric: true })).map((name) => join(path, name));
}
