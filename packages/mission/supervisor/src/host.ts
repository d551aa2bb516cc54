// The process that runs one role for a parent: `node role.js NAME`. It ends when the parent does, however that ends.
import { createLog } from './logging';
import { loadRole } from './role';
import type { ToChild, ToParent } from './ipc';

/** An orphan has less time, since its parent may be started again and need its ports. */
const GRACE_MS = { stopped: 5000, orphaned: 700 };

const stopping = new AbortController();

function stop(graceMs: number): void {
  stopping.abort();
  setTimeout(() => process.exit(1), graceMs).unref();
}

function send(message: ToParent): Promise<unknown> {
  return new Promise((resolve) => (process.connected ? process.send!(message, resolve) : resolve(undefined)));
}

async function run({ settings, slot }: Exclude<ToChild, 'stop'>): Promise<void> {
  const failure = await loadRole(process.argv[2]!)(settings, {
    signal: stopping.signal,
    slot,
    log: createLog(process.argv[2]!, settings, (log) => void send({ log })),
    notifyParent: (update) => void send({ update }),
  });
  await send(failure ? { failure } : { update: undefined });
  process.exit(failure ? 1 : 0);
}

// A signal that is sent to every process is the parent's to act on, in the right order.
process.on('SIGINT', () => undefined).on('SIGHUP', () => undefined);
process.on('disconnect', () => stop(GRACE_MS.orphaned));
process.on('message', (message: ToChild) => (message === 'stop' ? stop(GRACE_MS.stopped) : void run(message)));
