// The instance type, and the checks that an instance is well formed.
import { BASE_DURATIONS, EXTRA_DURATIONS, isUnit, type Durations } from './durations';
import { InputError } from './errors';
import { gridSize, isBorder, type Heights } from './heights';
import { LIMITS } from './limits';

export const RULE_SETS = ['exclusive', 'classic'] as const;
export type Rules = (typeof RULE_SETS)[number];

/** What the finished structure is made of. */
export interface Materials {
  /** Minecraft block names, without a namespace: `oak_planks`. */
  readonly palette: readonly string[];
  /** `columns[y][x][level]` is an index into the palette. */
  readonly columns: readonly (readonly (readonly number[])[])[];
}

/** A construction problem. */
export interface Instance {
  /** The target, border included. */
  readonly heights: Heights;
  readonly maxAgents: number;
  readonly rules: Rules;
  readonly durations: Durations;
  readonly name?: string;
  /** The length of a timestep in the unit of the user's durations, where those were scaled to whole numbers. */
  readonly timestep?: number;
  readonly materials?: Materials;
}

/** Throws an `InputError` that names the first thing wrong with an instance. It checks types at run time too. */
export function checkInstance(instance: Instance): void {
  if (typeof instance !== 'object' || instance === null) throw new InputError('the instance is missing');
  checkHeights(instance.heights);
  checkWhole('the number of agents', instance.maxAgents, 1, LIMITS.agents);
  if (!RULE_SETS.includes(instance.rules)) {
    throw new InputError(`rules must be ${RULE_SETS.join(' or ')}, not ${show(instance.rules)}`);
  }
  const { durations, name, timestep, materials } = instance;
  if (typeof durations !== 'object' || durations === null) throw new InputError('the durations are missing');
  for (const key of BASE_DURATIONS) checkWhole(`the duration ${key}`, durations[key], 1, LIMITS.duration);
  for (const key of EXTRA_DURATIONS) checkWhole(`the duration ${key}`, durations[key] ?? 0, 0, LIMITS.duration);
  if (instance.rules === 'classic' && !isUnit(durations)) throw new InputError('classic rules need unit durations');
  if (name !== undefined && typeof name !== 'string') throw new InputError(`the name must be text, not ${show(name)}`);
  if (timestep !== undefined && !(Number.isFinite(timestep) && timestep > 0)) {
    throw new InputError(`the timestep must be a positive number, not ${show(timestep)}`);
  }
  if (materials !== undefined) checkMaterials(materials, instance.heights);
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

function checkWhole(what: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new InputError(`${what} must be a whole number from ${least} to ${most}, not ${show(value)}`);
  }
}

const isList = (value: unknown): boolean => Array.isArray(value);

const show = (value: unknown): string =>
  typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing').slice(0, 60);
