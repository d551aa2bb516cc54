// Tracks the blocks that the site should hold after the actions confirmed so far. No I/O.
import { cellKey, cellsOf, entryOf, type Cell, type PlacedBlock, type Step, type Structure } from '@mound/model/core';
import type { SiteBlock } from '@mound/minecraft/operator';
import type { Progress } from '@mound/mission/protocol';

export function siteBlocksOf({ palette }: Structure, blocks: readonly PlacedBlock[]): SiteBlock[] {
  return blocks.map(([x, y, z, block]) => ({ cell: { x, y, z }, entry: entryOf(palette, block) }));
}

export class ConfirmedBlocks {
  /** By their first cells. */
  private readonly standing: Map<number, SiteBlock>;
  private confirmed: readonly number[] = [];

  constructor(
    private readonly structure: Structure,
    private readonly steps: readonly (readonly Step[])[],
  ) {
    const initial = siteBlocksOf(structure, structure.initial);
    this.standing = new Map(initial.map((block) => [cellKey(structure, block.cell), block]));
  }

  get blocks(): SiteBlock[] {
    return [...this.standing.values()];
  }

  /** Applies the actions that were confirmed since the last call. */
  advance({ confirmed }: Pick<Progress, 'confirmed'>): void {
    const steps = this.upTo(confirmed).flat();
    for (const { type, cell, block } of steps.sort((a, b) => a.start - b.start)) {
      if (!cell) continue;
      const key = cellKey(this.structure, cell);
      if (type === 'pick_up') this.standing.delete(key);
      else this.standing.set(key, { cell, entry: entryOf(this.structure.palette, block!) });
    }
    this.confirmed = confirmed;
  }

  /**
   * The cells that may have changed, and the agents that may have moved, between the last `advance` and a later journal
   * entry.
   */
  inProgress({ released }: Pick<Progress, 'released'>): { changed: (cell: Cell) => boolean; moved: Set<number> } {
    const { structure } = this;
    const open = this.upTo(released);
    const cells = open.flat().flatMap(({ cell, block }) => (cell ? cellsOf(structure.palette, cell, block!) : []));
    const keys = new Set(cells.map((cell) => cellKey(structure, cell)));
    const moves = ({ type, cell }: Step): boolean => type !== 'wait' && !cell;
    return {
      changed: (cell) => keys.has(cellKey(structure, cell)),
      moved: new Set(open.flatMap((steps, agent) => (steps.some(moves) ? [agent] : []))),
    };
  }

  /** Each agent's steps from the confirmed ones on. */
  private upTo(counts: readonly number[]): Step[][] {
    return this.steps.map((steps, agent) => steps.slice(this.confirmed[agent] ?? 0, counts[agent] ?? 0));
  }
}
