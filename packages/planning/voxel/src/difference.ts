// Compares an instance's initial site with its target: which blocks can stay, and whether the rest can be done at all.
import {
  cellKey,
  cellsOf,
  extentOf,
  neighbour,
  showCell,
  type Cell,
  type PlacedBlock,
  type VoxelInstance,
} from '@mound/model/core';

export interface Difference {
  /** The blocks that are right already, and whose support can stay too. */
  readonly kept: ReadonlySet<PlacedBlock>;
  /** Those of them that could not be taken away and put back, since what they need does not stay. */
  readonly permanent: ReadonlySet<PlacedBlock>;
  readonly toRemove: readonly PlacedBlock[];
  readonly toPlace: readonly PlacedBlock[];
  /** A proof that no plan exists, if there is one. */
  readonly impossibility?: string;
}

const FLOOR = 'floor';
const cellOf = ([x, y, z]: PlacedBlock): Cell => ({ x, y, z });

/** The blocks of one arrangement, and what each needs. */
class Arrangement {
  private readonly cells = new Map<number, PlacedBlock>();
  private readonly grid: { width: number; depth: number };

  constructor(
    private readonly instance: VoxelInstance,
    blocks: readonly PlacedBlock[],
  ) {
    this.grid = extentOf(instance);
    for (const placed of blocks) {
      for (const cell of cellsOf(instance.palette, cellOf(placed), placed[3]))
        this.cells.set(cellKey(this.grid, cell), placed);
    }
  }

  at(cell: Cell): PlacedBlock | undefined {
    return this.cells.get(cellKey(this.grid, cell));
  }

  has(placed: PlacedBlock): boolean {
    return this.at(cellOf(placed))?.every((value, index) => value === placed[index]) ?? false;
  }

  /** The block that `placed` needs, `FLOOR` if that is the floor or it needs none, and undefined for air. */
  supportOf(placed: PlacedBlock): PlacedBlock | typeof FLOOR | undefined {
    const needs = this.instance.palette[placed[3]]?.needs;
    const cell = needs && neighbour(cellOf(placed), needs);
    return !cell || cell.z < 0 ? FLOOR : this.at(cell);
  }

  /**
   * Follows each block's chain of needs, and says how it ends: at the floor or a block that needs nothing, in air, in a
   * cycle, or at a block for which `stop` holds.
   */
  chainEnds(stop: (placed: PlacedBlock) => boolean): (placed: PlacedBlock) => 'floor' | 'air' | 'cycle' | 'stop' {
    const ends = new Map<PlacedBlock, 'floor' | 'air' | 'cycle' | 'stop'>();
    return (start) => {
      const chain: PlacedBlock[] = [];
      let at: PlacedBlock | typeof FLOOR | undefined = start;
      for (; at && at !== FLOOR && !ends.has(at) && !stop(at); at = this.supportOf(at)) {
        chain.push(at);
        ends.set(at, 'cycle');
      }
      const end = !at ? 'air' : at === FLOOR ? 'floor' : (ends.get(at) ?? 'stop');
      for (const placed of chain) ends.set(placed, end);
      return end;
    };
  }
}

export function differenceOf(instance: VoxelInstance): Difference {
  const { palette, target, initial = [] } = instance;
  const [before, after] = [new Arrangement(instance, initial), new Arrangement(instance, target)];
  // A block cannot be picked up while another needs it, so all that rests on a wrong block must go too.
  const endBefore = before.chainEnds((placed) => !after.has(placed));
  const kept = new Set(initial.filter((placed) => endBefore(placed) !== 'stop'));
  const isKept = (placed: PlacedBlock): boolean => before.has(placed) && kept.has(before.at(cellOf(placed))!);
  const toRemove = initial.filter((placed) => !kept.has(placed));
  const toPlace = target.filter((placed) => !isKept(placed));
  const permanent = new Set([...kept].filter((placed) => endBefore(placed) !== 'floor'));

  const name = (placed: PlacedBlock): string => `the ${palette[placed[3]]!.block} at ${showCell(cellOf(placed))}`;
  const [removalEnd, placementEnd] = [before.chainEnds(() => false), after.chainEnds(isKept)];
  const stuck = toRemove.find((placed) => removalEnd(placed) === 'cycle' && isInCycle(before, placed));
  const unsupported = toPlace.find((placed) => !after.supportOf(placed));
  const circular = toPlace.find((placed) => placementEnd(placed) === 'cycle');
  const impossibility =
    (unsupported &&
      `${name(unsupported)} needs a block ${palette[unsupported[3]]!.needs} of it, where the target has none`) ??
    (circular && `${name(circular)} rests on blocks that need each other, so none of them can be placed first`) ??
    (stuck && `${name(stuck)} is among blocks that need each other, so none of them can be picked up first`);
  return { kept, permanent, toRemove, toPlace, impossibility };
}

function isInCycle(arrangement: Arrangement, start: PlacedBlock): boolean {
  const seen = new Set<unknown>();
  let at = arrangement.supportOf(start);
  for (; at && at !== FLOOR && at !== start && !seen.has(at); at = arrangement.supportOf(at)) seen.add(at);
  return at === start;
}
