// A child process whose output is collected.
import { spawn, type ChildProcess } from 'node:child_process';

export interface Outcome {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export class Program {
  readonly ended: Promise<Outcome>;
  private readonly child: ChildProcess;
  private readonly output = { stdout: '', stderr: '' };

  constructor(
    file: string,
    private readonly args: readonly string[],
    options: { cwd: string; env: NodeJS.ProcessEnv },
  ) {
    this.child = spawn(file, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
    for (const name of ['stdout', 'stderr'] as const) {
      this.child[name]!.setEncoding('utf8').on('data', (text: string) => (this.output[name] += text));
    }
    this.child.on('error', ({ message }) => (this.output.stderr += message));
    this.ended = new Promise((resolve) => this.child.on('close', (code) => resolve({ code, ...this.output })));
  }

  /** Waits for the end, and gives the standard output. Rejects unless the exit code is 0. */
  async succeeds(): Promise<string> {
    const { code, stdout } = await this.ended;
    if (code !== 0) throw this.failure(`exited with ${code}`);
    return stdout;
  }

  /** Waits until the output matches. Rejects if the program ends first. */
  prints(pattern: RegExp, stream: 'stdout' | 'stderr' = 'stdout'): Promise<RegExpExecArray> {
    return new Promise((resolve, reject) => {
      const look = (): void => {
        const match = pattern.exec(this.output[stream]);
        if (match) resolve(match);
      };
      look();
      this.child[stream]!.on('data', look);
      void this.ended.then(() => reject(this.failure(`ended without printing ${pattern}`)));
    });
  }

  stop(): Promise<Outcome> {
    this.child.kill();
    return this.ended;
  }

  private failure(what: string): Error {
    return new Error(`${this.args.join(' ')} ${what}:\n${this.output.stderr}${this.output.stdout}`);
  }
}
