import { fork, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { bundlePath } from '@mound/bundles';
import { MoundError } from '@mound/model/core';
import { errorOf, type Failure } from './role';
import type { ToChild, ToParent } from './ipc';
import { logsJson } from './logging';

const KILL_AFTER_MS = 6000;
const CRASH_LIMIT = { count: 10, withinMs: 60_000 };

export interface ChildOptions {
  readonly nodeFlags?: readonly string[];
  /** Given, it lets the child succeed one of an earlier parent at once. */
  readonly slot?: string;
  readonly onLog?: (text: string) => void;
  readonly onUpdate?: (update: unknown) => void;
  /** Called with the cause when the process has died, before it is restarted. */
  readonly onRestart?: (cause: string) => void;
}

/** A parent that tells of its children in its own words still passes their lines on to a program that reads logs. */
function passOnJson(line: string): void {
  if (logsJson()) process.stderr.write(`${line}\n`);
}

/** Runs a role in a child process, and restarts it if it dies without reporting an error. */
export class Child<Settings = unknown> {
  /** Resolves when the role returns or is stopped. Rejects with its error, or if it keeps dying. */
  readonly ended: Promise<void>;
  private readonly slot: string;
  private process: ChildProcess | undefined;
  private stopping = false;

  constructor(
    private readonly name: string,
    /** The settings for the next restart. */
    public settings: Settings,
    private readonly options: ChildOptions = {},
  ) {
    this.slot = options.slot ?? randomUUID();
    this.ended = this.supervise();
    this.ended.catch(() => undefined);
  }

  async stop(): Promise<void> {
    this.stopping = true;
    this.send('stop');
    const timeout = setTimeout(() => this.process?.kill('SIGKILL'), KILL_AFTER_MS);
    await this.ended.catch(() => undefined);
    clearTimeout(timeout);
  }

  private async supervise(): Promise<void> {
    const deaths: number[] = [];
    for (let life = 1; ; life++) {
      const { failure, death } = await this.runOnce(life);
      if (this.stopping) return;
      if (failure) throw errorOf(failure);
      if (death === undefined) return;
      deaths.push(performance.now());
      if (performance.now() - (deaths.at(-CRASH_LIMIT.count) ?? -Infinity) < CRASH_LIMIT.withinMs) {
        throw new MoundError(`the ${this.name} process died ${CRASH_LIMIT.count} times in a minute: ${death}`);
      }
      this.options.onRestart?.(death);
    }
  }

  private runOnce(life: number): Promise<{ failure?: Failure; death?: string }> {
    const { nodeFlags = [], onLog = passOnJson, onUpdate } = this.options;
    const child = fork(bundlePath('role'), [this.name], {
      execArgv: [...nodeFlags],
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      // In a group of its own, so that a terminal's Ctrl-C cannot kill it while it is still starting.
      // On Windows, a hidden console does the same.
      ...(process.platform === 'win32' ? { windowsHide: true } : { detached: true }),
    });
    this.process = child;
    let failure: Failure | undefined;
    let stderr = '';
    child.stderr!.on('data', (chunk: Buffer) => {
      stderr = (stderr + chunk.toString()).slice(-8000);
      if (process.env.MOUND_DEBUG) process.stderr.write(chunk);
    });
    child.on('message', (message: ToParent) => {
      if ('failure' in message) failure = message.failure;
      else if ('log' in message) onLog(message.log);
      else if (message.update !== undefined) onUpdate?.(message.update);
    });
    this.send({ settings: this.settings, slot: { slot: this.slot, life } });
    return new Promise((resolve) => {
      child.on('error', ({ message }) => child.pid === undefined && resolve({ death: message }));
      child.on('close', (code, signal) => {
        const problem = /^(?:\w*Error|FATAL ERROR)\b.*/m.exec(stderr)?.[0];
        resolve({ failure, death: code === 0 ? undefined : (problem ?? signal ?? `exit code ${code}`) });
      });
    });
  }

  private send(message: ToChild): void {
    if (this.process?.connected) this.process.send(message, () => undefined);
  }
}
