import { gridSize, type Instance } from '@mound/model/core';
import type { Script } from './script';
import { countWhile } from './timing';

/** The columns at one moment, numbered `y * width + x`. */
export class SiteState {
  readonly width: number;
  readonly depth: number;
  readonly heights: Uint16Array;
  /** How many of each column's blocks stay. Those above are scaffolding. */
  readonly lasting: Uint16Array;

  /** An empty site. */
  constructor(readonly instance: Instance) {
    ({ width: this.width, depth: this.depth } = gridSize(instance.heights));
    this.heights = new Uint16Array(this.width * this.depth);
    this.lasting = new Uint16Array(this.width * this.depth);
  }

  static finished(instance: Instance): SiteState {
    const site = new SiteState(instance);
    instance.heights.forEach((row, y) => site.heights.set(row, y * site.width));
    site.lasting.set(site.heights);
    return site;
  }

  /**
   * Goes to where the agents' positions say, and tells whether anything changed. It is one binary search a column, so
   * a jump costs as much as a step. While a block is being put down or taken up, it is the agent's.
   */
  seek({ changes }: Script, positions: readonly number[]): boolean {
    let changed = false;
    for (const [column, history] of changes) {
      const count = countWhile(history.length, (each) => {
        const { agent, index, delivers } = history[each]!;
        return delivers ? positions[agent]! >= index + 1 : positions[agent]! > index;
      });
      const { height, lasting } = history[count - 1] ?? EMPTY;
      changed ||= this.heights[column] !== height || this.lasting[column] !== lasting;
      this.heights[column] = height;
      this.lasting[column] = lasting;
    }
    return changed;
  }

  count(): { lasting: number; scaffolding: number } {
    let [all, lasting] = [0, 0];
    for (let column = 0; column < this.heights.length; column++) {
      all += this.heights[column]!;
      lasting += this.lasting[column]!;
    }
    return { lasting, scaffolding: all - lasting };
  }
}

const EMPTY = { height: 0, lasting: 0 };
