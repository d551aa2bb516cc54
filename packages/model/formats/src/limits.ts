// Limits on input files, and checks that there is enough memory to read them.
import { getHeapStatistics } from 'node:v8';
import { InputError } from '@mound/model/core';

export const MB = 1024 * 1024;

/** The largest files that are read. What they hold must also fit core's `LIMITS`. */
export const FILE_LIMITS = {
  /** A plan file. */
  bytes: 400 * MB,
  /** Any other file. */
  structureBytes: 64 * MB,
  unpackedBytes: 160 * MB,
  /** Lists and maps inside each other. */
  nesting: 64,
  /** Columns along either side of a height map or schematic, before it is scaled. */
  side: 4096,
  /** A schematic's volume, air included. */
  cells: 2 ** 26,
  /** Values in an NBT file, where an array counts as one. */
  tags: 5_000_000,
  /** YAML that is left once rows of numbers and runs of instructions are set aside. */
  yamlBytes: 2 * MB,
} as const;

/** What a container's memory limit leaves for this process. */
function roomInContainer(): number {
  return (process.constrainedMemory() || Infinity) - process.memoryUsage.rss();
}

/** V8 counts its young generation as available, though nothing can stay there. */
const YOUNG_GENERATION = 48 * MB;

/** Call it before a large allocation: running out of memory would kill the process without a usable message. */
export function needHeap(bytes: number): void {
  if (bytes < MB) return;
  if (bytes > getHeapStatistics().total_available_size - YOUNG_GENERATION) throw tooLittleMemory(bytes);
  needBuffer(bytes);
}

/** As `needHeap`, for bytes that live outside the JavaScript heap. */
export function needBuffer(bytes: number): void {
  if (bytes >= MB && bytes > roomInContainer()) throw tooLittleMemory(bytes);
}

function tooLittleMemory(bytes: number): InputError {
  return new InputError(
    `it is too large for this process's memory limit: reading it needs about ${Math.ceil(bytes / MB)} MB more. ` +
      'Raise the limit (for Node, NODE_OPTIONS=--max-old-space-size=MB)',
  );
}

export function checkSides(width: number, depth: number): void {
  const longest = Math.max(width, depth);
  if (longest > FILE_LIMITS.side) {
    throw new InputError(
      `the grid is ${longest} or more columns long, and the limit for a file is ${FILE_LIMITS.side}`,
    );
  }
}

export function checkNesting(depth: number): void {
  if (depth > FILE_LIMITS.nesting) throw new InputError(`it is nested deeper than the limit of ${FILE_LIMITS.nesting}`);
}
