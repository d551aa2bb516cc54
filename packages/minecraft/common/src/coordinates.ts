// Minecraft's coordinates and directions, and how the grid lies in them. Directions have the names of a cell's faces.
import { FACES, type Cell, type Face } from '@mound/model/core';

/** In Minecraft's coordinates. */
export interface Position {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** By their numbers in the protocol. */
export const DIRECTIONS: readonly Face[] = ['down', 'up', 'north', 'south', 'west', 'east'];
/** Clockwise. A player who looks along the nth has a yaw of 90 n degrees. */
export const SIDES: readonly Face[] = ['south', 'west', 'north', 'east'];

export const isSide = (face: Face): boolean => face !== 'up' && face !== 'down';
export const opposite = (face: Face): Face => DIRECTIONS[DIRECTIONS.indexOf(face) ^ 1]!;
export const clockwise = (side: Face): Face => SIDES[(SIDES.indexOf(side) + 1) % 4]!;
export const counterclockwise = (side: Face): Face => opposite(clockwise(side));
export const axisOf = (face: Face): keyof Position => (['y', 'z', 'x'] as const)[DIRECTIONS.indexOf(face) >> 1]!;

/** The block that a cell of the grid is, with cell (0, 0, 0) at the origin. */
export function blockOf(origin: Position, { x, y, z }: Cell): Position {
  return { x: origin.x + x, y: origin.y + z, z: origin.z + y };
}

/** The cell that holds a point. */
export function cellOf(origin: Position, { x, y, z }: Position): Cell {
  return { x: Math.floor(x) - origin.x, y: Math.floor(z) - origin.z, z: Math.floor(y) - origin.y };
}

/** Where the feet are of a bot in the middle of its cell. */
export function feetOf(origin: Position, cell: Cell): Position {
  const { x, y, z } = blockOf(origin, cell);
  return { x: x + 0.5, y, z: z + 0.5 };
}

export function beyond(block: Position, face: Face): Position {
  return blockOf(block, FACES[face]);
}
