// The instance type of height maps, and the checks that an instance is well formed.
import { checkSettings, checkWhole, isList, show, type InstanceSettings } from './checks';
import { isUnit } from './durations';
import { InputError } from './errors';
import { gridSize, isBorder, surround, type Heights } from './heights';
import { LIMITS } from './limits';
import { checkVoxelInstance, type VoxelInstance } from './voxel-instance';

export const HEIGHT_MAP_RULES = ['exclusive', 'classic'] as const;
export const RULE_SETS = [...HEIGHT_MAP_RULES, 'voxel'] as const;
export type Rules = (typeof HEIGHT_MAP_RULES)[number];
export type AnyRules = (typeof RULE_SETS)[number];

/** What the finished structure is made of. */
export interface Materials {
  /** Minecraft block names, without a namespace: `oak_planks`. */
  readonly palette: readonly string[];
  /** `columns[y][x][level]` is an index into the palette. */
  readonly columns: readonly (readonly (readonly number[])[])[];
}

/** A construction problem on a height map. */
export interface Instance extends InstanceSettings {
  /** The target, border included. */
  readonly heights: Heights;
  readonly rules: Rules;
  readonly materials?: Materials;
}

export type AnyInstance = Instance | VoxelInstance;

/** A height map with empty rings added around it. */
export function withMargin<Shape extends Pick<Instance, 'heights' | 'materials'>>(shape: Shape, rings: number): Shape {
  const { heights, materials } = shape;
  return {
    ...shape,
    heights: surround(heights, rings, 0),
    ...(materials && { materials: { ...materials, columns: surround(materials.columns, rings, []) } }),
  };
}

/** Throws an `InputError` that names the first thing wrong with an instance. It checks types at run time too. */
export function checkInstance(instance: AnyInstance): void {
  if (typeof instance !== 'object' || instance === null) throw new InputError('the instance is missing');
  if (instance.rules === 'voxel') return checkVoxelInstance(instance);
  checkHeights(instance.heights);
  if (!RULE_SETS.includes(instance.rules)) {
    throw new InputError(`rules must be exclusive, classic or voxel, not ${show(instance.rules)}`);
  }
  checkSettings(instance);
  if (instance.rules === 'classic' && !isUnit(instance.durations))
    throw new InputError('classic rules need unit durations');
  if (instance.materials !== undefined) checkMaterials(instance.materials, instance.heights);
}

function checkHeights(heights: Heights): void {
  if (!isList(heights) || !heights.every(isList)) throw new InputError('heights must be a list of rows');
  const { width, depth } = gridSize(heights);
  if (width === 0) throw new InputError('the height map is empty');
  if (Math.max(width, depth) > LIMITS.side) {
    throw new InputError(`the grid is ${width} × ${depth}, and the limit is ${LIMITS.side} columns a side`);
  }
  heights.forEach((row, y) => {
    if (row.length !== width) throw new InputError(`row ${y} has ${row.length} heights, but row 0 has ${width}`);
    for (const [x, height] of row.entries()) {
      if (height === 0) continue;
      checkWhole(`the height of column (${x}, ${y})`, height, 0, LIMITS.height);
      if (isBorder(heights, x, y))
        throw new InputError(`column (${x}, ${y}) is on the border, so its height must be 0`);
    }
  });
}

function checkMaterials(materials: Materials, heights: Heights): void {
  if (!isList(materials?.palette) || !isList(materials.columns)) {
    throw new InputError('materials must hold a palette and columns');
  }
  for (const name of materials.palette) {
    // These names reach game commands, so nothing but an identifier passes.
    if (typeof name !== 'string' || !/^[a-z0-9_]{1,64}$/.test(name))
      throw new InputError(`${show(name)} is no block name`);
  }
  const known = (index: number): boolean => Number.isInteger(index) && index >= 0 && index < materials.palette.length;
  heights.forEach((row, y) =>
    row.forEach((height, x) => {
      const column = materials.columns[y]?.[x];
      if (!isList(column) || column?.length !== height || !column.every(known)) {
        throw new InputError(`the materials of column (${x}, ${y}) must be ${height} indices into the palette`);
      }
    }),
  );
}
