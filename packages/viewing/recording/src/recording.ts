// Writes and reads recordings. A recording is JSON Lines: a header, then one event a line. Each line is written as it
// happens, so a recording that was cut short can still be read.
import { closeSync, openSync, writeFileSync, writeSync } from 'node:fs';
import { checkInstance, InputError, messageOf, MoundError, validatePlan } from '@mound/model/core';
import { compact, type CompactEvent, type WatchEvent } from '@mound/viewing/playback';
import { decode, encode, type OutgoingMessage } from '@mound/mission/protocol';

const FORMAT = 'mound-recording';
/** Height maps keep version 1, which older releases read too. */
const VERSIONS = { heightMap: 1, voxel: 2 };
const MESSAGES = [
  'opening',
  'planEnd',
  'planning',
  'progress',
  'stateChange',
  'report',
  'notice',
  'command',
  'site',
  'pulse',
];

export interface Recording {
  readonly mission: string;
  readonly events: readonly CompactEvent[];
  readonly notes: readonly string[];
}

/** Touches the file only once there is something to record. */
export class Recorder {
  private file: number | undefined;
  private isVoxel = false;

  constructor(
    private readonly path: string,
    private readonly mission: string,
  ) {}

  add(event: WatchEvent): void {
    if (event.type === 'link') return;
    try {
      if (this.file === undefined) {
        this.file = openSync(this.path, 'w');
        writeFileSync(this.file, this.header(isVoxel(event) ? VERSIONS.voxel : VERSIONS.heightMap));
      } else if (!this.isVoxel && isVoxel(event)) {
        // A mission may be opened again with other rules. Both headers have the same length.
        writeSync(this.file, this.header(VERSIONS.voxel), 0);
      }
      this.isVoxel ||= isVoxel(event);
      writeFileSync(this.file, `${JSON.stringify(event)}\n`);
    } catch (error) {
      throw new MoundError(`cannot write ${this.path}: ${messageOf(error)}`);
    }
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
  }

  private header(version: number): string {
    return `${JSON.stringify({ format: FORMAT, version, mission: this.mission })}\n`;
  }
}

function isVoxel(event: WatchEvent): boolean {
  if (event.type === 'opening') return event.rules === 'VOXEL';
  return event.type === 'plan' && event.plan.instance.rules === 'voxel';
}

/** `head` is the start of a file: a few hundred bytes are enough. */
export function isRecording(head: Buffer): boolean {
  return new RegExp(`^\\uFEFF?\\s*\\{[^\\n]*"format"\\s*:\\s*"${FORMAT}"`).test(head.toString('utf8', 0, 512));
}

/** Throws an `InputError` that names the first bad line. */
export function readRecording(bytes: Buffer, fileName: string): Recording {
  const events: CompactEvent[] = [];
  const notes: string[] = [];
  let mission: string | undefined;
  for (let start = 0, number = 1; start < bytes.length; number++) {
    const lineBreak = bytes.indexOf('\n', start);
    const end = lineBreak < 0 ? bytes.length : lineBreak;
    const line = bytes.toString('utf8', start, end).trim();
    start = end + 1;
    if (line === '') continue;
    try {
      const fields = JSON.parse(line) as unknown;
      if (mission === undefined) mission = readHeader(fields);
      else events.push(...readEvent(fields));
    } catch (error) {
      const isJson = !(error instanceof SyntaxError);
      if (isJson || lineBreak >= 0) {
        throw new InputError(`${fileName}: line ${number}: ${isJson ? messageOf(error) : 'it is not JSON'}`);
      }
      notes.push('The recording breaks off in its last line, which is left out.');
    }
  }
  if (mission === undefined || events.length === 0) throw new InputError(`${fileName}: the recording is empty`);
  return { mission, events, notes };
}

function readHeader(fields: unknown): string {
  const { version, mission } = fields as Record<string, unknown>;
  if (typeof version === 'number' && version > VERSIONS.voxel) {
    throw new InputError(
      `it is a recording of version ${version}, and this Mound knows only versions 1 and ${VERSIONS.voxel}`,
    );
  }
  if ((version !== VERSIONS.heightMap && version !== VERSIONS.voxel) || typeof mission !== 'string') {
    throw new InputError('the header lacks a version or mission');
  }
  return mission;
}

/** Lines of an unknown type are skipped, so that a version can gain some. */
function readEvent(fields: unknown): CompactEvent[] {
  const event = fields as WatchEvent | null;
  if (typeof event?.type !== 'string' || !Number.isFinite(event.time)) {
    throw new InputError('an event needs a type and a time');
  }
  if (event.type === 'target') checkInstance(event.instance);
  else if (event.type === 'plan') validatePlan(event.plan);
  else if (!MESSAGES.includes(event.type)) return [];
  // The codec gives every field its type, as it does for a message from the bus.
  else return [compact({ ...decode(encode(event as OutgoingMessage)), time: event.time } as WatchEvent)];
  return [compact(event)];
}
