// Keeps two processes out of one folder. The lock is a listening socket that is named after the folder, so the system
// releases it however its holder ends.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { realpathSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Holds the lock until this process ends. Returns `false` if another has it. */
export async function lockFolder(folder: string): Promise<boolean> {
  const name = `mound-${createHash('sha256').update(realpathSync.native(folder)).digest('hex').slice(0, 24)}`;
  if (process.platform === 'linux') return listen(`\0${name}`);
  if (process.platform === 'win32') return listen(`\\\\.\\pipe\\${name}`);
  // Elsewhere a socket is a file, which outlives a holder that is killed.
  const file = join(tmpdir(), name);
  if (await isAnswered(file)) return false;
  rmSync(file, { force: true });
  process.on('exit', () => rmSync(file, { force: true }));
  return listen(file);
}

async function listen(address: string): Promise<boolean> {
  const server = createServer((socket) => socket.destroy()).unref();
  try {
    await once(server.listen(address), 'listening');
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return false;
    throw error;
  }
}

function isAnswered(address: string): Promise<boolean> {
  const socket = connect(address);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}
