// Writes each of Minecraft's formats with prismarine-nbt, so that the readers are tested against independent code.
import nbt from 'prismarine-nbt';

/** Block states as `box[y][z][x]`. */
export type Box = string[][][];

const { comp, int, short, string, list } = nbt as never as Record<string, (...args: unknown[]) => never>;
const bytes = (values: number[]) => ({ type: 'byteArray', value: values.map((value) => (value << 24) >> 24) });
const ints = (values: number[]) => ({ type: 'list', value: { type: 'int', value: values } });
const compounds = (values: object[]) => list(comp(values));
const sizeOf = (box: Box) => [box[0][0].length, box.length, box[0].length];
const sides = ([x, y, z]: number[]) => ({ Width: short(x), Height: short(y), Length: short(z) });
const xyz = ([x, y, z]: number[]) => comp({ x: int(x), y: int(y), z: int(z) });
const states = (palette: string[]) =>
  compounds(
    palette.map((state) => {
      const [name, ...pairs] = state.split(/[[,\]]/).filter(Boolean);
      const properties = pairs.map((pair) => pair.split('=')).map(([key, value]) => [key, string(value)]);
      return { Name: string(`minecraft:${name}`), Properties: comp(Object.fromEntries(properties)) };
    }),
  );

export const file = (tags: object, name = '') => nbt.writeUncompressed(comp(tags, name));

/** `unused` palette entries come first, and push the indices past one byte or across the edges of longs. */
function indexed(box: Box, unused: number) {
  const palette = [...new Set([...Array.from({ length: unused }, (_, n) => `unused_${n}`), ...box.flat(2)])];
  return { palette, indices: box.flat(2).map((name) => palette.indexOf(name)) };
}

export function sponge(box: Box, version: number, unused = 0, changes = {}) {
  const { palette, indices } = indexed(box, unused);
  const Palette = comp(
    Object.fromEntries(palette.map((name, id) => [name.includes(':') ? name : `minecraft:${name}`, int(id)])),
  );
  const data = bytes(indices.flatMap((id) => (id < 128 ? [id] : [(id % 128) + 128, id >> 7])));
  const head = { Version: int(version), ...sides(sizeOf(box)), ...changes };
  if (version < 3) return file({ ...head, Palette, BlockData: data }, 'Schematic');
  return file({ Schematic: comp({ ...head, Blocks: comp({ Palette, Data: data }) }) });
}

export function legacy(size: number[], blocks: number[], data: number[], more: Record<string, number[] | number> = {}) {
  const extra = Object.entries(more).map(([name, value]) => [name, Array.isArray(value) ? bytes(value) : int(value)]);
  return file(
    {
      ...sides(size),
      Materials: string('Alpha'),
      Blocks: bytes(blocks),
      Data: bytes(data),
      ...Object.fromEntries(extra),
    },
    'Schematic',
  );
}

/** A region lies at `corner`. Along a `flipped` axis it is stated from its far end, with a negative size. */
export function litematic(regions: { box: Box; corner?: number[]; flipped?: boolean[] }[], unused = 0) {
  const entries = regions.map(({ box, corner = [0, 0, 0], flipped = [] }, index) => {
    const { palette, indices } = indexed(box, unused);
    const bits = Math.max(2, Math.ceil(Math.log2(palette.length)));
    const stream = indices.reduce((all, id, at) => all | (BigInt(id) << BigInt(at * bits)), 0n);
    const word = (at: number) => Number(BigInt.asIntN(32, stream >> BigInt(32 * at)));
    const longs = Array.from({ length: Math.ceil((indices.length * bits) / 64) }, (_, at) => [
      word(2 * at + 1),
      word(2 * at),
    ]);
    const size = sizeOf(box);
    const region = comp({
      Position: xyz(corner.map((start, axis) => (flipped[axis] ? start + size[axis] - 1 : start))),
      Size: xyz(size.map((side, axis) => (flipped[axis] ? -side : side))),
      BlockStatePalette: states(palette),
      BlockStates: { type: 'longArray', value: longs },
    });
    return [`region ${index}`, region];
  });
  return file({ Version: int(6), Regions: comp(Object.fromEntries(entries)) });
}

export function structure(box: Box) {
  const { palette } = indexed(box, 0);
  const blocks = box.flatMap((layer, y) =>
    layer.flatMap((row, z) => row.map((name, x) => ({ pos: ints([x, y, z]), state: int(palette.indexOf(name)) }))),
  );
  return file({ size: ints(sizeOf(box)), palette: states(palette), blocks: compounds(blocks.reverse()) });
}
