// Starts the embedded NATS server on a store that outlives it.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sleep } from '@mound/mission/bus';
import { startNatsServer, type NatsServer, type NatsServerOptions } from '@mound/mission/nats-server';
import { messageOf, MoundError } from '@mound/model/core';

const ORPHAN_ENDS_MS = 10_000;

/**
 * `syncInterval` is how much a power cut may lose. The server's configuration holds its secrets, and so stays outside
 * the folder.
 */
export async function startNatsOnStore(
  folder: string,
  syncInterval: 'always' | '1s',
  options: NatsServerOptions,
): Promise<NatsServer> {
  const pidFile = join(folder, 'pid');
  const store = `store_dir: ${JSON.stringify(folder)}`;
  const start = (jetStream: string): Promise<NatsServer> =>
    startNatsServer({ ...options, config: `pid_file: ${JSON.stringify(pidFile)}\njetstream { ${jetStream} }` });
  mkdirSync(folder, { recursive: true });
  await endOrphan(pidFile, store);
  return start(`${store}, sync_interval: "${syncInterval}"`).catch((error: unknown) => {
    // nats-server knows this setting from version 2.10.
    if (!messageOf(error).includes('sync_interval')) throw error;
    return start(store);
  });
}

/** A nats-server lives on if the process that watches it is killed too. Two on one store would corrupt it. */
async function endOrphan(pidFile: string, store: string): Promise<void> {
  const pid = Number(attempt(() => readFileSync(pidFile, 'utf8')));
  if (!(Number.isInteger(pid) && pid > 0)) return;
  // The number may have gone to another process since.
  const config = /nats-server\S* --config (.+)/.exec(commandOf(pid))?.[1];
  if (!config || !attempt(() => readFileSync(config, 'utf8'))?.includes(store)) return;
  attempt(() => process.kill(pid, 'SIGKILL'));
  for (const deadline = Date.now() + ORPHAN_ENDS_MS; commandOf(pid).includes(config); await sleep(20)) {
    if (Date.now() > deadline) throw new MoundError(`the nats-server of an earlier run, process ${pid}, does not end`);
  }
}

/** Empty if there is no such process. */
function commandOf(pid: number): string {
  const read = (): string =>
    existsSync('/proc/self/cmdline')
      ? readFileSync(`/proc/${pid}/cmdline`, 'utf8').replaceAll('\0', ' ')
      : execFileSync('ps', ['-ww', '-p', String(pid), '-o', 'args='], { encoding: 'utf8', stdio: 'pipe' });
  return attempt(read)?.trim() ?? '';
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
