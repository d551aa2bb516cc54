// What an agent reaches from where it stands: cells near its head, to which a shortest way leads through air.
import { REACH, sameCell, type Cell } from '@mound/model/core';
import type { Reservations } from './reservations';
import { AIR, LOOSE, NO_CELL, type Site } from './site';
import type { Support } from './support';

const RANGE = Array.from({ length: 2 * REACH + 1 }, (_, index) => index - REACH);
const steps = ({ x, y, z }: Cell): number => Math.abs(x) + Math.abs(y) + Math.abs(z);

/** The offsets from the head that are in reach, the head's own first. Each comes after those on the ways to it. */
const OFFSETS: readonly Cell[] = RANGE.flatMap((x) => RANGE.flatMap((y) => RANGE.map((z) => ({ x, y, z }))))
  .filter(({ x, y, z }) => x * x + y * y + z * z <= REACH * REACH)
  .sort((a, b) => steps(a) - steps(b));
const COUNT = OFFSETS.length;
const STEPS_FROM_FLOOR = Uint8Array.from(OFFSETS, (offset) => steps({ ...offset, z: offset.z + 2 }));
const RISES = Int8Array.from(OFFSETS, ({ z }) => z);

/** For each offset, the one that is a step nearer to the head along each axis, or `COUNT`, which is never open. */
const [NEARER_X, NEARER_Y, NEARER_Z] = (['x', 'y', 'z'] as const).map((axis) =>
  Uint16Array.from(OFFSETS, (offset) => {
    const nearer: Cell = { ...offset, [axis]: offset[axis] - Math.sign(offset[axis]) };
    return offset[axis] === 0 ? COUNT : OFFSETS.findIndex((other) => sameCell(other, nearer));
  }),
) as [Uint16Array, Uint16Array, Uint16Array];

export class Arm {
  /** From the last `survey`: how many blocks it found, the sum of their values, and whether `wanted` was among them. */
  count = 0;
  value = 0;
  foundWanted = false;

  private readonly offsets: Int32Array;
  private readonly indices: Map<number, number>;
  /** From the last `look`, for each offset: from when the arm can go through it. */
  private readonly openFrom = new Float64Array(COUNT + 1).fill(Infinity);
  private readonly open = new Uint8Array(COUNT + 1);
  private head = NO_CELL;

  constructor(
    private readonly site: Site,
    private readonly support: Support,
    private readonly reservations: Reservations,
    /** The longest strut that a survey counts on for a floating block. */
    private readonly strutLength: number,
  ) {
    this.offsets = Int32Array.from(OFFSETS, (offset) => site.grid.offset(offset));
    this.indices = new Map(Array.from(this.offsets, (offset, index) => [offset, index]));
    this.openFrom[0] = 0;
    this.open[0] = 1;
  }

  /** Finds the lines of sight from a stance. `visit` gets each loose block in sight, and when it can be picked up. */
  look(stance: number, visit?: (first: number, ready: number) => void): void {
    const { offsets, openFrom } = this;
    const { content, role, isSecond } = this.site;
    const { changedUntil, usedUntil } = this.reservations;
    const head = (this.head = stance + 1);
    for (let index = 1; index < COUNT; index++) {
      const seen = Math.min(openFrom[NEARER_X[index]!]!, openFrom[NEARER_Y[index]!]!, openFrom[NEARER_Z[index]!]!);
      const cell = head + offsets[index]!;
      openFrom[index] = Infinity;
      if (seen === Infinity) continue;
      if (content[cell] === AIR) openFrom[index] = Math.max(seen, changedUntil[cell]!);
      else if (visit && role[cell] === LOOSE && !isSecond[cell]) visit(cell, Math.max(seen, usedUntil[cell]!));
    }
  }

  /** After `look`: the cells between the head and `cell` on the line of sight that is clear soonest, if there is one. */
  sightTo(cell: number): number[] | undefined {
    const { openFrom } = this;
    const way: number[] = [];
    for (let index = this.indices.get(cell - this.head); index;) {
      const [x, y, z] = [NEARER_X[index]!, NEARER_Y[index]!, NEARER_Z[index]!];
      const level = openFrom[x]! <= openFrom[y]! ? x : y;
      index = openFrom[z]! < openFrom[level]! ? z : level;
      if (openFrom[index] === Infinity) break;
      if (index === 0) return way;
      way.push(this.head + this.offsets[index]!);
    }
    return undefined;
  }

  /**
   * Estimates what could be picked up from a stance by `time`: the loose blocks at level `lowest` or above that are in
   * sight, or will be once those before them are gone. `values` has the worth of a block on each level.
   */
  survey(stance: number, time: number, lowest: number, values: Float64Array, wanted: number): void {
    const { offsets, open, site, support } = this;
    const { content, role, isSecond, pins } = site;
    const { changedUntil, usedUntil } = this.reservations;
    const head = stance + 1;
    const headLevel = site.grid.z(head);
    let count = 0;
    let value = 0;
    this.foundWanted = false;
    for (let index = 1; index < COUNT; index++) {
      open[index] = 0;
      if (!(open[NEARER_X[index]!]! | open[NEARER_Y[index]!]! | open[NEARER_Z[index]!]!)) continue;
      const cell = head + offsets[index]!;
      if (cell === stance - 1) continue;
      if (content[cell] === AIR) {
        if (changedUntil[cell]! <= time) open[index] = 1;
        continue;
      }
      const level = headLevel + RISES[index]!;
      if (role[cell] !== LOOSE || level < lowest || usedUntil[cell]! > time || pins[cell] || isSecond[cell]) continue;
      if (!support.seemsRemovable(cell)) continue;
      if (support.floats(cell) && STEPS_FROM_FLOOR[index]! > 1 + this.strutLength) continue;

      open[index] = 1;
      count++;
      value += values[level]!;
      if (cell === wanted) this.foundWanted = true;
    }
    this.count = count;
    this.value = value;
  }
}
