// The site as it will be once all the trips planned so far are over. `Reservations` knows when each cell gets there.
import { FACES, SCAFFOLDING, type Face, type PaletteEntry, type PlacedBlock } from '@mound/model/core';
import type { Grid } from './grid';

/** What a cell holds. */
export const AIR = 0;
export const CUBE = 1;
export const FIXTURE = 2;

/** What is to become of a block. The floor, and blocks that could not be put back, are `PERMANENT`. */
export const PERMANENT = 0;
/** To be taken away. */
export const LOOSE = 1;
/** To stay, unless it is in the way of a loose block. */
export const KEPT = 2;
/** Scaffolding that the current trip takes away again. */
export const TEMPORARY = 3;
/** Scaffolding that outlasts its trip. */
export const STAIRS = 4;

export const NO_CELL = -1;

export class Site {
  readonly content: Uint8Array;
  readonly role: Uint8Array;
  /** Whether a cell is the second of a block that spans two. */
  readonly isSecond: Uint8Array;
  readonly block: Int32Array;
  /** How many ways in use stand or lean on each block. It cannot be taken away while there is one. */
  readonly pins: Uint16Array;
  /** How many ways over stairs pass through each cell. */
  readonly passages: Uint16Array;
  /** For each cell, how many loose blocks need it, and how many others. */
  private readonly looseDependants: Uint8Array;
  private readonly otherDependants: Uint8Array;
  /** By index into the palette, the offsets of the cells that a block needs and spans, or 0. */
  private readonly needs: readonly number[];
  private readonly spans: readonly number[];

  /** The first cells of the loose blocks on each level, among cells that held one earlier. */
  private readonly levels: number[][];
  looseCount = 0;
  private keptCount = 0;

  constructor(
    readonly grid: Grid,
    private readonly palette: readonly PaletteEntry[],
    blocks: readonly PlacedBlock[],
    roleOf: (cell: number) => number,
  ) {
    const { cellCount, extent } = grid;
    this.content = new Uint8Array(cellCount);
    this.role = new Uint8Array(cellCount);
    this.isSecond = new Uint8Array(cellCount);
    this.block = new Int32Array(cellCount);
    this.pins = new Uint16Array(cellCount);
    this.passages = new Uint16Array(cellCount);
    this.looseDependants = new Uint8Array(cellCount);
    this.otherDependants = new Uint8Array(cellCount);
    const offsetOf = (face: Face | undefined): number => (face ? grid.offset(FACES[face]) : 0);
    this.needs = palette.map(({ needs }) => offsetOf(needs));
    this.spans = palette.map(({ spans }) => offsetOf(spans));
    this.levels = Array.from({ length: grid.height }, () => []);

    for (let x = 0; x < extent.width; x++) {
      for (let y = 0; y < extent.depth; y++) this.content[grid.index(x, y, -1)] = CUBE;
    }
    for (const [x, y, z, block] of blocks) this.put(grid.index(x, y, z), block, roleOf(grid.index(x, y, z)));
  }

  get hasKeptBlocks(): boolean {
    return this.keptCount > 0;
  }

  /** The cell that the block at `first` needs, or `first` if it needs none. */
  neededBy(first: number): number {
    const block = this.block[first]!;
    return block === SCAFFOLDING ? first : first + this.needs[block]!;
  }

  /** The second cell of the block at `first`, or `first` if it has only one. */
  secondOf(first: number): number {
    const block = this.block[first]!;
    return block === SCAFFOLDING ? first : first + this.spans[block]!;
  }

  firstOf(cell: number): number {
    return this.isSecond[cell] ? cell - this.spans[this.block[cell]!]! : cell;
  }

  isNeeded(first: number): boolean {
    return this.looseDependants[first]! + this.looseDependants[this.secondOf(first)]! > 0;
  }

  isPinned(first: number): boolean {
    return this.pins[first]! + this.pins[this.secondOf(first)]! > 0;
  }

  /** Scaffolding in a cell that some block needs could never be picked up. Whether the cell is air is not checked. */
  allowsScaffolding(cell: number): boolean {
    const { grid } = this;
    return (
      this.looseDependants[cell]! + this.otherDependants[cell]! === 0 &&
      grid.borderDistance(cell) > 0 &&
      grid.z(cell) < grid.height
    );
  }

  put(first: number, block: number, role: number): void {
    this.block[first] = block;
    const second = this.secondOf(first);
    this.block[second] = block;
    this.content[first] = this.content[second] = block !== SCAFFOLDING && this.palette[block]!.fixture ? FIXTURE : CUBE;
    this.role[first] = this.role[second] = role;
    if (second !== first) this.isSecond[second] = 1;
    this.count(first, 1);
    if (role === LOOSE) this.levels[this.grid.z(first)]!.push(first);
  }

  remove(first: number): void {
    const second = this.secondOf(first);
    this.count(first, -1);
    this.content[first] = this.content[second] = AIR;
    this.role[first] = this.role[second] = PERMANENT;
    this.isSecond[second] = 0;
  }

  /** Makes a kept block loose, with the kept blocks that need it. Returns their first cells. */
  loosen(cell: number): number[] {
    if (this.role[cell] !== KEPT) return [];
    const first = this.firstOf(cell);
    const block = this.block[first]!;
    this.remove(first);
    this.put(first, block, LOOSE);
    const dependants = [first, this.secondOf(first)].flatMap((own) =>
      this.grid.faces
        .map((face) => own + face)
        .filter((other) => this.role[other] === KEPT && !this.isSecond[other] && this.neededBy(other) === own),
    );
    return [first, ...dependants.flatMap((other) => this.loosen(other))];
  }

  /** The first cells of the loose blocks on a level. */
  looseOn(level: number): readonly number[] {
    return (this.levels[level] = this.levels[level]!.filter((cell) => this.role[cell] === LOOSE));
  }

  /** The highest level with a loose block's first cell, or -1. */
  topLevel(): number {
    let level = this.levels.length - 1;
    while (level >= 0 && !this.levels[level]!.some((cell) => this.role[cell] === LOOSE)) this.levels[level--] = [];
    return level;
  }

  private count(first: number, change: number): void {
    const loose = this.role[first] === LOOSE;
    const needed = this.neededBy(first);
    if (needed !== first) (loose ? this.looseDependants : this.otherDependants)[needed]! += change;
    if (loose) this.looseCount += change;
    if (this.role[first] === KEPT) this.keptCount += change;
  }
}
