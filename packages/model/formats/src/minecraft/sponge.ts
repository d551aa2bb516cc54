// The Sponge schematic, versions 1 to 3: WorldEdit's `.schem`.
import { InputError } from '@mound/model/core';
import { damaged, type Compound } from './nbt';
import { notInPalette, volumeOf, type Volume } from './volume';

const NEWEST = 3;

export function readSponge(root: Compound): Volume {
  const version = root.has('Version') ? root.number('Version') : 1;
  if (version > NEWEST) {
    throw new InputError(`this is a Sponge schematic of version ${version}, and Mound reads versions 1 to ${NEWEST}`);
  }
  const volume = volumeOf(root);
  if (version === 3 && !root.has('Blocks')) return volume;
  const holder = root.has('Blocks') ? root.compound('Blocks') : root;
  const palette = holder.compound('Palette');
  const ids = new Map([...palette.tags.keys()].map((state) => [palette.number(state), volume.idOf(state)]));
  const data = holder.bytes(holder === root ? 'BlockData' : 'Data');

  let at = 0;
  for (let cell = 0; cell < volume.cells.length; cell++) {
    // Each block is a varint: seven bits a byte, lowest first.
    let index = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      const byte = data[at++];
      if (byte === undefined || shift > 28) throw damaged('it has fewer blocks than its size calls for');
      index |= (byte & 0x7f) << shift;
      more = byte > 0x7f;
    }
    volume.cells[cell] = ids.get(index) ?? notInPalette(index);
  }
  if (at < data.length) throw damaged('it has more blocks than its size calls for');
  return volume;
}
