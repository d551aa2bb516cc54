// Keeps the embedded server's world in one file of JSON lines: a header, and then lists of [key, value] pairs, of which
// later ones replace earlier ones. A line is on the disk before anyone hears of its changes, so a crash or a power cut
// can damage only the last line, which nobody relies on.
import { closeSync, existsSync, fdatasyncSync, fsyncSync, mkdirSync, openSync } from 'node:fs';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf, MoundError } from '@mound/model/core';
import { lockFolder } from './lock';

const FORMAT = { format: 'mound-world', version: 1 };
const FILE = 'world.jsonl';

/** Null deletes the key. */
export type Change = readonly [key: string, value: string | null];

export class WorldStore {
  /** What the folder held when it was opened. */
  readonly entries = new Map<string, string>();
  /** The version of the game that the world was last played in. A new world has none. */
  readonly gameVersion: string | undefined;
  private readonly path: string;
  private file: number | undefined;

  private constructor(private readonly folder: string) {
    this.path = join(folder, FILE);
    if (!existsSync(this.path)) return;
    const [first, ...lines] = readFileSync(this.path, 'utf8').trimEnd().split('\n').map(parseLine);
    const { format, version, gameVersion } = (first ?? {}) as Record<string, unknown>;
    if (format !== FORMAT.format) throw new InputError(`${this.path} is not a world of Mound's`);
    if (version !== FORMAT.version) {
      throw new InputError(
        `${this.path} is of version ${String(version)}, and this Mound reads version 1: update Mound`,
      );
    }
    this.gameVersion = String(gameVersion);
    lines.forEach((changes, index) => {
      if (Array.isArray(changes) && changes.every(isChange)) {
        for (const [key, value] of changes) {
          if (value === null) this.entries.delete(key);
          else this.entries.set(key, value);
        }
      } else if (index < lines.length - 1) throw new InputError(`${this.path} is damaged in line ${index + 2}`);
    });
  }

  /** Locks the folder, making it if need be, and reads it. */
  static async open(folder: string): Promise<WorldStore> {
    try {
      mkdirSync(folder, { recursive: true });
      if (!(await lockFolder(folder))) throw new InputError(`another Minecraft server of Mound's is using ${folder}`);
      return new WorldStore(folder);
    } catch (error) {
      throw error instanceof MoundError
        ? error
        : new InputError(`cannot keep a world in ${folder}: ${messageOf(error)}`);
    }
  }

  /** Replaces the file, in one step, by one without its history, to which changes can then be appended. */
  begin(gameVersion: string): void {
    const draft = `${this.path}.new`;
    const lines = [{ ...FORMAT, gameVersion }, ...[...this.entries].map((entry) => [entry])];
    writeFileSync(draft, lines.map((line) => `${JSON.stringify(line)}\n`).join(''), { flush: true });
    renameSync(draft, this.path);
    // Windows cannot sync a folder.
    if (process.platform !== 'win32') {
      const folder = openSync(this.folder, 'r');
      fsyncSync(folder);
      closeSync(folder);
    }
    this.file = openSync(this.path, 'a');
  }

  /** A server that cannot store its world must not go on: this ends the process. */
  append(changes: readonly Change[]): void {
    if (changes.length === 0) return;
    try {
      writeFileSync(this.file!, `${JSON.stringify(changes)}\n`);
      fdatasyncSync(this.file!);
    } catch (error) {
      console.error(`Error: cannot write ${this.path} (${messageOf(error)})`);
      process.exit(1);
    }
  }
}

function parseLine(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

const isChange = (pair: unknown): pair is Change =>
  Array.isArray(pair) && typeof pair[0] === 'string' && (typeof pair[1] === 'string' || pair[1] === null);
