// Starts `mound viewer` on a free port, and talks to it.
import { readFileSync } from 'node:fs';
import type { Workspace } from './workspace';

/** Gives its URL, from the `url` field of `--json`. */
export async function startViewer(workspace: Workspace): Promise<string> {
  const [json] = await workspace.mound(['viewer', '--port', '0', '--json']).prints(/\{[^]*\}/);
  return (JSON.parse(json) as { url: string }).url;
}

/** What the viewer makes of a file that is dropped on its page. */
export async function openInViewer(viewer: string, path: string): Promise<object> {
  const response = await fetch(new URL('/api/read?name=upload', viewer), { method: 'POST', body: readFileSync(path) });
  if (!response.ok) throw new Error(`the viewer refused ${path}: ${await response.text()}`);
  return (await response.json()) as object;
}
