import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

export const root = join(import.meta.dirname, '..');

const foldersIn = (folder) =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => join(folder, name));

/** Every app and package: its `project.json`, with its folder added. */
export const projects = [join(root, 'apps'), ...foldersIn(join(root, 'packages'))]
  .flatMap(foldersIn)
  .filter((folder) => existsSync(join(folder, 'project.json')))
  .map((folder) => ({ ...JSON.parse(readFileSync(join(folder, 'project.json'), 'utf8')), folder }));
