// Compiles a user's TypeScript program against the workspace's copy of Mound.
import { copyFileSync } from 'node:fs';
import type { Program } from './program';
import type { Workspace } from './workspace';

const FLAGS = '--strict --module nodenext --target es2023 --lib es2023,dom --skipDefaultLibCheck'.split(' ');

/** The compiler writes `program.mjs` into the workspace, even if it finds type errors. */
export function compile(workspace: Workspace, source: string): Program {
  copyFileSync(source, workspace.path('program.mts'));
  return workspace.node([require.resolve('typescript/lib/tsc.js'), ...FLAGS, 'program.mts']);
}
