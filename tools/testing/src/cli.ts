import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '@mound/bundles';

export const MOUND_BIN = packagePath('bin', 'mound.js');

export interface Outcome {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs the built `mound` to its end. */
export function mound(
  args: readonly string[],
  { stdin, cwd, env }: { stdin?: string | Buffer; cwd?: string; env?: NodeJS.ProcessEnv } = {},
): Promise<Outcome> {
  return new Promise((resolve) => {
    const options = { cwd, env: { ...process.env, ...env }, maxBuffer: Infinity };
    const child = execFile(process.execPath, [MOUND_BIN, ...args], options, (_error, stdout, stderr) =>
      resolve({ code: child.exitCode, stdout, stderr }),
    );
    child.stdin?.end(stdin);
  });
}

declare function afterAll(cleanUp: () => void): void;

/** A folder that is removed when the tests end. Call it outside of any `test`. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'mound-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
