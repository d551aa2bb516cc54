// A structure as a Sponge schematic. Version 2 is the one that old and new tools both read.
import { gzipSync } from 'node:zlib';
import { DATA_VERSION, firstHalfOf, secondHalfOf } from '@mound/minecraft/blocks';
import { cellKey, cellsOf, DEFAULT_MATERIAL, extentOf, InputError, type AnyInstance } from '@mound/model/core';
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

/** Block states, starting with air, and an index into them for each cell. */
function indexCells(instance: AnyInstance, cells: Uint32Array): string[] {
  const extent = extentOf(instance);
  const ids = new Map([['air', 0]]);
  const idOf = (state: string): number => {
    const plain = state.replace('minecraft:', '');
    if (!ids.has(plain)) ids.set(plain, ids.size);
    return ids.get(plain)!;
  };
  if (instance.rules === 'voxel') {
    const { palette, target } = instance;
    const halves = palette.map((entry) => [firstHalfOf(entry), secondHalfOf(entry)].map(idOf));
    for (const [x, y, z, block] of target) {
      cellsOf(palette, { x, y, z }, block).forEach(
        (cell, half) => (cells[cellKey(extent, cell)] = halves[block]![half]!),
      );
    }
  } else {
    // Straight from the columns: a height map may have too many blocks to list.
    const { heights, materials } = instance;
    const kinds = (materials?.palette ?? [DEFAULT_MATERIAL]).map(idOf);
    heights.forEach((row, y) =>
      row.forEach((height, x) => {
        for (let z = 0; z < height; z++)
          cells[cellKey(extent, { x, y, z })] = kinds[materials?.columns[y]![x]![z] ?? 0]!;
      }),
    );
  }
  return [...ids.keys()];
}

/** The border is kept as air, so that a height map reads back as the same grid. */
export function schemBytes(instance: AnyInstance): Uint8Array {
  const { width, depth, height: levels } = extentOf(instance);
  const height = Math.max(1, levels);
  if (width * height * depth > FILE_LIMITS.cells) {
    throw new InputError(
      `a schematic of ${width} × ${height} × ${depth} is beyond the limit of ${FILE_LIMITS.cells} cells`,
    );
  }
  const cells = new Uint32Array(width * height * depth);
  const names = indexCells(instance, cells);
  const data = Buffer.alloc(cells.length * Math.ceil(Math.log2(names.length + 1) / 7));
  let length = 0;
  for (let id of cells) {
    for (; id > 0x7f; id >>= 7) data[length++] = (id & 0x7f) | 0x80;
    data[length++] = id;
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
