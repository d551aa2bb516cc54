// Helpers for defining commands. Every definition is loaded at each start, so a command loads its implementation with
// `import()`.
import { InvalidArgumentError, type Command } from 'commander';

/** Functions that each add a command to the program. */
export type CommandGroup = readonly ((program: Command) => void)[];

/** Help text, from pairs of a command line and what it does. */
export function examples(...pairs: (readonly [line: string, does: string])[]): string {
  return `\nExamples:\n${pairs.map(([line, does]) => `  # ${does}\n  ${line}\n`).join('\n')}`;
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number ${range}.`);
  };
}

export function positiveNumber(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be a number above 0.');
}
