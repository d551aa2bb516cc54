// An instance of any rule set as blocks in cells. All that follows the planner works on this, and on `stepsOf`.
import { DEFAULT_MATERIAL, SCAFFOLD_MATERIAL } from './blocks';
import { countBlocks, gridSize, tallest } from './heights';
import type { AnyInstance, Instance } from './instance';
import { levelsOf, type PaletteEntry, type PlacedBlock } from './voxel-instance';

export interface Extent {
  /** Columns along x and y, border included. */
  readonly width: number;
  readonly depth: number;
  /** How many levels may hold a block. */
  readonly height: number;
}

export interface Structure extends Extent {
  readonly palette: readonly PaletteEntry[];
  readonly target: readonly PlacedBlock[];
  readonly initial: readonly PlacedBlock[];
}

export function extentOf(instance: AnyInstance): Extent {
  if (instance.rules !== 'voxel') return { ...gridSize(instance.heights), height: tallest(instance.heights) };
  return { width: instance.size[0], depth: instance.size[1], height: levelsOf(instance) };
}

/** The number of blocks in the finished structure. */
export function targetBlockCount(instance: AnyInstance): number {
  return instance.rules === 'voxel' ? instance.target.length : countBlocks(instance.heights);
}

export function structureOf(instance: AnyInstance): Structure {
  const extent = extentOf(instance);
  if (instance.rules === 'voxel') {
    return { ...extent, palette: instance.palette, target: instance.target, initial: instance.initial ?? [] };
  }
  const palette = (instance.materials?.palette ?? [DEFAULT_MATERIAL]).map((block) => ({ block }));
  return { ...extent, palette, target: stackedBlocks(instance), initial: [] };
}

function stackedBlocks({ heights, materials }: Instance): PlacedBlock[] {
  return heights.flatMap((row, y) =>
    row.flatMap((height, x) =>
      Array.from({ length: height }, (_, z): PlacedBlock => [x, y, z, materials?.columns[y]![x]![z] ?? 0]),
    ),
  );
}

/** The palette's entry for an index, which may be `SCAFFOLDING`. */
export function entryOf(palette: readonly PaletteEntry[], block: number): PaletteEntry {
  return palette[block] ?? { block: SCAFFOLD_MATERIAL };
}
