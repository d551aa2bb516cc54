// Changes to a structure. Each gives a new instance, keeps the border empty, and keeps the materials in step.
import {
  DEFAULT_MATERIAL,
  gridSize,
  isBorder,
  levelsOf,
  LIMITS,
  PROFILES,
  surround,
  voxelMargin,
} from '@mound/model/core';
import type { Instance, PlacedBlock, VoxelInstance } from '@mound/model/core';
import { clamp } from '../dom';

export const INITIAL_INSTANCE: Instance = {
  heights: surround(
    [
      [3, 1, 1, 1, 3],
      [1, 0, 0, 0, 1],
      [1, 0, 0, 0, 1],
      [1, 0, 0, 0, 1],
      [2, 1, 0, 1, 2],
    ],
    2,
    0,
  ),
  maxAgents: 6,
  rules: 'exclusive',
  durations: PROFILES.unit,
};

/** The same instance if nothing changes. New blocks are like the one below them. */
export function withHeight(instance: Instance, x: number, y: number, wanted: number): Instance {
  const { heights, materials } = instance;
  const height = clamp(wanted, 0, LIMITS.height);
  const old = heights[y]?.[x];
  if (old === undefined || old === height || isBorder(heights, x, y)) return instance;
  const put = <T>(grid: readonly (readonly T[])[], value: T): (readonly T[])[] => grid.with(y, grid[y]!.with(x, value));
  const changed = { ...instance, heights: put(heights, height) };
  if (!materials) return changed;
  const column = materials.columns[y]![x]!;
  const blocks = Array.from({ length: height }, (_, level) => column[level] ?? column.at(-1) ?? 0);
  const palette = materials.palette.length > 0 ? materials.palette : [DEFAULT_MATERIAL];
  return { ...changed, materials: { palette, columns: put(materials.columns, blocks) } };
}

/** Grows or crops the grid around its middle. The sizes include the border. */
export function withSize(instance: Instance, width: number, depth: number): Instance {
  const old = gridSize(instance.heights);
  // By halves of the sizes, so that single steps go to either side in turn.
  const [left, top] = [(width >> 1) - (old.width >> 1), (depth >> 1) - (old.depth >> 1)];
  const isInside = (x: number, y: number): boolean => x > 0 && y > 0 && x < width - 1 && y < depth - 1;
  const moved = <T>(grid: readonly (readonly T[])[], empty: T): T[][] =>
    Array.from({ length: depth }, (_, y) =>
      Array.from({ length: width }, (_cell, x) => (isInside(x, y) ? (grid[y - top]?.[x - left] ?? empty) : empty)),
    );
  const { heights, materials } = instance;
  return {
    ...instance,
    heights: moved(heights, 0),
    ...(materials && { materials: { ...materials, columns: moved(materials.columns, []) } }),
  };
}

/** Adds empty rings if the agents now need more room for their scaffolding than the site has. */
export function withCapacity(instance: VoxelInstance, capacity: number): VoxelInstance {
  const { size, target, initial } = instance;
  const [width, depth] = size;
  const wanted = voxelMargin(levelsOf(instance), capacity);
  const margin = target.reduce((least, [x, y]) => Math.min(least, x - 1, y - 1, width - 2 - x, depth - 2 - y), wanted);
  const rings = capacity < instance.capacity ? wanted - margin : 0;
  const moved = ([x, y, z, block]: PlacedBlock): PlacedBlock => [x + rings, y + rings, z, block];
  return {
    ...instance,
    capacity,
    size: [width + 2 * rings, depth + 2 * rings],
    target: target.map(moved),
    ...(initial && { initial: initial.map(moved) }),
  };
}

export function cleared({ heights, maxAgents, rules, durations }: Instance): Instance {
  return { heights: heights.map((row) => row.map(() => 0)), maxAgents, rules, durations };
}
