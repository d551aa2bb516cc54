// Mound's instance file for voxel rules: a plan file's `instance`. schemas/voxel-instance.schema.json describes it.
import { checkInstance, DEFAULT_CAPACITY, FACE_NAMES, isBlockState, LIMITS, PROFILES } from '@mound/model/core';
import type { PaletteEntry, PlacedBlock } from '@mound/model/core';
import type { ParsedSite } from '../parsed-file';
import { checkBlockCount, withTightGrid } from '../voxels/site';
import type { Field } from './fields';
import { readSettings, SETTING_KEYS } from './instance';

export const VOXEL_INSTANCE_VERSION = 2;

/** `heights` is what the library adds for older programs. It follows from the target, and is not read. */
const KEYS = [...SETTING_KEYS, 'size', 'palette', 'target', 'initial', 'heights'] as const;

export function readVoxelInstance(root: Field): ParsedSite {
  root.entries(['version'], 'ignore').version?.version(VOXEL_INSTANCE_VERSION, 'an instance file');
  const fields = root.entries(KEYS);
  fields.rules?.choice(['voxel']);
  const list = fields.palette ?? root.refuse('it has a target, but no palette');
  const blocks = {
    palette: list.list().map((_, index) => readEntry(list.at(index))),
    target: readBlocks(fields.target!),
    ...(fields.initial && { initial: readBlocks(fields.initial) }),
  };
  const site = fields.size ? { size: readSize(fields.size), ...blocks } : withTightGrid(blocks);
  checkInstance({ rules: 'voxel', maxAgents: 1, capacity: DEFAULT_CAPACITY, durations: PROFILES.unit, ...site });
  return { format: 'instance', ...readSettings(fields), rules: 'voxel', site, hasSize: fields.size !== undefined };
}

function readSize(field: Field): [number, number] {
  if (field.list().length !== 2) field.refuse('size must be [X, Y]: the columns along x and y, border included');
  return [field.at(0).whole(1, LIMITS.side), field.at(1).whole(1, LIMITS.side)];
}

function readEntry(field: Field): PaletteEntry {
  const { block, fixture, needs, spans } = field.entries(['block', 'fixture', 'needs', 'spans']);
  if (!block) return field.refuse('each entry of the palette needs a block');
  if (!isBlockState(block.value)) block.expected('a block such as "oak_log[axis=x]"');
  if (fixture && typeof fixture.value !== 'boolean') fixture.expected('true or false');
  return {
    block: block.text(),
    ...(fixture && { fixture: fixture.value as boolean }),
    ...(needs && { needs: needs.choice(FACE_NAMES) }),
    ...(spans && { spans: spans.choice(FACE_NAMES) }),
  };
}

function readBlocks(field: Field): PlacedBlock[] {
  const blocks = field.list();
  checkBlockCount(blocks.length);
  const wrong = blocks.findIndex(
    (block) => !Array.isArray(block) || block.length !== 4 || !block.every(Number.isInteger),
  );
  if (wrong >= 0) field.at(wrong).refuse('each block must be four whole numbers: [x, y, z, index into the palette]');
  return blocks as PlacedBlock[];
}
