// Validates the voxel rules that depend on the shared site: room, footing, sight, support, collisions and the result.
import { cellKey, FACE_NAMES, isFace, neighbour, sameCell, showCell, type Cell } from '../cells';
import { show } from '../checks';
import { entryOf, extentOf, type Extent } from '../structure';
import { cellsOf, SCAFFOLDING, type VoxelInstance } from '../voxel-instance';
import type { VoxelAction } from '../voxel-plan';
import { InvalidPlanError } from './violation';
import { onBorder, type ReplayedVoxelAction } from './voxel-agent-rules';

interface StandingBlock {
  readonly block: number;
  readonly first: Cell;
}

type Delivery = Extract<VoxelAction, { type: 'deliver' }>;

/** The site during a replay. Conditions are judged when an action begins, and its effect shows when it ends. */
export class ReplaySite {
  private readonly extent: Extent;
  private readonly blocks = new Map<number, StandingBlock>();
  /** For each cell, the action that held it last, and of those that leaned on it the one that ends last. */
  private readonly holders = new Map<number, ReplayedVoxelAction>();
  private readonly leaners = new Map<number, ReplayedVoxelAction>();

  constructor(private readonly instance: VoxelInstance) {
    this.extent = extentOf(instance);
    for (const [x, y, z, block] of instance.initial ?? []) this.put({ x, y, z }, block);
  }

  begin(step: ReplayedVoxelAction): void {
    const { action, from, to } = step;
    const vertical = from.x === to.x && from.y === to.y;
    const ends = vertical ? [from.z < to.z ? from : to] : [from, to];
    const top = Math.max(from.z, to.z) + 1;
    for (const { x, y, z: feet } of ends) {
      for (let z = feet; z <= top; z++) {
        const cell = { x, y, z };
        const dugOut = action.type === 'pick_up' && z < from.z;
        if (!dugOut && !this.isAir(cell)) throw new InvalidPlanError('room', `${showCell(cell)} is not air`, step);
        this.hold(cell, step);
      }
      const floor = { x, y, z: feet - 1 };
      if (!this.isCube(floor)) throw new InvalidPlanError('footing', `${showCell(floor)} is no cube to stand on`, step);
      this.lean(floor, step);
    }
    if (action.type === 'deliver') this.beginDelivery(step, action);
    else if (action.type === 'pick_up') this.beginPickUp(step, action);
  }

  finish(steps: readonly ReplayedVoxelAction[]): void {
    for (const { action } of steps) {
      if (action.type === 'deliver') this.put(action, action.block ?? SCAFFOLDING);
      if (action.type !== 'pick_up') continue;
      for (const cell of this.filled(action, this.at(action)!.block)) this.blocks.delete(cellKey(this.extent, cell));
    }
  }

  checkTarget(): void {
    const { palette, target } = this.instance;
    const surplus = new Map(this.blocks);
    for (const [x, y, z, block] of target) {
      const cell = { x, y, z };
      const found = this.at(cell);
      if (found?.block !== block || !sameCell(found.first, cell)) {
        const name = found ? entryOf(palette, found.block).block : 'air';
        throw new InvalidPlanError('target', `${showCell(cell)} ends as ${name}, not ${palette[block]!.block}`);
      }
      for (const each of this.filled(cell, block)) surplus.delete(cellKey(this.extent, each));
    }
    const [left] = surplus.values();
    if (left) throw new InvalidPlanError('target', `a block is left at ${showCell(left.first)}`);
  }

  private beginDelivery(step: ReplayedVoxelAction, action: Delivery): void {
    const { palette } = this.instance;
    const { against } = action;
    const block = action.block ?? SCAFFOLDING;
    if (block !== SCAFFOLDING && !(Number.isInteger(block) && palette[block])) {
      throw new InvalidPlanError('format', `the palette has no block ${JSON.stringify(block)}`, step);
    }
    if (!isFace(against))
      throw new InvalidPlanError(
        'format',
        `against must be one of ${FACE_NAMES.join(', ')}, not ${show(against)}`,
        step,
      );
    const entry = entryOf(palette, block);
    if (entry.fixture && step.to.z > step.from.z) {
      throw new InvalidPlanError('footing', `${entry.block} is a fixture, which makes no pillar`, step);
    }
    for (const cell of this.filled(action, block)) {
      if (onBorder(this.instance, cell))
        throw new InvalidPlanError('border', `${showCell(cell)} is on the border`, step);
      if (cell.z >= this.extent.height) {
        throw new InvalidPlanError('ceiling', `${showCell(cell)} is above the highest cell of the structure`, step);
      }
      if (!this.isAir(cell)) throw new InvalidPlanError('cell', `${showCell(cell)} is not air`, step);
    }
    this.workOn(action, block, step);
    if (entry.needs && entry.needs !== against) {
      throw new InvalidPlanError('needs', `${entry.block} must be placed against ${entry.needs}, not ${against}`, step);
    }
    const support = neighbour(action, against);
    if (this.isAir(support)) {
      throw new InvalidPlanError('support', `${showCell(support)} has no block to place it against`, step);
    }
    this.lean(support, step);

    const { load } = step;
    const spare = load.pickedUp.get(block) ?? 0;
    if (spare > 0) load.pickedUp.set(block, spare - 1);
    else if (load.brought-- <= 0) throw new InvalidPlanError('load', `it holds no ${entry.block}`, step);
  }

  private beginPickUp(step: ReplayedVoxelAction, first: Cell): void {
    const found = this.at(first);
    if (!found || !sameCell(found.first, first)) {
      const why = found ? "is a block's second cell" : 'holds no block';
      throw new InvalidPlanError('cell', `${showCell(first)} ${why}`, step);
    }
    this.workOn(first, found.block, step);
    for (const cell of this.filled(first, found.block)) {
      for (const face of FACE_NAMES) {
        const other = this.at(neighbour(cell, face));
        const needs = other && this.instance.palette[other.block]?.needs;
        if (needs && sameCell(neighbour(other.first, needs), cell)) {
          throw new InvalidPlanError('needs', `the block at ${showCell(other.first)} needs this one`, step);
        }
      }
    }
    const { pickedUp } = step.load;
    pickedUp.set(found.block, (pickedUp.get(found.block) ?? 0) + 1);
  }

  /** What a delivery and a pick-up share: the block's first cell must be in sight, and its cells are held. */
  private workOn(first: Cell, block: number, step: ReplayedVoxelAction): void {
    if (!this.isInSight(neighbour(step.from, 'up'), first)) {
      throw new InvalidPlanError('sight', `no shortest way through air leads to ${showCell(first)}`, step);
    }
    // The block of a pillar lies within the cells that the body holds already.
    if (step.from.z === step.to.z) for (const cell of this.filled(first, block)) this.hold(cell, step);
  }

  private isInSight(from: Cell, cell: Cell): boolean {
    return (['x', 'y', 'z'] as const).some((axis) => {
      if (from[axis] === cell[axis]) return false;
      const next = { x: from.x, y: from.y, z: from.z };
      next[axis] += Math.sign(cell[axis] - from[axis]);
      return sameCell(next, cell) || (this.isAir(next) && this.isInSight(next, cell));
    });
  }

  private hold(cell: Cell, step: ReplayedVoxelAction): void {
    this.refuseIfBusy(this.holders, 'holds', cell, step);
    this.refuseIfBusy(this.leaners, 'leans on', cell, step);
    this.holders.set(cellKey(this.extent, cell), step);
  }

  private lean(cell: Cell, step: ReplayedVoxelAction): void {
    this.refuseIfBusy(this.holders, 'changes', cell, step);
    const key = cellKey(this.extent, cell);
    if (step.action.end > (this.leaners.get(key)?.action.end ?? 0)) this.leaners.set(key, step);
  }

  private refuseIfBusy(users: typeof this.holders, verb: string, cell: Cell, step: ReplayedVoxelAction): void {
    const user = users.get(cellKey(this.extent, cell));
    if (user && user.action.end > step.action.start) {
      throw new InvalidPlanError('collision', `agent ${user.agent} ${verb} ${showCell(cell)}`, step);
    }
  }

  private put(first: Cell, block: number): void {
    for (const cell of this.filled(first, block)) this.blocks.set(cellKey(this.extent, cell), { block, first });
  }

  private filled(first: Cell, block: number): Cell[] {
    return cellsOf(this.instance.palette, first, block);
  }

  private at(cell: Cell): StandingBlock | undefined {
    return this.blocks.get(cellKey(this.extent, cell));
  }

  private isAir(cell: Cell): boolean {
    return cell.z >= 0 && !this.at(cell);
  }

  private isCube(cell: Cell): boolean {
    const found = this.at(cell);
    return cell.z < 0 || (found !== undefined && !this.instance.palette[found.block]?.fixture);
  }
}
