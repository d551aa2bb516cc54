// Seeded generators of structures for the voxel rules. They use whole numbers only, so that every machine makes the same.
import type { Random } from '@mound/planning/engine';

export type Position = readonly [x: number, y: number, z: number];

export interface Cubes {
  readonly target: readonly Position[];
  readonly initial?: readonly Position[];
}

/** Gives cubes within `side` × `side` columns and `top` levels. */
export type VoxelGenerator = (side: number, top: number, random: Random) => Cubes;

function cellsWhere(side: number, top: number, isFilled: (x: number, y: number, z: number) => boolean): Position[] {
  const cells: Position[] = [];
  for (let z = 0; z < top; z++)
    for (let y = 0; y < side; y++) for (let x = 0; x < side; x++) if (isFilled(x, y, z)) cells.push([x, y, z]);
  return cells;
}

/** Four walls with a doorway and random windows, and a floor or roof at every fourth level from the top. */
function house(side: number, top: number, random: Random): Cubes {
  const door = 1 + random.below(side - 2);
  const target = cellsWhere(side, top, (x, y, z) => {
    const walls = Number(x % (side - 1) === 0) + Number(y % (side - 1) === 0);
    if (z > 1 && (top - 1 - z) % 4 === 0) return true;
    if (x === door && y === 0 && z < 2) return false;
    return walls === 2 || (walls === 1 && random.below(8) > 0);
  });
  return { target };
}

export const VOXEL_GENERATORS = {
  house,
  /** A deck with random gaps, on piers. */
  bridge: (side, top, random) => ({
    target: cellsWhere(side, top, (x, y, z) => {
      const isPier = x % 4 === 0 && y % 4 === 0;
      return y <= side / 2 && (isPier || (z === top - 1 && (y % 4 === 0 || random.below(6) > 0)));
    }),
  }),
  /** A trunk under a ragged crown, parts of which may float. */
  tree: (side, top, random) => {
    const middle = side >> 1;
    const target = cellsWhere(side, top, (x, y, z) => {
      const fromTrunk = Math.abs(x - middle) + Math.abs(y - middle);
      return fromTrunk === 0 || (2 * z >= top && fromTrunk <= Math.min(middle, top - z) && random.below(4) > 0);
    });
    return { target };
  },
  /** Cubes anywhere, most of them floating. */
  cloud: (side, top, random) => ({ target: cellsWhere(side, top, () => random.below(10) === 0) }),
  /** A house that stands already, with blocks missing and stray ones in and on it. */
  repair: (side, top, random) => {
    const { target } = house(side, top, random);
    const belongs = new Set(target.map(String));
    return {
      target,
      initial: cellsWhere(side, top, (...cell) => belongs.has(String(cell)) !== (random.below(10) === 0)),
    };
  },
} as const satisfies Record<string, VoxelGenerator>;
