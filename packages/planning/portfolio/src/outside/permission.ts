// Only the command line may name a program to run. Planning options are plain data, which travels to child processes and
// which a server might fill from a request. So a command counts only with a random key, which is made when the flag is
// parsed, and which only this process and its children know.
import { randomUUID } from 'node:crypto';
import { InputError } from '@mound/model/core';

export interface EngineCommand {
  /** For the shell. */
  readonly line: string;
  readonly key: string;
}

/** Call it with nothing but what the user typed on the command line. */
export function permitCommand(line: string): EngineCommand {
  return { line, key: (process.env.MOUND_COMMAND_KEY ||= randomUUID()) };
}

export function checkPermitted(command: EngineCommand): void {
  const key = process.env.MOUND_COMMAND_KEY;
  if (!key || command?.key !== key) throw new InputError('only the flag --engine-command can name a program to run');
}
