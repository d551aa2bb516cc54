import { NUMERIC_IDS } from '@mound/minecraft/blocks';
import { InputError } from '@mound/model/core';
import type { ParsedDrawing, ParsedStructure } from '../parsed-file';
import type { InputFormat, ReadOptions } from '../options';
import { hasOverhangs, toColumns } from './columns';
import { readLegacy } from './legacy';
import { readLitematic } from './litematic';
import { parseNbt, type Compound } from './nbt';
import { readSponge } from './sponge';
import { readStructure } from './structure';
import type { Volume } from './volume';
import { isVox, readVox } from './vox';

/** Reads a `.vox` file or uncompressed NBT: as cells where voxel rules will apply, and else as a height map. */
export async function readSchematic(
  bytes: Buffer,
  { rules, overhangs }: ReadOptions,
): Promise<ParsedStructure | ParsedDrawing> {
  const drawing: ParsedDrawing = isVox(bytes) ? { format: 'vox', ...readVox(bytes) } : await readNbt(bytes);
  const { format, volume, notes = [] } = drawing;
  if (!overhangs && (rules ? rules === 'voxel' : hasOverhangs(volume))) return drawing;
  const columns = toColumns(volume, overhangs);
  return { format, ...columns, notes: [...notes, ...columns.notes] };
}

async function readNbt(bytes: Buffer): Promise<ParsedDrawing> {
  const outer = parseNbt(bytes);
  const root = outer.has('Schematic') ? outer.compound('Schematic') : outer;
  const [format, volume] = await readVolume(root);
  const stated = root.tags.get('DataVersion') ?? root.tags.get('MinecraftDataVersion');
  const dataVersion = typeof stated === 'number' && stated > 0 ? stated : undefined;
  return { format, volume, dataVersion: format === 'schematic' ? NUMERIC_IDS : dataVersion };
}

/** Tells the formats apart by their tags. */
async function readVolume(root: Compound): Promise<[InputFormat, Volume]> {
  if (root.has('Regions')) return ['litematic', readLitematic(root)];
  if (root.has('size') && root.has('blocks')) return ['nbt', readStructure(root)];
  if (Buffer.isBuffer(root.tags.get('Blocks'))) return ['schematic', await readLegacy(root)];
  if (root.has('Width')) return ['schem', readSponge(root)];
  throw new InputError('it holds NBT data, but no Sponge schematic, legacy schematic, litematic or structure');
}
