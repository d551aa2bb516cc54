// Keeps the recording machine's name and paths out of the fixtures.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import type { Release } from '../releases';
import { payloadOf, type SavedStream } from '../streams';
import type { Workspace } from '../workspace';

/** Roles put the host name into their messages. This gives the workspace's Node processes a made-up one. */
export function hideHostName(workspace: Workspace): void {
  const preload = workspace.path('host-name.cjs');
  writeFileSync(preload, "require('node:os').hostname = () => 'example';\n");
  workspace.env.NODE_OPTIONS = `--require ${JSON.stringify(preload)}`;
}

export function checkPrivacy(release: Release, root: string): void {
  for (const file of readdirSync(release.folder, { recursive: true, encoding: 'utf8' })) {
    if (!statSync(release.path(file)).isFile()) continue;
    const payloads = file.startsWith('streams') ? release.json<SavedStream>(file).messages.map(payloadOf) : [];
    const content = Buffer.concat([readFileSync(release.path(file)), ...payloads]);
    const found = [` on ${hostname()}`, `"${hostname()}"`, `${tmpdir()}/`, root].find((text) => content.includes(text));
    if (found) throw new Error(`${file} contains "${found}"`);
  }
}
