// The grid of a voxel instance and the blocks on it: margins and scaling.
import { cellsOf, InputError, LIMITS, type PlacedBlock, type VoxelInstance } from '@mound/model/core';
import { needHeap } from '../limits';

export type Site = Pick<VoxelInstance, 'size' | 'palette' | 'target' | 'initial'>;

/** What making a block buildable takes, at most. */
const BYTES_PER_BLOCK = 400;

export function checkBlockCount(count: number): void {
  if (count > LIMITS.blocks) {
    throw new InputError(
      `it has more than the limit of ${LIMITS.blocks.toLocaleString('en')} blocks for voxel rules. Shrink it with --scale`,
    );
  }
  needHeap(count * BYTES_PER_BLOCK);
}

/** The first and the last cell that blocks fill along x, y and z. */
export function boundsOf({ palette, target, initial = [] }: Omit<Site, 'size'>): { low: number[]; high: number[] } {
  if (target.length + initial.length === 0) return { low: [0, 0, 0], high: [0, 0, -1] };
  const [low, high] = [Array<number>(3).fill(Infinity), Array<number>(3).fill(-Infinity)];
  const include = (axis: number, at: number): void => {
    low[axis] = Math.min(low[axis]!, at);
    high[axis] = Math.max(high[axis]!, at);
  };
  for (const [x, y, z, block] of [...target, ...initial]) {
    for (const cell of cellsOf(palette, { x, y, z }, block)) {
      include(0, cell.x);
      include(1, cell.y);
      include(2, cell.z);
    }
  }
  return { low, high };
}

/** The smallest grid for the blocks: nothing but the border surrounds them. */
export function withTightGrid(blocks: Omit<Site, 'size'>): Site {
  const { low, high } = boundsOf(blocks);
  return moved(blocks, 1 - low[0]!, 1 - low[1]!, [high[0]! - low[0]! + 3, high[1]! - low[1]! + 3]);
}

export function withRings(site: Site, rings: number): Site {
  const [width, depth] = [site.size[0] + 2 * rings, site.size[1] + 2 * rings];
  if (Math.max(width, depth) > LIMITS.side) {
    const advice = Math.max(...site.size) > LIMITS.side ? 'Shrink it with --scale' : 'Use a smaller margin';
    throw new InputError(
      `the grid is ${width} × ${depth} with its border, and the limit is ${LIMITS.side} a side. ${advice}`,
    );
  }
  return rings === 0 ? site : moved(site, rings, rings, [width, depth]);
}

function moved(
  { palette, target, initial }: Omit<Site, 'size'>,
  east: number,
  south: number,
  size: Site['size'],
): Site {
  const move = ([x, y, z, block]: PlacedBlock): PlacedBlock => [x + east, y + south, z, block];
  return { size, palette, target: target.map(move), ...(initial && { initial: initial.map(move) }) };
}

/**
 * Shrinks all three dimensions. A new cell is filled if any that it covers is, so that thin walls and roofs stay closed.
 * Among the bulkiest blocks that it covers it takes the majority's kind, found by Boyer and Moore's vote.
 */
export function shrinkBlocks(
  blocks: () => Iterable<PlacedBlock>,
  factor: number,
  bulk: readonly number[],
): PlacedBlock[] {
  const low = [Infinity, Infinity, Infinity];
  const high = [0, 0, 0];
  for (const block of blocks()) {
    if (!bulk[block[3]]) continue;
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis]!, block[axis]!);
      high[axis] = Math.max(high[axis]!, block[axis]!);
    }
  }
  const lengths = low.map((start, axis) => high[axis]! - start + 1);
  const shrunk = lengths.map((length) => Math.max(1, Math.round(length * factor)));
  const along = (axis: number, at: number): number => Math.floor(((at - low[axis]!) * shrunk[axis]!) / lengths[axis]!);
  const votes = new Map<number, { x: number; y: number; z: number; kind: number; lead: number }>();
  for (const [oldX, oldY, oldZ, kind] of blocks()) {
    if (!bulk[kind]) continue;
    const [x, y, z] = [along(0, oldX), along(1, oldY), along(2, oldZ)];
    const key = (z * shrunk[1]! + y) * shrunk[0]! + x;
    const vote = votes.get(key);
    if (!vote && votes.size % 2 ** 16 === 0) checkBlockCount(votes.size);
    if (!vote || bulk[kind] > bulk[vote.kind]!) votes.set(key, { x, y, z, kind, lead: 1 });
    else if (kind === vote.kind) vote.lead++;
    else if (bulk[kind] === bulk[vote.kind] && vote.lead-- === 0) Object.assign(vote, { kind, lead: 1 });
  }
  checkBlockCount(votes.size);
  return Array.from(votes.values(), ({ x, y, z, kind }) => [x, y, z, kind]);
}
