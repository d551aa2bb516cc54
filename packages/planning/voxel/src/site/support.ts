// Decides which blocks can be taken away so that the rest can still be built, each against a neighbour.
//
// Every loose cell has a rank, and a neighbour of lower rank that can carry it. The floor and blocks that stay have
// rank 0, so following lower ranks always leads to them. A part that floats has a root of rank 0, which goes last and is
// placed against scaffolding. Before a block goes, each neighbour that relied on it must find another way down.
import { AIR, KEPT, LOOSE, NO_CELL, type Site } from './site';

/** The most cells that a search for another way down visits. */
const SEARCH_LIMIT = 48;
/** Closer ranks than this could become equal by rounding. */
const LEAST_GAP = 1e-9;

const UNKNOWN = 0;
const REMOVABLE = 1;
const LOAD_BEARING = 2;

export class Support {
  /** Whether a block may go though others then float. They get roots of their own. */
  private mayDetach = false;
  private searchLimit = SEARCH_LIMIT;
  private readonly ranks: Float64Array;
  private readonly verdicts: Uint8Array;
  private readonly queue: number[] = [];
  private readonly parents: number[] = [];
  private readonly visits: Int32Array;
  private visit = 0;

  /** `reversed` says that the dismantling will be played backwards. If not, blocks may be left floating. */
  constructor(
    private readonly site: Site,
    private readonly reversed: boolean,
  ) {
    this.ranks = new Float64Array(site.grid.cellCount);
    this.verdicts = new Uint8Array(site.grid.cellCount);
    this.visits = new Int32Array(site.grid.cellCount);
    this.rank();
  }

  /** Gives up speed, and then economy, for when no block could be taken away otherwise. */
  relax(degree: 'none' | 'search-all' | 'detach'): void {
    this.searchLimit = degree === 'none' ? SEARCH_LIMIT : Infinity;
    this.mayDetach = degree === 'detach';
    this.rank();
  }

  /** Like `isRemovable`, but remembered until a neighbour goes, so it may be out of date. */
  seemsRemovable(first: number): boolean {
    const verdict = this.verdicts[first];
    return verdict === UNKNOWN ? this.isRemovable(first) : verdict === REMOVABLE;
  }

  isRemovable(first: number): boolean {
    const removable =
      !this.site.isNeeded(first) && (!this.reversed || this.mayDetach || this.supportOthers(first, false));
    this.verdicts[first] = removable ? REMOVABLE : LOAD_BEARING;
    return removable;
  }

  /** Whether a block has no neighbour to be placed against, so that an agent must bring one. */
  floats(first: number): boolean {
    return this.reversed && this.ranks[first] === 0 && this.against(first, NO_CELL) === NO_CELL;
  }

  /** The best neighbour to place a block against: one that stays, the agent's own `floor`, or one that goes late. */
  against(first: number, floor: number): number {
    const { site } = this;
    const needed = site.neededBy(first);
    if (needed !== first) return needed;
    const second = site.secondOf(first);
    let best = NO_CELL;
    let least = Infinity;
    for (const face of site.grid.faces) {
      const other = first + face;
      if (other === second || site.content[other] === AIR) continue;
      const cost = other === floor || site.role[other] !== LOOSE ? 0 : face === -1 ? LEAST_GAP : this.ranks[other]! + 1;
      if (cost < least) [best, least] = [other, cost];
    }
    return best;
  }

  /** Takes a removable block off the site. */
  remove(first: number): void {
    const { site } = this;
    const ranked = !this.reversed || this.supportOthers(first, true);
    const second = site.secondOf(first);
    site.remove(first);
    for (const face of site.grid.faces) {
      this.verdicts[site.firstOf(first + face)] = UNKNOWN;
      this.verdicts[site.firstOf(second + face)] = UNKNOWN;
    }
    if (!ranked) this.rank();
  }

  /** Ranks all loose cells afresh, by breadth-first search from what stays and then from the lowest floating blocks. */
  rank(): void {
    const { site, ranks } = this;
    const firsts = Array.from({ length: site.grid.height }, (_, level) => site.looseOn(level)).flat();
    for (const first of firsts) this.verdicts[first] = UNKNOWN;
    if (!this.reversed) return;
    for (const first of firsts) ranks[first] = ranks[site.secondOf(first)] = Infinity;
    const spread = (queue: number[]): void => {
      for (const cell of queue) {
        for (const face of site.grid.faces) {
          const other = cell + face;
          if (site.role[other] !== LOOSE || ranks[other] !== Infinity || !this.carries(cell, other)) continue;
          ranks[other] = ranks[cell]! + 1;
          queue.push(other);
        }
      }
    };
    const grounded = firsts.filter((first) => this.hasSupport(first, NO_CELL, NO_CELL));
    for (const first of grounded) ranks[first] = 1;
    spread(grounded);
    for (const first of firsts) {
      if (ranks[first] !== Infinity || site.neededBy(first) !== first) continue;
      ranks[first] = 0;
      spread([first]);
    }
  }

  /** Whether `cell` could be built on the strength of its neighbour `carrier` alone. Scaffolding does not count. */
  private carries(carrier: number, cell: number): boolean {
    const { site } = this;
    if (site.content[carrier] === AIR || site.role[carrier]! > KEPT) return false;
    const only = site.isSecond[cell] ? site.firstOf(cell) : site.neededBy(cell);
    return only === cell || only === carrier;
  }

  private hasSupport(cell: number, first: number, second: number): boolean {
    const { ranks } = this;
    for (const face of this.site.grid.faces) {
      const other = cell + face;
      if (other !== first && other !== second && ranks[other]! < ranks[cell]! && this.carries(other, cell)) return true;
    }
    return false;
  }

  /** Whether all that a block carries has another way down. With `rerank`, ranks are changed to take those ways. */
  private supportOthers(first: number, rerank: boolean): boolean {
    const { site, ranks } = this;
    const second = site.secondOf(first);
    for (let own = first; ; own = second) {
      for (const face of site.grid.faces) {
        const other = own + face;
        if (site.role[other] !== LOOSE || other === first || other === second || ranks[other]! <= ranks[own]!) continue;
        if (this.hasSupport(other, first, second)) continue;
        const end = this.findWayDown(other, first, second);
        if (end < 0 || (rerank && !this.lowerRanks(end))) return false;
      }
      if (own === second) return true;
    }
  }

  /** Searches around a block for a cell of at most its rank, which cannot rely on it. Gives its place in the queue. */
  private findWayDown(start: number, first: number, second: number): number {
    const { queue, parents, visits, ranks } = this;
    visits[start] = visits[first] = visits[second] = ++this.visit;
    queue[0] = start;
    parents[0] = -1;
    for (let head = 0, tail = 1; head < tail && head < this.searchLimit; head++) {
      const cell = queue[head]!;
      for (const face of this.site.grid.faces) {
        const other = cell + face;
        if (visits[other] === this.visit || !this.carries(other, cell)) continue;
        visits[other] = this.visit;
        queue[tail] = other;
        parents[tail++] = head;
        if (ranks[other]! <= ranks[first]!) return tail - 1;
      }
    }
    return -1;
  }

  /** Makes ranks rise along the way that was found. None gets higher, so what these cells carry stays supported. */
  private lowerRanks(end: number): boolean {
    const { queue, parents, ranks } = this;
    const way: number[] = [];
    for (let at = parents[end]!; at >= 0; at = parents[at]!) way.push(queue[at]!);
    const low = ranks[queue[end]!]!;
    const gap = (way.reduce((least, cell) => Math.min(least, ranks[cell]!), Infinity) - low) / (way.length + 1);
    way.forEach((cell, index) => (ranks[cell] = low + gap * (index + 1)));
    return gap > LEAST_GAP;
  }
}
