import { fork, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { bundlePath } from '@mound/bundles';
import { MoundError } from '@mound/model/core';
import { errorOf, type Failure } from './role';
import type { ToChild, ToParent } from './wire';

const KILL_AFTER_MS = 6000;
const CRASH_LIMIT = { count: 10, withinMs: 60_000 };

export interface ChildOptions {
  readonly nodeFlags?: readonly string[];
  readonly onLog?: (text: string) => void;
  readonly onNews?: (news: unknown) => void;
  /** Hears that the process died, and how, before it is started again. */
  readonly onRestart?: (cause: string) => void;
}

/** A role in a process of its own, which is started again if it dies without a word. */
export class Child<Settings = unknown> {
  /** Resolves when the role returns or is stopped. Rejects with its error, or if it keeps dying. */
  readonly ended: Promise<void>;
  private readonly slot = randomUUID();
  private process: ChildProcess | undefined;
  private stopping = false;

  constructor(
    private readonly name: string,
    /** What its next life starts with. */
    public settings: Settings,
    private readonly options: ChildOptions = {},
  ) {
    this.ended = this.supervise();
    this.ended.catch(() => undefined);
  }

  async stop(): Promise<void> {
    this.stopping = true;
    this.send('stop');
    const impatience = setTimeout(() => this.process?.kill('SIGKILL'), KILL_AFTER_MS);
    await this.ended.catch(() => undefined);
    clearTimeout(impatience);
  }

  private async supervise(): Promise<void> {
    const deaths: number[] = [];
    for (let life = 1; ; life++) {
      const { failure, death } = await this.live(life);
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

  private live(life: number): Promise<{ failure?: Failure; death?: string }> {
    const { nodeFlags = [], onLog, onNews } = this.options;
    const child = fork(bundlePath('role'), [this.name], {
      execArgv: [...nodeFlags],
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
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
      else if ('log' in message) onLog?.(message.log);
      else if (message.news !== undefined) onNews?.(message.news);
    });
    this.send({ settings: this.settings, slot: { slot: this.slot, life } });
    return new Promise((resolve) => {
      child.on('error', ({ message }) => child.pid === undefined && resolve({ death: message }));
      child.on('close', (code, signal) => {
        const complaint = /^(?:\w*Error|FATAL ERROR)\b.*/m.exec(stderr)?.[0];
        resolve({ failure, death: code === 0 ? undefined : (complaint ?? signal ?? `exit code ${code}`) });
      });
    });
  }

  private send(message: ToChild): void {
    if (this.process?.connected) this.process.send(message, () => undefined);
  }
}
