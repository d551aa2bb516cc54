import { InputError } from '@mound/model/core';
import type { ParsedStructure } from '../parsed-file';
import type { InputFormat, Overhangs } from '../options';
import { toColumns } from './columns';
import { readLegacy } from './legacy';
import { readLitematic } from './litematic';
import { parseNbt, type Compound } from './nbt';
import { readSponge } from './sponge';
import { readStructure } from './structure';
import type { Volume } from './volume';

/** Reads uncompressed NBT, and tells the formats apart by their tags. */
export async function readSchematic(bytes: Buffer, overhangs: Overhangs | undefined): Promise<ParsedStructure> {
  const outer = parseNbt(bytes);
  const [format, volume] = await readVolume(outer.has('Schematic') ? outer.compound('Schematic') : outer);
  return { format, ...toColumns(volume, overhangs) };
}

async function readVolume(root: Compound): Promise<[InputFormat, Volume]> {
  if (root.has('Regions')) return ['litematic', readLitematic(root)];
  if (root.has('size') && root.has('blocks')) return ['nbt', readStructure(root)];
  if (Buffer.isBuffer(root.tags.get('Blocks'))) return ['schematic', await readLegacy(root)];
  if (root.has('Width')) return ['schem', readSponge(root)];
  throw new InputError('it holds NBT data, but no Sponge schematic, legacy schematic, litematic or structure');
}
