// Runs a shell command so that it can be ended with every process that it started.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';

/** Between SIGTERM and SIGKILL. */
const GRACE_MS = 500;
/** How many times as long the output that is left may take to read. */
const MOST_WAITS = 10;

/**
 * Runs its argument beside a watchdog, in a process group of their own. The watchdog kills the group when descriptor 3
 * closes, which it does however Mound ends, SIGKILL included.
 */
const WITH_WATCHDOG = `(trap '' TERM; read -r _ <&3; kill -KILL 0) >/dev/null 2>&1 & exec /bin/sh -c "$1" 3<&-`;

export interface ProcessTree {
  readonly stdin: Writable;
  readonly stdout: Readable;
  readonly stderr: Readable;
  /** Resolves when the command has exited: with how it failed, unless it succeeded or was ended. */
  readonly failure: Promise<string | undefined>;
  /** Also called when the command exits. What was printed until then can still be read. */
  end(): Promise<void>;
}

export function startProcessTree(line: string, variables: Readonly<Record<string, string>>): ProcessTree {
  // Windows has no /bin/sh, process groups or signals.
  const isWindows = process.platform === 'win32';
  const env = { ...process.env, ...variables };
  const child = isWindows
    ? spawn(line, { shell: true, windowsHide: true, env })
    : spawn('/bin/sh', ['-c', WITH_WATCHDOG, 'sh', line], {
        detached: true,
        stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
        env,
      });
  const { stdin, stdout, stderr } = child;
  const closed = Promise.all([stdout, stderr].map((stream) => new Promise((resolve) => stream.on('close', resolve))));
  const closedOrLate = (): Promise<unknown> => Promise.race([closed, setTimeout(GRACE_MS, undefined, { ref: false })]);

  const endAll = async (): Promise<void> => {
    const { pid } = child;
    let waits = 0;
    if (pid !== undefined) {
      if (!isWindows) {
        const targets = [-pid, ...groupLeaversOf(pid)];
        for (const target of targets) send(target, 'SIGTERM');
        await closedOrLate();
        for (const target of [...groupLeaversOf(pid), ...targets]) send(target, 'SIGKILL');
      } else if (child.exitCode === null) {
        spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
      }
      // A daemon that got away may hold the pipes open for good, so the wait ends once nothing is left to read.
      do await closedOrLate();
      while (!stdout.destroyed && stdout.readableLength > 0 && ++waits < MOST_WAITS);
    }
    for (const stream of child.stdio) stream?.destroy();
  };
  let ending: Promise<void> | undefined;
  const end = (): Promise<void> => (ending ??= endAll());

  const failure = new Promise<string | undefined>((resolve) => {
    const settle = (how: string | undefined): void => {
      resolve(ending ? undefined : how);
      void end();
    };
    child.on('error', ({ message }) => settle(`could not be started: ${message}`));
    child.on('exit', (code, signal) =>
      settle(code === 0 ? undefined : signal ? `was killed by ${signal}` : `exited with code ${code}`),
    );
  });
  return { stdin, stdout, stderr, failure, end };
}

function send(target: number, signal: NodeJS.Signals): void {
  try {
    process.kill(target, signal);
  } catch {
    // It has ended already.
  }
}

/** The descendants of a session's leader that have left its process group, as `timeout` and `setsid` do. Linux only. */
function groupLeaversOf(leader: number): number[] {
  const ids = existsSync('/proc/self/stat') ? readdirSync('/proc').filter((name) => /^\d+$/.test(name)) : [];
  const processes = ids.flatMap((id) => {
    try {
      const stat = readFileSync(`/proc/${id}/stat`, 'latin1');
      const [, parent, group, session] = stat
        .slice(stat.lastIndexOf(')') + 2)
        .split(' ', 4)
        .map(Number);
      return [{ pid: Number(id), parent, group, session }];
    } catch {
      return [];
    }
  });
  const family = new Set(processes.filter(({ session }) => session === leader));
  for (const { pid } of family) for (const other of processes) if (other.parent === pid) family.add(other);
  return [...family].filter(({ group }) => group !== leader).map(({ pid }) => pid);
}
