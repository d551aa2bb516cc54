// A lock on a folder that the system itself lets go when the process ends, so that none is ever left over.
import { once } from 'node:events';
import { constants, openSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

/** A server whose parent was killed takes a moment to end. */
const WAIT = { tries: 30, everyMs: 100 };
/** The flag of macOS and the BSDs with which `open` also locks. */
const O_EXLOCK = 0x20;

/** Holds the lock until this process ends. Returns false if another process has it. */
export async function lockFolder(folder: string): Promise<boolean> {
  for (let tries = WAIT.tries; tries > 0; tries--) {
    try {
      await take(folder);
      return true;
    } catch (error) {
      if (!['EADDRINUSE', 'EAGAIN'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      await setTimeout(WAIT.everyMs);
    }
  }
  return false;
}

/** Linux's abstract sockets and Windows' named pipes have one listener at most, and no file. */
async function take(folder: string): Promise<void> {
  if (process.platform !== 'linux' && process.platform !== 'win32') {
    openSync(join(folder, 'world.lock'), constants.O_CREAT | constants.O_NONBLOCK | O_EXLOCK);
    return;
  }
  const { dev, ino } = statSync(folder, { bigint: true });
  const name = `${process.platform === 'linux' ? '\0' : '\\\\.\\pipe\\'}mound-world-${dev}-${ino}`;
  await once(createServer((socket) => socket.destroy()).listen(name), 'listening');
}
