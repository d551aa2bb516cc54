// Finds OR-Tools, which is too large to be a dependency: a user who wants it installs it next to Mound.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { packagePath } from '@mound/bundles';

const PACKAGE = 'or-tools-wasm';
const VERSION = '0.9.1';

/** The file to import, as Node finds it from Mound's own folder. */
export function locateOrTools(root = packagePath()): string | undefined {
  try {
    return createRequire(join(root, 'package.json')).resolve(`${PACKAGE}/cp-sat`);
  } catch {
    return undefined;
  }
}

/** One line, with the command that suits how Mound was installed: in a project, globally, or as a clone. */
export function installHint(root = packagePath()): string {
  const hint = `--engine cp-sat needs OR-Tools (about 300 MB). Install it with: npm install`;
  if (basename(dirname(root)) !== 'node_modules') return `${hint} --no-save --prefix "${root}" ${PACKAGE}@${VERSION}`;
  const project = dirname(dirname(root));
  const where = existsSync(join(project, 'package.json')) ? `--prefix "${project}"` : '--global';
  return `${hint} ${where} ${PACKAGE}@${VERSION}`;
}
