// Writes all the fixtures of one release.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { PROBES } from '../interface/probes';
import { FIXTURES, Release } from '../releases';
import { Workspace } from '../workspace';
import { recordFiles, recordSolution } from './files';
import { recordLibraryProgram } from './library';
import { recordMissions } from './missions';
import { checkPrivacy, hideHostName } from './privacy';
import { save, type Step } from './save';
import { recordSweep } from './sweep';

const recordInterface = Object.entries(PROBES).map(([name, probe]): Step => async (workspace, release) => {
  const facts = [...new Set(await probe(workspace, release))].sort();
  save(release, `interface/${name}.txt`, `${facts.join('\n')}\n`);
});

const STEPS = [recordFiles, recordSolution, recordSweep, recordMissions, recordLibraryProgram, ...recordInterface];

/** Gives the new folder, which appears only if every step succeeds. */
export async function record(path: string, name?: string): Promise<string> {
  const root = resolve(path);
  if (!existsSync(join(root, 'dist', 'library.js'))) throw new Error(`${root} is not a built copy of Mound`);
  name ??= execFileSync('git', ['rev-parse', '--short=7', 'HEAD'], { cwd: root, encoding: 'utf8' }).trim();
  const target = join(FIXTURES, name);
  if (existsSync(target)) throw new Error(`${name} is pinned already. To record it again, remove ${target}`);

  const release = new Release(name, mkdtempSync(join(tmpdir(), 'mound-fixtures-')));
  try {
    mkdirSync(release.path('recordings'));
    for (const folder of ['examples', 'proto']) cpSync(join(root, folder), release.path(folder), { recursive: true });
    for (const step of STEPS) {
      const workspace = new Workspace(root);
      hideHostName(workspace);
      await step(workspace, release).finally(() => workspace.close());
    }
    checkPrivacy(release, root);
    cpSync(release.folder, target, { recursive: true });
    return target;
  } finally {
    rmSync(release.folder, { recursive: true, force: true });
  }
}
