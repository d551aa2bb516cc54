// Keeps the embedded server's world in one file of JSON lines: a header, and then lists of [key, value] pairs, of which
// later ones replace earlier ones. A line is on the disk before anyone hears of its changes, so a crash or a power cut
// can damage only the last line, which nobody relies on.
import { closeSync, existsSync, fdatasyncSync, fsyncSync, mkdirSync, openSync } from 'node:fs';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GAME_VERSION } from '@mound/minecraft/common';
import { InputError, isBlockState, messageOf, MoundError } from '@mound/model/core';
import { lockFolder } from './lock';

const FORMAT = { format: 'mound-world', version: 1 };
const FILE = 'world.jsonl';
const KEY = /^(block( -?\d+){3}$|forced -?\d+,-?\d+$|(storage|rule|team|member) )/;
/** A server whose parent was killed takes a moment to end. */
const LOCK_WAIT_MS = 3000;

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
    const lines = readFileSync(this.path, 'utf8').split(/\r\n?|\n/);
    // Trimming also takes a byte order mark.
    const [first, ...rest] = lines.map((text, index) => ({ text: text.trim(), index })).filter(({ text }) => text);
    this.gameVersion = this.readHeader(first?.text);
    for (const line of rest) {
      const changes = parseLine(line.text);
      // A write that was cut off lacks its line break, or has zeros where its bytes never reached the disk.
      const isTorn = line === rest.at(-1) && (line.index === lines.length - 1 || line.text.includes('\0'));
      if (changes === undefined && isTorn) break;
      const damaged = (why: string): InputError =>
        new InputError(`${this.path} is damaged in line ${line.index + 1}: ${why}`);
      if (!Array.isArray(changes)) throw damaged('it is no JSON list');
      for (const change of changes) {
        if (!isChange(change)) throw damaged(`${JSON.stringify(change).slice(0, 80)} is no change to a world`);
        if (change[1] === null) this.entries.delete(change[0]);
        else this.entries.set(change[0], change[1]);
      }
    }
  }

  /** Locks the folder, making it if need be, and reads it. */
  static async open(folder: string): Promise<WorldStore> {
    try {
      mkdirSync(folder, { recursive: true });
      if (!(await lockFolder(folder, 'world', LOCK_WAIT_MS)))
        throw new InputError(`another Minecraft server of Mound's is using ${folder}`);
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

  /** Returns the game's version. */
  private readHeader(line: string | undefined): string {
    if (line === undefined) throw new InputError(`${this.path} is empty: remove it to start with a new world`);
    const { format, version, gameVersion } = (parseLine(line) ?? {}) as Record<string, unknown>;
    if (format === FORMAT.format && typeof version === 'number' && version > FORMAT.version) {
      throw new InputError(`${this.path} is of version ${version}, and this Mound reads version 1: update Mound`);
    }
    if (format === FORMAT.format && version === FORMAT.version && typeof gameVersion === 'string') return gameVersion;
    const header = JSON.stringify({ ...FORMAT, gameVersion: GAME_VERSION });
    throw new InputError(`${this.path} is not a world of Mound's, whose first line is like ${header}`);
  }
}

function parseLine(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

function isChange(pair: unknown): pair is Change {
  const [key, value] = (Array.isArray(pair) ? pair : []) as unknown[];
  if (typeof key !== 'string' || !KEY.test(key)) return false;
  return value === null || (key.startsWith('block ') ? isBlockState(value) : typeof value === 'string');
}
