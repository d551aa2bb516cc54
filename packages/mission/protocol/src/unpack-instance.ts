// From messages to instances. Anyone may have sent them, so nothing is trusted.
import { checkInstance, InvalidPlanError, LIMITS } from '@mound/model/core';
import type { AnyInstance, Instance, PaletteEntry, PlacedBlock, Rules, VoxelInstance } from '@mound/model/core';
import type { Message } from './codec';
import { unpackFace } from './faces';
import type { Opening, PaletteEntry as WireEntry } from './generated/schema';
import { appendRun } from './runs';

type Settings = 'maxAgents' | 'durations' | 'name' | 'timestep';

export function unpackInstance(opening: Opening, messages: readonly Message[]): AnyInstance {
  const { width, depth, maxAgents, name, timestep } = opening;
  if (Math.max(width, depth) > LIMITS.side) {
    throw new InvalidPlanError('format', `the grid is ${width} × ${depth}, and the limit is ${LIMITS.side} a side`);
  }
  const { climb, perLevel, ...base } = opening.durations;
  const instance: AnyInstance = {
    ...(opening.rules === 'VOXEL' ? unpackVoxels(opening, messages) : unpackHeightMap(opening, messages)),
    maxAgents,
    durations: { ...base, ...(climb > 0 && { climb }), ...(perLevel > 0 && { perLevel }) },
    ...(name !== '' && { name }),
    ...(timestep !== 0 && { timestep }),
  };
  checkInstance(instance);
  return instance;
}

function unpackHeightMap(opening: Opening, messages: readonly Message[]): Omit<Instance, Settings> {
  const { width, depth, palette } = opening;
  const heights: number[] = [];
  const blocks: number[] = [];
  for (const message of messages) {
    if (message.type === 'columns' && appendRun(heights, message.first, message.heights)) {
      appendRun(blocks, blocks.length, message.materials);
    }
  }
  if (heights.length !== width * depth) {
    throw new InvalidPlanError('format', `a grid of ${width} × ${depth} came with ${heights.length} columns`);
  }
  const rows = <T>(cells: T[]): T[][] =>
    Array.from({ length: depth }, (_, y) => cells.slice(y * width, (y + 1) * width));
  let used = 0;
  return {
    heights: rows(heights),
    rules: opening.rules.toLowerCase() as Rules,
    ...(palette.length > 0 && {
      materials: { palette, columns: rows(heights.map((height) => blocks.slice(used, (used += height)))) },
    }),
  };
}

function unpackVoxels({ width, depth, voxel }: Opening, messages: readonly Message[]): Omit<VoxelInstance, Settings> {
  if (!voxel) throw new InvalidPlanError('format', 'the opening has VOXEL rules, but lacks the field voxel');
  const palette: PaletteEntry[] = [];
  const target: PlacedBlock[] = [];
  const initial: PlacedBlock[] = [];
  for (const message of messages) {
    if (message.type === 'palette') appendRun(palette, message.first, message.entries.map(unpackEntry));
    if (message.type === 'blocks')
      appendRun(message.list === 'TARGET' ? target : initial, message.first, unpackBlocks(message.cells));
  }
  checkComplete('the palette', palette, voxel.paletteSize);
  checkComplete('the target', target, voxel.targetSize);
  checkComplete('the initial site', initial, voxel.initialSize);
  const { capacity } = voxel;
  return { rules: 'voxel', capacity, size: [width, depth], palette, target, ...(initial.length > 0 && { initial }) };
}

function checkComplete(name: string, list: readonly unknown[], size: number): void {
  if (list.length !== size)
    throw new InvalidPlanError('format', `${name} came with ${list.length} entries, not ${size}`);
}

function unpackEntry(entry: WireEntry): PaletteEntry {
  const { block, fixture } = entry;
  const [needs, spans] = [unpackFace(entry.needs), unpackFace(entry.spans)];
  return { block, ...(fixture && { fixture }), ...(needs && { needs }), ...(spans && { spans }) };
}

function unpackBlocks(cells: readonly number[]): PlacedBlock[] {
  if (cells.length % 4 !== 0) {
    throw new InvalidPlanError('format', `a run of blocks has ${cells.length} numbers, and each block needs four`);
  }
  return Array.from({ length: cells.length / 4 }, (_, at) => [
    cells[4 * at]!,
    cells[4 * at + 1]!,
    cells[4 * at + 2]!,
    cells[4 * at + 3]!,
  ]);
}
