// A temporary project in which one built copy of Mound is installed, as a user would have it.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Program } from './program';
import { COMPATIBILITY } from './releases';

/** The copy of Mound under test: this repository. */
export const TODAY = join(COMPATIBILITY, '..');

export class Workspace {
  readonly folder = mkdtempSync(join(tmpdir(), 'mound-compatibility-'));
  /** For every program started here. The caller's own MOUND_* settings are left out. */
  readonly env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('MOUND_')));
  private readonly cleanUps: (() => unknown)[] = [() => rmSync(this.folder, { recursive: true, force: true })];

  constructor(readonly root: string) {
    mkdirSync(this.path('node_modules'));
    symlinkSync(root, this.path('node_modules', 'mound'));
  }

  path(...parts: string[]): string {
    return join(this.folder, ...parts);
  }

  start(file: string, args: readonly string[], env: NodeJS.ProcessEnv = {}): Program {
    const program = new Program(file, args, { cwd: this.folder, env: { ...this.env, ...env } });
    this.onClose(() => program.stop());
    return program;
  }

  node(args: readonly string[], env?: NodeJS.ProcessEnv): Program {
    return this.start(process.execPath, args, env);
  }

  mound(args: readonly string[], env?: NodeJS.ProcessEnv): Program {
    return this.node([join(this.root, 'bin', 'mound.js'), ...args], env);
  }

  onClose(cleanUp: () => unknown): void {
    this.cleanUps.push(cleanUp);
  }

  /** Stops what was started, latest first, and removes the folder. */
  async close(): Promise<void> {
    while (this.cleanUps.length > 0) await this.cleanUps.pop()!();
  }
}
