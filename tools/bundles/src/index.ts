// Where the installed package keeps its files. The same from source (in tests) as from a bundle.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A path below the folder that holds Mound's package.json. */
export function packagePath(...parts: string[]): string {
  let folder = __dirname;
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) folder = dirname(folder);
  return join(folder, ...parts);
}

/** The built file of an entry point that a project.json lists under `metadata.bundles`. */
export function bundlePath(name: string): string {
  return packagePath('dist', `${name}.js`);
}
