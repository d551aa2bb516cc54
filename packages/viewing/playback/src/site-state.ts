import { cellKey, cellsOf, SCAFFOLDING, type Cell, type PlacedBlock, type Structure } from '@mound/model/core';
import { CellGrid } from './cell-grid';
import { ActionKind, contentOf, isSecondCell, type CellHistory, type PlanIndex } from './plan-index';
import { countWhile } from './timing';

/** Beyond this many actions for each cell, it is quicker to look at every cell than at every action. */
const ACTIONS_PER_CELL = 3;

/** A site at one moment. Its grids hold each cell's `contentOf`. */
export class SiteState {
  readonly cells: CellGrid;
  readonly target: CellGrid;
  /** How many blocks are as the target has them, how many are scaffolding, and how many others there are. */
  readonly counts = { built: 0, scaffolding: 0, wrong: 0 };
  /** The agents' positions that the cells match. */
  private positions: readonly number[] = [];

  /** By default, the site before any work. */
  constructor(
    readonly structure: Structure,
    blocks = structure.initial,
  ) {
    this.cells = new CellGrid(structure);
    this.target = new CellGrid(structure);
    this.eachCell(structure.target, ({ x, y, z }, content) => this.target.set(x, y, z, content));
    this.eachCell(blocks, (cell, content) => this.put(cell, content));
  }

  /**
   * Sets the cells to match the agents' positions, and gives those that changed. A block that is being put down or
   * taken up is in no cell.
   */
  seek(planIndex: PlanIndex, positions: readonly number[]): Cell[] {
    const { histories } = planIndex;
    const actions = positions.reduce((sum, now, agent) => sum + Math.abs(now - (this.positions[agent] ?? 0)), 0);
    const changed =
      actions > ACTIONS_PER_CELL * histories.size
        ? [...histories.values()].filter((history) => this.put(history, contentAt(history, positions)))
        : this.followActions(planIndex, positions);
    this.positions = positions;
    return changed;
  }

  /** Looks only at the actions between the last positions and these. */
  private followActions({ tracks, histories }: PlanIndex, positions: readonly number[]): Cell[] {
    const { structure } = this;
    const changed: Cell[] = [];
    tracks.forEach(({ kind, cellX, cellY, cellZ, cargo }, agent) => {
      const [before, now] = [this.positions[agent] ?? 0, positions[agent]!];
      for (let index = Math.floor(Math.min(before, now)); index < Math.max(before, now); index++) {
        if (kind[index] !== ActionKind.deliver && kind[index] !== ActionKind.pickUp) continue;
        const first = { x: cellX[index]!, y: cellY[index]!, z: cellZ[index]! };
        for (const cell of cellsOf(structure.palette, first, cargo[index]!)) {
          if (this.put(cell, contentAt(histories.get(cellKey(structure, cell))!, positions))) changed.push(cell);
        }
      }
    });
    return changed;
  }

  private eachCell(blocks: readonly PlacedBlock[], visit: (cell: Cell, content: number) => void): void {
    for (const [x, y, z, block] of blocks) {
      cellsOf(this.structure.palette, { x, y, z }, block).forEach((cell, part) => visit(cell, contentOf(block, part)));
    }
  }

  /** Whether the cell held something else. */
  private put({ x, y, z }: Cell, content: number): boolean {
    const old = this.cells.get(x, y, z);
    if (old === content) return false;
    this.cells.set(x, y, z, content);
    const wanted = this.target.get(x, y, z);
    if (old !== 0 && !isSecondCell(old)) this.counts[categoryOf(old, wanted)]--;
    if (content !== 0 && !isSecondCell(content)) this.counts[categoryOf(content, wanted)]++;
    return true;
  }
}

function categoryOf(content: number, wanted: number): keyof SiteState['counts'] {
  return content === wanted ? 'built' : content === contentOf(SCAFFOLDING) ? 'scaffolding' : 'wrong';
}

function contentAt({ initial, changes }: CellHistory, positions: readonly number[]): number {
  const count = countWhile(changes.length, (each) => {
    const { agent, index, content } = changes[each]!;
    return content === 0 ? positions[agent]! > index : positions[agent]! >= index + 1;
  });
  return changes[count - 1]?.content ?? initial;
}
