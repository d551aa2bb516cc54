// The cells that a step uses under each rule set. This is all that the ordering of actions needs to know of the rules.
import { neighbour, sameCell, type Cell } from './cells';
import type { AnyInstance } from './instance';
import type { Step } from './steps';
import { cellsOf, type PaletteEntry } from './voxel-instance';

export interface Occupancy {
  /** Cells that no other step may hold meanwhile. */
  readonly holds: readonly Cell[];
  /** Cells that the agent walks out of, and that another may walk into meanwhile. */
  readonly vacates?: readonly Cell[];
  /** The held cells that it fills or empties, if other steps may lean on them or reach through them. */
  readonly changes?: readonly Cell[];
  /** Blocks that must stay meanwhile. Any number of steps may lean on one. */
  readonly leansOn?: readonly Cell[];
  /** Some shortest way between these two cells must be air. */
  readonly sight?: readonly [head: Cell, cell: Cell];
}

export function occupancyOf(instance: AnyInstance, step: Step): Occupancy {
  if (instance.rules === 'voxel') return voxelOccupancy(instance.palette, step);
  // On a height map a step holds whole columns, for which their lowest cells stand.
  const column = ({ x, y }: Cell): Cell => ({ x, y, z: 0 });
  const [from, to] = [column(step.from), column(step.cell ?? step.to)];
  return instance.rules === 'classic' && step.type === 'move'
    ? { holds: [to], vacates: [from] }
    : { holds: [from, to] };
}

function voxelOccupancy(palette: readonly PaletteEntry[], { from, to, cell, block, against }: Step): Occupancy {
  const holds: Cell[] = [];
  const leansOn: Cell[] = [];
  const head = Math.max(from.z, to.z) + 1;
  for (const { x, y, z: feet } of sameCell(from, to) ? [from] : [from, to]) {
    for (let z = feet; z <= head; z++) holds.push({ x, y, z });
    leansOn.push({ x, y, z: feet - 1 });
  }
  if (!cell) return { holds, leansOn };
  // A pick-up leans on what its block needs, so that the needed block outlasts it.
  const support = against ?? palette[block!]?.needs;
  if (support) leansOn.push(neighbour(cell, support));
  const changes = cellsOf(palette, cell, block!);
  return { holds: [...holds, ...changes], changes, leansOn, sight: [neighbour(from, 'up'), cell] };
}
