import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Release } from '../releases';
import type { Workspace } from '../workspace';

/** Has the workspace's copy of Mound write some of a release's fixtures. */
export type Step = (workspace: Workspace, release: Release) => Promise<void>;

/** Writes one fixture: a string as it is, and anything else as JSON. */
export function save(release: Release, file: string, content: string | object): void {
  mkdirSync(dirname(release.path(file)), { recursive: true });
  writeFileSync(release.path(file), typeof content === 'string' ? content : `${JSON.stringify(content)}\n`);
}
