import { NUMERIC_IDS } from '@mound/minecraft/blocks';
import { InputError } from '@mound/model/core';
import type { ParsedDrawing, ParsedStructure } from '../parsed-file';
import type { InputFormat, ReadOptions } from '../options';
import { hasOverhangs, toColumns } from './columns';
import { applyTileEntities, readLegacy } from './legacy';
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
  const root = isVox(bytes) ? undefined : rootOf(parseNbt(bytes));
  const drawing: ParsedDrawing = root ? await readNbt(root) : { format: 'vox', ...readVox(bytes) };
  const { format, volume, notes = [] } = drawing;
  if (!overhangs && (rules ? rules === 'voxel' : hasOverhangs(volume))) {
    if (root && format === 'schematic') applyTileEntities(root, volume);
    return drawing;
  }
  const columns = toColumns(volume, overhangs);
  return { format, ...columns, notes: [...notes, ...columns.notes] };
}

function rootOf(outer: Compound): Compound {
  return outer.has('Schematic') ? outer.compound('Schematic') : outer;
}

async function readNbt(root: Compound): Promise<ParsedDrawing> {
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
