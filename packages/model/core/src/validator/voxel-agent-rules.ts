// Validates the voxel rules that concern one agent: where it stands, how far it reaches, and how long its actions take.
import { neighbour, sameCell, showCell, type Cell } from '../cells';
import { show } from '../checks';
import { REACH, type VoxelInstance } from '../voxel-instance';
import type { VoxelAction } from '../voxel-plan';
import { checkContinuity, checkLeaves } from './continuity';
import { InvalidPlanError, type Located } from './violation';

/** An agent's load during one trip. The kinds of the blocks that it brought are open until it delivers them. */
export interface TripLoad {
  brought: number;
  readonly pickedUp: Map<number, number>;
}

/** An action, with the positions that its agent's earlier actions imply. */
export interface ReplayedVoxelAction extends Located<VoxelAction> {
  /** The cell of the agent's feet at the start and at the end. */
  readonly from: Cell;
  readonly to: Cell;
  readonly load: TripLoad;
}

/** Hands each of an agent's steps to `visit`, and throws at the first that breaks a rule. */
export function checkVoxelActions(
  instance: VoxelInstance,
  agent: number,
  actions: readonly VoxelAction[],
  visit: (step: ReplayedVoxelAction) => void,
): void {
  let from: Cell = { x: 0, y: 0, z: 0 };
  let load: TripLoad = { brought: 0, pickedUp: new Map() };
  let carried = 0;

  for (const [index, action] of actions.entries()) {
    checkContinuity(actions, agent, index);
    const at = { agent, index, action };
    if (action.type === 'enter') {
      from = cellOnGrid(instance, { x: action.x, y: action.y, z: 0 }, at);
      if (!Number.isInteger(action.carrying) || action.carrying < 0) {
        throw new InvalidPlanError(
          'format',
          `carrying must be the number of blocks brought, not ${show(action.carrying)}`,
          at,
        );
      }
      carried = action.carrying;
      load = { brought: carried, pickedUp: new Map() };
    }
    if ((action.type === 'enter' || action.type === 'leave') && !onBorder(instance, from)) {
      throw new InvalidPlanError('border', `(${from.x}, ${from.y}) is no border cell`, at);
    }
    const step = { agent, index, action, from, to: destination(instance, from, at), load };
    checkDuration(instance, step, carried);
    if (action.type === 'deliver') carried--;
    if (action.type === 'pick_up') carried++;
    if (carried > instance.capacity) {
      throw new InvalidPlanError('load', `it carries ${carried} blocks, and the capacity is ${instance.capacity}`, at);
    }
    visit(step);
    from = step.to;
  }
  checkLeaves(actions, agent);
}

export function onBorder({ size: [width, depth] }: VoxelInstance, { x, y }: Cell): boolean {
  return x <= 0 || y <= 0 || x >= width - 1 || y >= depth - 1;
}

function cellOnGrid({ size: [width, depth] }: VoxelInstance, { x, y, z }: Cell, at: Located): Cell {
  if (!([x, y, z].every(Number.isSafeInteger) && x >= 0 && y >= 0 && z >= 0 && x < width && y < depth)) {
    throw new InvalidPlanError('format', `${showCell({ x, y, z })} is no cell of the ${width} × ${depth} grid`, at);
  }
  return { x, y, z };
}

function destination(instance: VoxelInstance, from: Cell, at: Located<VoxelAction>): Cell {
  const { action } = at;
  if (action.type !== 'move' && action.type !== 'deliver' && action.type !== 'pick_up') return from;
  const cell = cellOnGrid(instance, action, at);
  const [dx, dy, dz] = [cell.x - from.x, cell.y - from.y, cell.z - from.z];
  if (action.type === 'move') {
    if (Math.abs(dx) + Math.abs(dy) !== 1) {
      throw new InvalidPlanError('adjacency', `${showCell(cell)} is in no column next to ${showCell(from)}`, at);
    }
    if (Math.abs(dz) > 1) throw new InvalidPlanError('step', `${showCell(cell)} is ${Math.abs(dz)} levels away`, at);
    return cell;
  }
  if (dx ** 2 + dy ** 2 + (dz - 1) ** 2 > REACH ** 2) {
    throw new InvalidPlanError('reach', `${showCell(cell)} is out of reach from ${showCell(from)}`, at);
  }
  if (action.type === 'deliver') return sameCell(cell, from) ? neighbour(from, 'up') : from;
  return sameCell(cell, neighbour(from, 'down')) ? cell : from;
}

function checkDuration({ durations }: VoxelInstance, step: ReplayedVoxelAction, carried: number): void {
  const { action, from, to } = step;
  if (action.type === 'wait') return;
  const move = carried > 0 ? 'moveBlock' : 'moveEmpty';
  const base = durations[action.type === 'move' ? move : action.type === 'pick_up' ? 'pickUp' : action.type];
  const duration = base + (durations.perLevel ?? 0) * from.z + (to.z > from.z ? (durations.climb ?? 0) : 0);
  if (action.end - action.start !== duration) {
    throw new InvalidPlanError('duration', `it takes ${action.end - action.start}, not ${duration}`, step);
  }
}
