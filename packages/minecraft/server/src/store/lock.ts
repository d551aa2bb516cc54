// A lock on a folder that the system itself lets go when the process ends, so that none is ever left over.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { constants, openSync, realpathSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const RETRY_MS = 100;
/** The flag of macOS and the BSDs with which `open` also locks. */
const O_EXLOCK = 0x20;

/**
 * Holds the lock until this process ends. Returns false if another process still has it after `waitMs`. A run and its
 * embedded world share a folder, so each `part` has a lock of its own.
 */
export async function lockFolder(folder: string, part: 'run' | 'world', waitMs = 0): Promise<boolean> {
  for (let waited = 0; ; waited += RETRY_MS) {
    try {
      await take(folder, part);
      return true;
    } catch (error) {
      if (!['EADDRINUSE', 'EAGAIN'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      if (waited >= waitMs) return false;
      await setTimeout(RETRY_MS);
    }
  }
}

/** Linux's abstract sockets and Windows' named pipes have one listener at most, and no file. */
async function take(folder: string, part: string): Promise<void> {
  if (process.platform !== 'linux' && process.platform !== 'win32') {
    openSync(join(folder, `${part}.lock`), constants.O_CREAT | constants.O_NONBLOCK | O_EXLOCK);
    return;
  }
  const hash = createHash('sha256').update(realpathSync.native(folder)).digest('hex').slice(0, 24);
  const name = `${process.platform === 'linux' ? '\0' : '\\\\.\\pipe\\'}mound-${part}-${hash}`;
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(name), 'listening');
}
