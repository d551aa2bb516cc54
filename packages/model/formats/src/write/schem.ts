// A structure as a Sponge schematic. Version 2 is the one that old and new tools both read.
import { gzipSync } from 'node:zlib';
import { DATA_VERSION } from '@mound/minecraft/blocks';
import { DEFAULT_MATERIAL, gridSize, InputError, tallest, type Instance } from '@mound/model/core';
import { FILE_LIMITS } from '../limits';
import { TagType } from '../minecraft/nbt';

function integer(value: number, bytes: number): Buffer {
  const buffer = Buffer.alloc(bytes);
  buffer.writeUIntBE(value, 0, bytes);
  return buffer;
}

const tag = (type: TagType, name: string, ...payload: Uint8Array[]): Buffer =>
  Buffer.concat([integer(type, 1), integer(Buffer.byteLength(name), 2), Buffer.from(name), ...payload]);
const short = (name: string, value: number): Buffer => tag(TagType.Short, name, integer(value, 2));
const int = (name: string, value: number): Buffer => tag(TagType.Int, name, integer(value, 4));
const compound = (name: string, tags: Buffer[]): Buffer =>
  tag(TagType.Compound, name, ...tags, integer(TagType.End, 1));

/** The border is kept as air, so that the file reads back as the same grid. */
export function schemBytes({ heights, materials }: Instance): Uint8Array {
  const { width, depth } = gridSize(heights);
  const height = Math.max(1, tallest(heights));
  if (width * height * depth > FILE_LIMITS.cells) {
    throw new InputError(
      `a schematic of ${width} × ${height} × ${depth} is beyond the limit of ${FILE_LIMITS.cells} cells`,
    );
  }
  const names = [...new Set(['air', ...(materials?.palette ?? [DEFAULT_MATERIAL])])];
  const ids = materials?.palette.map((name) => names.indexOf(name));
  const data = Buffer.alloc(width * height * depth * Math.ceil(Math.log2(names.length + 1) / 7));
  let length = 0;
  for (let level = 0; level < height; level++) {
    for (let y = 0; y < depth; y++) {
      for (let x = 0; x < width; x++) {
        let id = level >= heights[y]![x]! ? 0 : (ids?.[materials!.columns[y]![x]![level]!] ?? 1);
        for (; id > 0x7f; id >>= 7) data[length++] = (id & 0x7f) | 0x80;
        data[length++] = id;
      }
    }
  }
  return gzipSync(
    compound('Schematic', [
      int('Version', 2),
      int('DataVersion', DATA_VERSION),
      short('Width', width),
      short('Height', height),
      short('Length', depth),
      tag(TagType.IntArray, 'Offset', integer(3, 4), Buffer.alloc(12)),
      int('PaletteMax', names.length),
      compound(
        'Palette',
        names.map((name, id) => int(`minecraft:${name}`, id)),
      ),
      tag(TagType.ByteArray, 'BlockData', integer(length, 4), data.subarray(0, length)),
      tag(TagType.List, 'BlockEntities', integer(TagType.Compound, 1), integer(0, 4)),
      // Some readers take the paste offset from here without asking whether it exists.
      compound(
        'Metadata',
        ['X', 'Y', 'Z'].map((axis) => int(`WEOffset${axis}`, 0)),
      ),
    ]),
  );
}
