// When a plan fills and empties each cell, and which way an arm takes between those changes.
import { cellKey, cellsOf, sameCell, type Cell, type Step, type Structure } from '@mound/model/core';

export interface Change {
  readonly step: Step;
}

/** The changes of one cell on either side of some point in the plan. */
export type Between<C> = readonly [before: C | undefined, after: C | undefined];

const NEVER = [undefined, undefined] as const;
const AXES = ['x', 'y', 'z'] as const;
/** More than the number of changes that can border on one line of sight. */
const OVERLAP_COST = 100;

export class ChangeLog<C extends Change> {
  private readonly changes = new Map<number, C[]>();
  private readonly initial = new Set<number>();

  constructor(private readonly structure: Structure) {
    for (const [x, y, z, block] of structure.initial) {
      for (const cell of cellsOf(structure.palette, { x, y, z }, block)) this.initial.add(cellKey(structure, cell));
    }
  }

  /** Changes must come in the order of time. */
  add(cell: Cell, change: C): void {
    const key = cellKey(this.structure, cell);
    if (!this.changes.get(key)?.push(change)) this.changes.set(key, [change]);
  }

  /** The last change of a cell for which `isBefore` holds, and the first for which it does not. */
  around(cell: Cell, isBefore: (change: C) => boolean): Between<C> {
    const changes = this.changes.get(cellKey(this.structure, cell));
    if (!changes) return NEVER;
    let [low, high] = [0, changes.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (isBefore(changes[middle]!)) low = middle + 1;
      else high = middle;
    }
    return [changes[low - 1], changes[low]];
  }

  /**
   * The cells between `head` and `goal` on a shortest way that is air when `step` starts. Of such ways it takes the one
   * with the fewest cells that are filled during the step, and then the one that the fewest changes border on.
   */
  lineOfSight(head: Cell, goal: Cell, step: Step): Cell[] {
    interface Way {
      readonly cost: number;
      readonly cell: Cell;
      readonly rest?: Way;
    }
    const known = new Map<number, Way>();
    const bestAfter = (cell: Cell): Way | undefined => {
      let best: Way | undefined;
      for (const axis of AXES) {
        if (cell[axis] === goal[axis] || best?.cost === 0) continue;
        const next = { x: cell.x, y: cell.y, z: cell.z };
        next[axis] += Math.sign(goal[axis] - cell[axis]);
        const way = wayFrom(next);
        if (!best || way.cost < best.cost) best = way;
      }
      return best;
    };
    const wayFrom = (cell: Cell): Way => {
      if (sameCell(cell, goal)) return { cost: 0, cell };
      const key = cellKey(this.structure, cell);
      if (!known.has(key)) {
        const cost = this.costOfPassing(cell, step);
        const rest = cost < Infinity ? bestAfter(cell) : undefined;
        known.set(key, { cost: cost + (rest?.cost ?? 0), cell, rest });
      }
      return known.get(key)!;
    };
    const line: Cell[] = [];
    for (let way = bestAfter(head); way?.rest; way = way.rest) line.push(way.cell);
    return line;
  }

  private costOfPassing(cell: Cell, { start, end }: Step): number {
    const [before, after] = this.around(cell, ({ step }) => step.end <= start);
    if (before ? before.step.type === 'deliver' : this.initial.has(cellKey(this.structure, cell))) return Infinity;
    return Number(before !== undefined) + (!after ? 0 : after.step.start < end ? OVERLAP_COST : 1);
  }
}
