// Provides for a nats-server while the registry is known to be there. If that fails, the first run tries again and explains.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, renameSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

export default function prefetch(dist) {
  const { stdout } = spawnSync(process.execPath, [join(dist, 'fetch-nats.js'), '--reserve'], {
    encoding: 'utf8',
    timeout: 150_000,
  });
  const folder = dirname(stdout?.trim() ?? '');
  // The clone gets a copy of the user's cache, since a container is often built by one user and run by another.
  const copy = join(dist, '..', 'node_modules', '.cache', 'mound', basename(folder));
  if (basename(dirname(folder)) !== 'mound' || !basename(folder).startsWith('nats-') || existsSync(copy)) return;
  try {
    cpSync(folder, `${copy}.${process.pid}`, { recursive: true });
    renameSync(`${copy}.${process.pid}`, copy);
  } catch {
    // Another build came first, or the folder is read-only. The user's cache serves.
  }
}
