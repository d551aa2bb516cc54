// Cells of the three-dimensional grid, and their six faces.

/** z counts up from 0, the cell that rests on the floor. */
export interface Cell {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** The offset from a cell to its neighbour beyond each face. */
export const FACES = {
  east: { x: 1, y: 0, z: 0 },
  west: { x: -1, y: 0, z: 0 },
  south: { x: 0, y: 1, z: 0 },
  north: { x: 0, y: -1, z: 0 },
  up: { x: 0, y: 0, z: 1 },
  down: { x: 0, y: 0, z: -1 },
} as const satisfies Record<string, Cell>;

export type Face = keyof typeof FACES;
export const FACE_NAMES = Object.keys(FACES) as readonly Face[];

export function isFace(value: unknown): value is Face {
  return FACE_NAMES.includes(value as Face);
}

export function neighbour({ x, y, z }: Cell, face: Face): Cell {
  const offset = FACES[face];
  return { x: x + offset.x, y: y + offset.y, z: z + offset.z };
}

export function sameCell(a: Cell, b: Cell): boolean {
  return a.x === b.x && a.y === b.y && a.z === b.z;
}

export function showCell({ x, y, z }: Cell): string {
  return `(${x}, ${y}, ${z})`;
}

/** A number for each cell of a grid, for use as a key. The floor, at z = -1, has negative numbers. */
export function cellKey({ width, depth }: { readonly width: number; readonly depth: number }, cell: Cell): number {
  return (cell.z * depth + cell.y) * width + cell.x;
}
