// Results go to stdout; progress and warnings go to stderr.

/** Replaces control characters other than line breaks and tabs, so that input cannot inject terminal escapes. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

export function note(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** A line of progress: rewritten in place on a terminal, and otherwise printed anew at most once a second. */
export class StatusLine {
  private last = '';
  private lastAt = -Infinity;

  update(text: string): void {
    const { isTTY, columns } = process.stderr;
    if (text === this.last || performance.now() - this.lastAt < (isTTY ? 50 : 1000)) return;
    this.last = text;
    this.lastAt = performance.now();
    if (isTTY) process.stderr.write(`\r\x1b[K${printable(text).slice(0, (columns || 80) - 1)}`);
    else note(text);
  }

  clear(): void {
    if (process.stderr.isTTY && this.last) process.stderr.write('\r\x1b[K');
    this.last = '';
  }
}
