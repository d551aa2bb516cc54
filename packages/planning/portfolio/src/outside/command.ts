// The protocol of `--engine-command`: the instance goes to standard input as one line of JSON, and each line of standard
// output is a plan file.
import type { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { messageOf, type AnyInstance } from '@mound/model/core';
import { FILE_LIMITS, instanceFields } from '@mound/model/formats';
import { SolverCrashError } from '@mound/planning/engine';
import type { EngineJob } from '../options';
import type { PlanReceiver } from './plans';
import { startProcessTree } from './process-tree';

/** How much of the program's standard error is passed on. */
const LOG = { lines: 200, lineBytes: 2000 };

/** Rejects with a `SolverCrashError` if the program fails by itself. No process of it is left when this settles. */
export async function runCommand<I extends AnyInstance>(
  line: string,
  instance: I,
  { signal, timeLimit, seed, threads, countEntry }: EngineJob,
  receiver: PlanReceiver<I>,
): Promise<void> {
  const program = startProcessTree(line, {
    MOUND_TIME_LIMIT: String(timeLimit),
    MOUND_SEED: String(seed),
    MOUND_THREADS: String(threads),
    MOUND_COUNT_ENTRY: countEntry ? '1' : '0',
  });
  signal.addEventListener('abort', () => void program.end());
  // A program need not read its input.
  program.stdin.on('error', () => undefined).end(`${JSON.stringify(instanceFields(instance))}\n`);

  let lastLogged = '';
  const logging = eachLine(program.stderr, LOG.lineBytes, (text, number) => {
    lastLogged = text;
    if (number <= LOG.lines) receiver.warn(`engine: ${text}`);
    if (number === LOG.lines + 1) receiver.warn("The rest of the engine's log is not shown.");
  });
  const reading = eachLine(program.stdout, FILE_LIMITS.bytes, (indented, number, isCut) => {
    const text = indented.trimStart();
    const label = `line ${number} of the engine's output`;
    if (isCut) return receiver.refuse(`${label} is longer than a plan file may be`);
    const start = JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
    if (!text.startsWith('{') || !text.endsWith('}'))
      return receiver.refuse(
        `${label} is no JSON object: ${start}. Print a plan on one line, and logs to standard error`,
      );
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch (error) {
      return receiver.refuse(`${label} is no valid JSON: ${messageOf(error)}`);
    }
    receiver.receive(value, label);
  });

  try {
    const [failure] = await Promise.all([program.failure, reading, logging]);
    if (failure) throw new SolverCrashError(`the engine ${failure}${lastLogged && ` (${lastLogged.trim()})`}`);
  } finally {
    await program.end();
  }
}

/** Passes on each line that is not blank, cut to `mostBytes`, until the stream ends or is destroyed. */
async function eachLine(
  stream: Readable,
  mostBytes: number,
  visit: (text: string, number: number, isCut: boolean) => void,
): Promise<void> {
  let parts: Buffer[] = [];
  let [length, number] = [0, 0];
  const add = (part: Buffer): void => {
    if (length < mostBytes) parts.push(part.subarray(0, mostBytes - length));
    length += part.length;
  };
  const finish = (): void => {
    const text = Buffer.concat(parts).toString().trimEnd();
    number++;
    if (text) visit(text, number, length > mostBytes);
    [parts, length] = [[], 0];
  };
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      let start = 0;
      for (let end; (end = chunk.indexOf('\n', start)) >= 0; start = end + 1) {
        add(chunk.subarray(start, end));
        finish();
      }
      add(chunk.subarray(start));
      // A flood of output must not hold up the timer of the time limit.
      await setImmediate();
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  }
  finish();
}
