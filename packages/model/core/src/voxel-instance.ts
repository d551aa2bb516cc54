// A construction problem under the `voxel` rules, and the checks that it is well formed.
import { isBlockState } from './block-state';
import { cellKey, FACE_NAMES, isFace, neighbour, showCell, type Cell, type Face } from './cells';
import { checkSettings, checkWhole, isList, show, type InstanceSettings } from './checks';
import { InputError } from './errors';
import { LIMITS } from './limits';

/** Stands for scaffolding wherever an index into the palette is expected. */
export const SCAFFOLDING = -1;
export const DEFAULT_CAPACITY = 64;
/** The greatest distance from the centre of an agent's head to the centre of a cell that it works on. */
export const REACH = 4;

/** A kind of block, with all that the rules need to know of it. */
export interface PaletteEntry {
  /** A block state: `oak_door[facing=south,hinge=left]`. */
  readonly block: string;
  /** Whether agents cannot stand on it. */
  readonly fixture?: boolean;
  /** The neighbour that it is placed against, and that must stay while it stands. */
  readonly needs?: Face;
  /** The second cell that it fills. */
  readonly spans?: Face;
}

/** A block at its first cell. `block` is an index into the palette, or `SCAFFOLDING`. */
export type PlacedBlock = readonly [x: number, y: number, z: number, block: number];

export interface VoxelInstance extends InstanceSettings {
  readonly rules: 'voxel';
  /** The most blocks that an agent carries. */
  readonly capacity: number;
  /** Columns along x and y, border included. */
  readonly size: readonly [width: number, depth: number];
  readonly palette: readonly PaletteEntry[];
  readonly target: readonly PlacedBlock[];
  /** What stands on the site at the start. Nothing, unless given. */
  readonly initial?: readonly PlacedBlock[];
}

/** The one or two cells that a block fills when its first cell is `cell`. */
export function cellsOf(palette: readonly PaletteEntry[], cell: Cell, block: number): Cell[] {
  const spans = palette[block]?.spans;
  return spans ? [cell, neighbour(cell, spans)] : [cell];
}

/** How many levels may hold a block: up to the highest cell of the target or of the initial site. */
export function levelsOf({ palette, target, initial = [] }: VoxelInstance): number {
  const above = (most: number, [, , z, block]: PlacedBlock): number =>
    Math.max(most, z + (palette[block]?.spans === 'up' ? 2 : 1));
  return initial.reduce(above, target.reduce(above, 0));
}

/**
 * The empty rings between a structure and the border that leave room for scaffolding. One is enough for pillars. Agents
 * that cannot carry a pillar as high as the structure need stairs, which get a second ring to turn in.
 */
export function voxelMargin(levels: number, capacity: number): number {
  return 2 * levels <= capacity ? 1 : 2;
}

export function checkVoxelInstance(instance: VoxelInstance): void {
  checkSettings(instance);
  checkWhole('the capacity', instance.capacity, 1, LIMITS.capacity);
  const { size, palette, target, initial = [] } = instance;
  if (!isList(size) || size.length !== 2) throw new InputError(`the size must be [X, Y], not ${show(size)}`);
  for (const side of size) checkWhole('each side of the grid', side, 1, LIMITS.side);
  if (!isList(palette)) throw new InputError('the palette must be a list');
  for (const [index, entry] of palette.entries()) checkEntry(entry, index);
  checkBlocks(instance, 'target', target, 0);
  checkBlocks(instance, 'initial', initial, SCAFFOLDING);
}

function checkEntry(entry: PaletteEntry, index: number): void {
  const refuse = (why: string): never => {
    throw new InputError(`entry ${index} of the palette: ${why}`);
  };
  if (!isBlockState(entry?.block)) refuse(`${show(entry?.block)} is no block, such as "oak_log[axis=x]"`);
  if (entry.fixture !== undefined && typeof entry.fixture !== 'boolean') {
    refuse(`fixture must be true or false, not ${show(entry.fixture)}`);
  }
  for (const key of ['needs', 'spans'] as const) {
    const face = entry[key];
    if (face !== undefined && !isFace(face))
      refuse(`${key} must be one of ${FACE_NAMES.join(', ')}, not ${show(face)}`);
  }
}

function checkBlocks(instance: VoxelInstance, list: string, blocks: readonly PlacedBlock[], leastIndex: number): void {
  if (!isList(blocks)) throw new InputError(`${list} must be a list of [x, y, z, block]`);
  if (blocks.length > LIMITS.blocks) {
    throw new InputError(`${list} has ${blocks.length} blocks, and the limit is ${LIMITS.blocks}`);
  }
  const { palette } = instance;
  const [width, depth] = instance.size;
  const filled = new Set<number>();
  for (const placed of blocks) {
    if (!isList(placed) || placed.length !== 4 || !placed.every(Number.isInteger)) {
      throw new InputError(`${list} must hold whole numbers as [x, y, z, block], not ${show(placed)}`);
    }
    const [x, y, z, block] = placed;
    if (block < leastIndex || block >= palette.length) {
      throw new InputError(`${list} has block ${block} at ${showCell({ x, y, z })}, which is not in the palette`);
    }
    for (const cell of cellsOf(palette, { x, y, z }, block)) {
      if (cell.x < 1 || cell.y < 1 || cell.x > width - 2 || cell.y > depth - 2) {
        throw new InputError(`${list} fills ${showCell(cell)}, which is not inside the border`);
      }
      if (cell.z < 0 || cell.z >= LIMITS.height) {
        throw new InputError(`${list} fills ${showCell(cell)}, but z must be from 0 to ${LIMITS.height - 1}`);
      }
      const key = cellKey({ width, depth }, cell);
      if (filled.has(key)) throw new InputError(`${list} fills ${showCell(cell)} twice`);
      filled.add(key);
    }
  }
}
