// Reads and decompresses an input's bytes, within the size limits.
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { gunzipSync, inflateSync } from 'node:zlib';
import { InputError, messageOf, MoundError } from '@mound/model/core';
import { FILE_LIMITS, MB, needBuffer } from './limits';
import { causeOf } from './system-errors';

const HEAD = 4096;

/** Only what starts like a plan may be very large. */
export function checkSize(head: Buffer, size: number): void {
  if (size <= FILE_LIMITS.structureBytes) return;
  const isPlan = /"(instance|agents|actions|makespan)"|agent_name/.test(head.toString('latin1', 0, HEAD));
  const [limit, kind] = isPlan ? [FILE_LIMITS.bytes, 'plan'] : [FILE_LIMITS.structureBytes, 'structure'];
  if (size > limit) throw new InputError(`it is larger than the limit of ${limit / MB} MB for a ${kind} file`);
}

/** `-` is standard input. */
export async function readBytes(path: string): Promise<Buffer> {
  try {
    const known = path === '-' ? 0 : (await stat(path)).size;
    const chunks: Buffer[] = [];
    let size = 0;
    let head = Buffer.alloc(0);
    const stream = path === '-' ? process.stdin : createReadStream(path, { highWaterMark: MB });
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      if (size < HEAD) head = Buffer.concat(chunks);
      size += chunk.length;
      checkSize(head, Math.max(size, known));
      needBuffer(Math.max(size, known));
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw error instanceof MoundError ? error : new InputError(`cannot read it: ${causeOf(error)}`);
  }
}

/** Undoes gzip or zlib. Other bytes pass as they are. */
export function unpack(bytes: Buffer): Buffer {
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  const isZlib = bytes[0] === 0x78 && [0x01, 0x9c, 0xda].includes(bytes[1] ?? 0);
  if (!isGzip && !isZlib) return bytes;
  // Gzip's last four bytes state the unpacked size. They may lie, so the limit below still holds.
  if (isGzip && bytes.length > 4)
    needBuffer(Math.min(2 * bytes.readUInt32LE(bytes.length - 4), FILE_LIMITS.unpackedBytes));
  try {
    return (isGzip ? gunzipSync : inflateSync)(bytes, {
      maxOutputLength: FILE_LIMITS.unpackedBytes,
      chunkSize: MB / 4,
    });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') {
      throw new InputError(`it unpacks to more than the limit of ${FILE_LIMITS.unpackedBytes / MB} MB`);
    }
    if (error instanceof RangeError) throw error;
    throw new InputError(`its compressed data is damaged or cut short (${messageOf(error)})`);
  }
}
