// Stores program/library-user.ts as the release's program, once it is shown to use every export and to work.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from '../compile';
import { COMPATIBILITY } from '../releases';
import { save, type Step } from './save';

export const recordLibraryProgram: Step = async (workspace, release) => {
  const source = join(COMPATIBILITY, 'program', 'library-user.ts');
  const program = readFileSync(source, 'utf8');
  const imported = new Set([...program.matchAll(/^import [^}]*/gm)].flatMap(([names]) => names.split(/\W+/)));
  const types = readFileSync(join(workspace.root, 'dist', 'library.d.ts'), 'utf8');
  const exported = [...types.matchAll(/^export (?:declare )?\w+ (\w+)/gm)].map(([, name]) => name!);
  const unused = exported.filter((name) => !imported.has(name));
  if (unused.length > 0) throw new Error(`extend ${source} to use ${unused.join(', ')}`);

  await compile(workspace, source).succeeds();
  save(release, 'library/program.ts', program);
  save(release, 'library/output.txt', await workspace.node(['program.mjs']).succeeds());
};
