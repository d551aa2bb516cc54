// A compact encoding of plans for the page: one or two small numbers for each action, a twentieth of the JSON.
import { ACTION_TYPES, FACE_NAMES, isVoxelPlan, REACH, SCAFFOLDING } from '@mound/model/core';
import type { Action, AnyInstance, AnyPlan, Cell, Plan, VoxelAction } from '@mound/model/core';

export interface PackedPlan extends Omit<Plan, 'version' | 'instance' | 'agents'> {
  readonly version: AnyPlan['version'];
  readonly instance: AnyInstance;
  /**
   * An action is its duration, type and direction in one number. An `enter` is followed by its start, x and y. Under
   * voxel rules the direction is the offset to a cell, an `enter` adds its load, and a delivery its block and face.
   */
  readonly agents: readonly (readonly number[])[];
}

/** East, south, west and north. */
const DX = [1, 0, -1, 0] as const;
const DY = [0, 1, 0, -1] as const;

const DIRECTIONS = 4;
const CODES = DIRECTIONS * ACTION_TYPES.length;

/** No action names a cell further than this from the agent's feet, along any axis. */
const FURTHEST = REACH + 1;
const SPAN = 2 * FURTHEST + 1;
const OFFSETS = SPAN ** 3;
const VOXEL_CODES = OFFSETS * ACTION_TYPES.length;

function directionOf(dx: number, dy: number): number {
  return dx === 0 ? 2 - dy : 1 - dx;
}

/** The plan must be valid, or come from `playablePart`. */
export function packPlan(plan: AnyPlan): PackedPlan {
  const agents = isVoxelPlan(plan)
    ? plan.agents.map(({ actions }) => packVoxelActions(actions))
    : plan.agents.map(({ actions }) => packActions(actions));
  return { ...plan, agents };
}

export function unpackPlan(packed: PackedPlan): AnyPlan {
  const unpack = packed.instance?.rules === 'voxel' ? unpackVoxelActions : unpackActions;
  return { ...packed, agents: packed.agents.map((codes) => ({ actions: unpack(codes) })) } as AnyPlan;
}

function packActions(actions: readonly Action[]): number[] {
  const codes: number[] = [];
  let at = { x: 0, y: 0 };
  for (const action of actions) {
    const code = (action.end - action.start) * CODES + ACTION_TYPES.indexOf(action.type) * DIRECTIONS;
    if (action.type === 'enter') codes.push(code + Number(action.carrying), action.start, action.x, action.y);
    else if (action.type === 'wait' || action.type === 'leave' || !('x' in action)) codes.push(code);
    else codes.push(code + directionOf(action.x - at.x, action.y - at.y));
    if (action.type === 'enter' || action.type === 'move') at = action;
  }
  return codes;
}

function unpackActions(codes: readonly number[]): Action[] {
  const actions: Action[] = [];
  let [x, y, end] = [0, 0, 0];
  for (let next = 0; next < codes.length;) {
    const code = codes[next++]!;
    const type = ACTION_TYPES[Math.floor((code % CODES) / DIRECTIONS)]!;
    const direction = code % DIRECTIONS;
    const start = type === 'enter' ? codes[next++]! : end;
    end = start + Math.floor(code / CODES);
    if (type === 'enter') {
      [x, y] = [codes[next++]!, codes[next++]!];
      actions.push({ type, start, end, x, y, carrying: direction === 1 });
    } else if (type === 'wait' || type === 'leave') {
      actions.push({ type, start, end });
    } else {
      const action = { type, start, end, x: x + DX[direction]!, y: y + DY[direction]! };
      actions.push(action);
      if (type === 'move') ({ x, y } = action);
    }
  }
  return actions;
}

/** Where an agent's feet are after an action. Only its own cell and the one below can lift or lower it. */
export function feetAfter(action: VoxelAction, at: Cell): Cell {
  if (action.type === 'enter') return { x: action.x, y: action.y, z: 0 };
  if (action.type === 'move') return action;
  if ((action.type !== 'deliver' && action.type !== 'pick_up') || action.x !== at.x || action.y !== at.y) return at;
  if (action.type === 'deliver') return action.z === at.z ? { x: at.x, y: at.y, z: at.z + 1 } : at;
  return action.z === at.z - 1 ? action : at;
}

function packVoxelActions(actions: readonly VoxelAction[]): number[] {
  const codes: number[] = [];
  let at = { x: 0, y: 0, z: 0 };
  for (const action of actions) {
    const code = (action.end - action.start) * VOXEL_CODES + ACTION_TYPES.indexOf(action.type) * OFFSETS;
    if (action.type === 'enter') codes.push(code, action.start, action.x, action.y, action.carrying);
    else if (action.type === 'wait' || action.type === 'leave' || !('z' in action)) codes.push(code);
    else {
      const offsets = [action.z - at.z, action.y - at.y, action.x - at.x];
      codes.push(code + offsets.reduce((digits, offset) => digits * SPAN + offset + FURTHEST, 0));
    }
    if (action.type === 'deliver') {
      codes.push(((action.block ?? SCAFFOLDING) + 1) * FACE_NAMES.length + FACE_NAMES.indexOf(action.against));
    }
    at = feetAfter(action, at);
  }
  return codes;
}

function unpackVoxelActions(codes: readonly number[]): VoxelAction[] {
  const actions: VoxelAction[] = [];
  let at = { x: 0, y: 0, z: 0 };
  for (let next = 0, end = 0; next < codes.length;) {
    const code = codes[next++]!;
    const type = ACTION_TYPES[Math.floor((code % VOXEL_CODES) / OFFSETS)]!;
    const offset = (digit: number): number => (Math.floor(code / SPAN ** digit) % SPAN) - FURTHEST;
    const [x, y, z] = [at.x + offset(0), at.y + offset(1), at.z + offset(2)];
    const start = type === 'enter' ? codes[next++]! : end;
    end = start + Math.floor(code / VOXEL_CODES);
    if (type === 'enter') {
      actions.push({ type, start, end, x: codes[next++]!, y: codes[next++]!, carrying: codes[next++]! });
    } else if (type === 'deliver') {
      const block = Math.floor(codes[next]! / FACE_NAMES.length) - 1;
      const against = FACE_NAMES[codes[next++]! % FACE_NAMES.length]!;
      actions.push({ type, start, end, x, y, z, ...(block !== SCAFFOLDING && { block }), against });
    } else if (type === 'move' || type === 'pick_up') {
      actions.push({ type, start, end, x, y, z });
    } else {
      actions.push({ type, start, end });
    }
    at = feetAfter(actions.at(-1)!, at);
  }
  return actions;
}
