// The `.nbt` file of the game's structure blocks.
import { Compound, damaged } from './nbt';
import { notInPalette, Volume } from './volume';

export function readStructure(root: Compound): Volume {
  const volume = new Volume(...tripleOf(root, 'size'));
  // A structure may have several palettes, of which the game picks one at random.
  const palette = root.has('palettes') ? root.list('palettes')[0] : root.list('palette');
  const ids = volume.idsOf(Array.isArray(palette) ? palette : []);
  for (const block of root.list('blocks')) {
    if (!(block instanceof Compound)) throw damaged('its list of blocks holds something else');
    const [x, y, z] = tripleOf(block, 'pos');
    if (Math.min(x, y, z) < 0 || x >= volume.width || y >= volume.height || z >= volume.depth) {
      throw damaged(`the block at (${x}, ${y}, ${z}) lies outside its size`);
    }
    volume.cells[volume.indexOf(x, y, z)] = ids[block.number('state')] ?? notInPalette(block.number('state'));
  }
  return volume;
}

/** The game writes a list, and some tools an array. */
function tripleOf(holder: Compound, name: string): [number, number, number] {
  const tag = holder.tags.get(name);
  const list =
    Buffer.isBuffer(tag) && tag.length === 12 ? [0, 4, 8].map((at) => tag.readInt32BE(at)) : holder.list(name);
  if (list.length !== 3 || !list.every(Number.isInteger)) throw damaged(`its tag ${name} is not three whole numbers`);
  return list as [number, number, number];
}
