// A plan, indexed so that any moment of it can be looked up without replaying what came before.
import { ACTION_TYPES, cellKey, cellsOf, SCAFFOLDING, stepsOf, structureOf } from '@mound/model/core';
import type { AnyInstance, Cell, Extent, Step, Structure } from '@mound/model/core';
import { unpackPlan, type PackedPlan } from './packing';
import type { Timing } from './timing';

/** Indices into core's `ACTION_TYPES`. */
export const ActionKind = { enter: 0, move: 1, deliver: 2, pickUp: 3, wait: 4, leave: 5 } as const;

/** Stands for no block, wherever an index into the palette or `SCAFFOLDING` is expected. */
export const NOTHING = -2;

/** One agent's actions. */
export interface Track extends Timing {
  readonly instance: AnyInstance;
  readonly kind: Uint8Array;
  /** The cell of its feet when each action ends. */
  readonly x: Uint16Array;
  readonly y: Uint16Array;
  readonly z: Uint16Array;
  /** The cell that a delivery or a pick-up works on. */
  readonly cellX: Uint16Array;
  readonly cellY: Uint16Array;
  readonly cellZ: Uint16Array;
  /** The direction in which it moves or works, in quarter turns from east towards south. */
  readonly heading: Float32Array;
  /** How many blocks it holds, with the one that it is putting down or taking up. */
  readonly load: Uint16Array;
  /** The block that it puts down or takes up. Otherwise the next that it will deliver, or `NOTHING` without a load. */
  readonly cargo: Int32Array;
}

/** A delivery to a cell, or a pick-up from it. */
export interface CellChange {
  readonly agent: number;
  readonly index: number;
  readonly end: number;
  /** What the cell holds afterwards. */
  content: number;
}

/** All that happens in one cell. */
export interface CellHistory extends Cell {
  /** What it holds at the start. */
  initial: number;
  readonly changes: CellChange[];
}

export interface PlanIndex {
  readonly plan: PackedPlan;
  readonly structure: Structure;
  readonly tracks: readonly Track[];
  /** For each cell that ever holds a block, by `cellKey`. */
  readonly histories: ReadonlyMap<number, CellHistory>;
}

/** What a cell holds, as one number. 0 is air. A block that spans two cells gives the second the next number. */
export function contentOf(block: number, part = 0): number {
  return 2 * (block - NOTHING) + part;
}

export function blockOf(content: number): number {
  return (content >> 1) + NOTHING;
}

export function isSecondCell(content: number): boolean {
  return (content & 1) === 1;
}

/** The plan must be valid, or come from `playablePart`. */
export function indexPlan(plan: PackedPlan): PlanIndex {
  const structure = structureOf(plan.instance);
  const steps = stepsOf(unpackPlan(plan));
  const tracks = steps.map((own) => trackOf(own, plan.instance, structure));
  const histories = historiesOf(steps, structure);
  for (const history of histories.values()) markScaffolding(history, plan.instance, tracks);
  for (const track of tracks) fillCargo(track);
  return { plan, structure, tracks, histories };
}

function trackOf(steps: readonly Step[], instance: AnyInstance, { width, depth }: Extent): Track {
  const count = steps.length;
  const track: Track = {
    instance,
    begun: count,
    start: new Float64Array(count),
    end: new Float64Array(count),
    kind: new Uint8Array(count),
    x: new Uint16Array(count),
    y: new Uint16Array(count),
    z: new Uint16Array(count),
    cellX: new Uint16Array(count),
    cellY: new Uint16Array(count),
    cellZ: new Uint16Array(count),
    heading: new Float32Array(count),
    load: new Uint16Array(count),
    cargo: new Int32Array(count),
  };
  let [heading, load] = [0, 0];
  const inwards = ({ x, y }: Cell): number =>
    x === 0 ? 0 : y === 0 ? 1 : x === width - 1 ? 2 : y === depth - 1 ? 3 : 0;
  steps.forEach(({ type, start, end, from, to, cell = to, block = NOTHING, brings }, index) => {
    const [dx, dy] = [cell.x - from.x, cell.y - from.y];
    if (type === 'enter') heading = inwards(to);
    else if (type === 'leave') heading = (inwards(to) + 2) % 4;
    else if (dx !== 0 || dy !== 0) heading = (Math.atan2(dy, dx) / (Math.PI / 2) + 4) % 4;
    if (brings) load = [...brings.values()].reduce((sum, each) => sum + each, 0);
    if (type === 'pick_up') load++;
    track.start[index] = start;
    track.end[index] = end;
    track.kind[index] = ACTION_TYPES.indexOf(type);
    [track.x[index], track.y[index], track.z[index]] = [to.x, to.y, to.z];
    [track.cellX[index], track.cellY[index], track.cellZ[index]] = [cell.x, cell.y, cell.z];
    track.cargo[index] = block;
    track.heading[index] = heading;
    track.load[index] = load;
    if (type === 'deliver') load--;
  });
  return track;
}

function historiesOf(steps: readonly Step[][], structure: Structure): Map<number, CellHistory> {
  const { palette, initial } = structure;
  const histories = new Map<number, CellHistory>();
  const historyOf = (cell: Cell): CellHistory => {
    const key = cellKey(structure, cell);
    if (!histories.has(key)) histories.set(key, { x: cell.x, y: cell.y, z: cell.z, initial: 0, changes: [] });
    return histories.get(key)!;
  };
  for (const [x, y, z, block] of initial) {
    cellsOf(palette, { x, y, z }, block).forEach((cell, part) => (historyOf(cell).initial = contentOf(block, part)));
  }
  steps.forEach((own, agent) =>
    own.forEach(({ type, end, cell: first, block }, index) => {
      if (!first) return;
      cellsOf(palette, first, block!).forEach((cell, part) =>
        historyOf(cell).changes.push({ agent, index, end, content: type === 'deliver' ? contentOf(block!, part) : 0 }),
      );
    }),
  );
  for (const { changes } of histories.values()) changes.sort((a, b) => a.end - b.end);
  return histories;
}

/**
 * A cube that is put down and taken up again serves as scaffolding, and is shown so whatever it is made of. So does one
 * above its column's target, which a plan that is cut off may never take up.
 */
function markScaffolding({ x, y, z, changes }: CellHistory, instance: AnyInstance, tracks: readonly Track[]): void {
  const [palette, isSurplus] =
    instance.rules === 'voxel' ? [instance.palette, false] : [[], z >= instance.heights[y]![x]!];
  for (let at = 0; at < changes.length - Number(!isSurplus); at++) {
    const delivery = changes[at]!;
    const entry = palette[blockOf(delivery.content)];
    if (delivery.content === 0 || entry?.fixture || entry?.spans) continue;
    delivery.content = contentOf(SCAFFOLDING);
    for (const { agent, index } of changes.slice(at, at + 2)) tracks[agent]!.cargo[index] = SCAFFOLDING;
  }
}

function fillCargo({ begun, kind, load, cargo }: Track): void {
  for (let index = begun - 1, next = SCAFFOLDING; index >= 0; index--) {
    if (kind[index] === ActionKind.leave) next = SCAFFOLDING;
    if (kind[index] === ActionKind.deliver) next = cargo[index]!;
    else if (kind[index] !== ActionKind.pickUp && load[index]! > 0) cargo[index] = next;
  }
}
