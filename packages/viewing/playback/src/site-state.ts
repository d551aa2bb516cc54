import { gridSize, type Instance } from '@mound/model/core';
import type { PlanIndex } from './plan-index';
import { countWhile } from './timing';

/** The columns at one moment, numbered `y * width + x`. */
export class SiteState {
  readonly width: number;
  readonly depth: number;
  readonly heights: Uint16Array;
  /** How many of each column's blocks stay. Those above are scaffolding. */
  readonly permanent: Uint16Array;

  /** An empty site. */
  constructor(readonly instance: Instance) {
    ({ width: this.width, depth: this.depth } = gridSize(instance.heights));
    this.heights = new Uint16Array(this.width * this.depth);
    this.permanent = new Uint16Array(this.width * this.depth);
  }

  static finished(instance: Instance): SiteState {
    const site = new SiteState(instance);
    instance.heights.forEach((row, y) => site.heights.set(row, y * site.width));
    site.permanent.set(site.heights);
    return site;
  }

  /**
   * Sets the columns to match the agents' positions, and returns whether any changed. It takes one binary search a
   * column, so a jump costs as much as a step. A block that is being put down or taken up is not part of its column.
   */
  seek({ changes }: PlanIndex, positions: readonly number[]): boolean {
    let changed = false;
    for (const [column, history] of changes) {
      const count = countWhile(history.length, (each) => {
        const { agent, index, delivers } = history[each]!;
        return delivers ? positions[agent]! >= index + 1 : positions[agent]! > index;
      });
      const { height, permanent } = history[count - 1] ?? EMPTY;
      changed ||= this.heights[column] !== height || this.permanent[column] !== permanent;
      this.heights[column] = height;
      this.permanent[column] = permanent;
    }
    return changed;
  }

  count(): { permanent: number; scaffolding: number } {
    let [all, permanent] = [0, 0];
    for (let column = 0; column < this.heights.length; column++) {
      all += this.heights[column]!;
      permanent += this.permanent[column]!;
    }
    return { permanent, scaffolding: all - permanent };
  }
}

const EMPTY = { height: 0, permanent: 0 };
