import { cellKey, cellsOf, FACE_NAMES, neighbour, SCAFFOLDING, voxelMargin } from '@mound/model/core';
import type { PaletteEntry, PlacedBlock, VoxelInstance } from '@mound/model/core';
import fc from 'fast-check';
import { anyDurations } from './arbitraries';

export interface VoxelLimits {
  /** Columns along each side of the cloud of cells, and its levels. */
  readonly side: number;
  readonly height: number;
  readonly blocks: number;
  readonly agents: number;
}

const anyEntry: fc.Arbitrary<Omit<PaletteEntry, 'block'>> = fc.oneof(
  fc.constant({}),
  fc.record(
    { fixture: fc.boolean(), needs: fc.constantFrom(...FACE_NAMES), spans: fc.constantFrom(...FACE_NAMES) },
    { requiredKeys: [], noNullPrototype: true },
  ),
);

/**
 * Random clouds of cells, with floating, hanging and two-cell blocks. Half begin from a site that holds a part of the
 * target, wrong blocks and old scaffolding. Every block of a target has what it needs.
 */
export function anyVoxelInstance(limits: VoxelLimits): fc.Arbitrary<VoxelInstance> {
  const upTo = (max: number): fc.Arbitrary<number> => fc.integer({ min: 1, max });
  const cloud = fc.array(fc.tuple(fc.nat(999), fc.nat(999), fc.nat(999), fc.nat(999)), {
    maxLength: limits.blocks,
    size: 'max',
  });
  return fc
    .record({
      box: fc.tuple(upTo(limits.side), upTo(limits.side), upTo(limits.height)),
      entries: fc.array(anyEntry, { maxLength: 4 }),
      cells: cloud,
      start: fc.option(fc.record({ wrong: cloud, strayShare: upTo(8), missingEvery: upTo(12) }), { freq: 2 }),
      capacity: fc.oneof(upTo(3), upTo(16), fc.constant(64)),
      maxAgents: upTo(limits.agents),
      durations: anyDurations(),
    })
    .map(({ box: [width, depth, height], entries, cells, start, capacity, maxAgents, durations }) => {
      const palette = [{}, ...entries].map((entry, index) => ({ block: `block_${index}`, ...entry }));
      const edge = 1 + voxelMargin(height, capacity);
      const grid = { width: width + 2 * edge, depth: depth + 2 * edge };
      const place =
        (kinds: number, least: number) =>
        ([x, y, z, block]: readonly [number, number, number, number]): PlacedBlock => [
          edge + (x % width),
          edge + (y % depth),
          z % height,
          least + (block % kinds),
        ];
      /** Drops the blocks that would leave the box, overlap, or come before what they need. */
      const arrange = (blocks: readonly PlacedBlock[]): PlacedBlock[] => {
        const filled = new Set<number>();
        return blocks.filter(([x, y, z, block]) => {
          const own = cellsOf(palette, { x, y, z }, block);
          const needs = palette[block]?.needs;
          const support = needs && neighbour({ x, y, z }, needs);
          const fits = own.every(
            (cell) =>
              Math.min(cell.x - edge, cell.y - edge, cell.z) >= 0 &&
              Math.max(cell.x - edge - width, cell.y - edge - depth, cell.z - height) < 0 &&
              !filled.has(cellKey(grid, cell)),
          );
          if (!fits || (support && support.z >= 0 && !filled.has(cellKey(grid, support)))) return false;
          for (const cell of own) filled.add(cellKey(grid, cell));
          return true;
        });
      };
      const target = arrange(cells.map(place(palette.length, 0)));
      const initial =
        start &&
        arrange([
          ...start.wrong
            .slice(0, start.wrong.length / start.strayShare ** 2)
            .map(place(palette.length + 1, SCAFFOLDING)),
          ...target.filter((_, index) => (index + 1) % start.missingEvery ** 2 !== 0),
        ]);
      const size = [grid.width, grid.depth] as const;
      return { rules: 'voxel', maxAgents, capacity, durations, size, palette, target, ...(initial && { initial }) };
    });
}
