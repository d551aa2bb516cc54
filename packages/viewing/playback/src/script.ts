// A plan, indexed so that any moment of it can be looked up without replaying what came before.
import { ACTION_TYPES, gridSize, type Action, type Instance } from '@mound/model/core';
import { directionOf, DX, DY, unpackActions, type PackedPlan } from './packing';
import { countWhile, type Timing } from './timing';

/** Indices into core's `ACTION_TYPES`. */
export const Kind = { enter: 0, move: 1, deliver: 2, pickUp: 3, wait: 4, leave: 5 } as const;

/** A look is an index into the instance's palette, or one of these. */
export const SCAFFOLDING = -1;
export const NOTHING = -2;

/** One agent's actions. `x`, `y` and `level` are where it stands when each ends. */
export interface Track extends Timing {
  readonly kind: Uint8Array;
  readonly x: Uint16Array;
  readonly y: Uint16Array;
  readonly level: Uint16Array;
  /** The direction in which it moves or works. */
  readonly facing: Uint8Array;
  /** The look of the block that it carries, puts down or takes up. */
  readonly cargo: Int32Array;
}

/** A delivery or pick-up, and the column after it. */
export interface Change {
  readonly agent: number;
  readonly index: number;
  readonly end: number;
  readonly delivers: boolean;
  height: number;
  /** How many blocks, from the ground up, are never taken away. The others are scaffolding. */
  lasting: number;
}

export interface Script {
  readonly plan: PackedPlan;
  readonly tracks: readonly Track[];
  /** For each column that ever changes, numbered `y * width + x`. */
  readonly changes: ReadonlyMap<number, readonly Change[]>;
}

/** The look of a block of the finished structure. */
export function lookAt({ materials }: Instance, x: number, y: number, level: number): number {
  return materials?.columns[y]![x]![level] ?? 0;
}

/** The plan must be valid. */
export function scriptOf(plan: PackedPlan): Script {
  const { width, depth } = gridSize(plan.instance.heights);
  const changes = new Map<number, Change[]>();
  const tracks = plan.agents.map((codes, agent) => {
    const actions = unpackActions(codes);
    actions.forEach((action, index) => {
      if (action.type !== 'deliver' && action.type !== 'pick_up') return;
      const column = action.y * width + action.x;
      if (!changes.has(column)) changes.set(column, []);
      const delivers = action.type === 'deliver';
      changes.get(column)!.push({ agent, index, end: action.end, delivers, height: 0, lasting: 0 });
    });
    return trackOf(actions, width, depth);
  });
  for (const history of changes.values()) stack(history);
  const script = { plan, tracks, changes };
  for (const track of tracks) fillIn(track, script, width);
  return script;
}

function trackOf(actions: readonly Action[], width: number, depth: number): Track {
  const count = actions.length;
  const track: Track = {
    begun: count,
    start: new Float64Array(count),
    end: new Float64Array(count),
    kind: new Uint8Array(count),
    x: new Uint16Array(count),
    y: new Uint16Array(count),
    level: new Uint16Array(count),
    facing: new Uint8Array(count),
    cargo: new Int32Array(count),
  };
  let [x, y, facing, carrying] = [0, 0, 0, false];
  const inwards = (): number => (x === 0 ? 0 : y === 0 ? 1 : x === width - 1 ? 2 : y === depth - 1 ? 3 : facing);
  actions.forEach((action, index) => {
    if (action.type === 'enter') {
      ({ x, y, carrying } = action);
      facing = inwards();
    } else if (action.type === 'leave') {
      facing = (inwards() + 2) % 4;
    } else if (action.type !== 'wait' && 'x' in action) {
      facing = directionOf(action.x - x, action.y - y);
      if (action.type === 'move') ({ x, y } = action);
    }
    carrying ||= action.type === 'pick_up';
    track.start[index] = action.start;
    track.end[index] = action.end;
    track.kind[index] = ACTION_TYPES.indexOf(action.type);
    track.x[index] = x;
    track.y[index] = y;
    track.facing[index] = facing;
    track.cargo[index] = carrying ? SCAFFOLDING : NOTHING;
    carrying &&= action.type !== 'deliver';
  });
  return track;
}

function stack(history: Change[]): void {
  history.sort((a, b) => a.end - b.end);
  let height = 0;
  for (const change of history) change.height = height += change.delivers ? 1 : -1;
  for (const change of history.toReversed()) change.lasting = height = Math.min(height, change.height);
}

/** Levels and looks, which depend on what the other agents do. A carried block looks as it will once it is put down. */
function fillIn({ begun, kind, end, x, y, level, facing, cargo }: Track, script: Script, width: number): void {
  const columnAt = (atX: number, atY: number, time: number): Change | undefined => {
    const history = script.changes.get(atY * width + atX);
    return history?.[countWhile(history.length, (each) => history[each]!.end <= time) - 1];
  };
  for (let index = 1; index < begun; index++) {
    level[index] =
      kind[index] === Kind.move ? (columnAt(x[index]!, y[index]!, end[index]!)?.height ?? 0) : level[index - 1]!;
  }
  for (let index = begun - 1, look = SCAFFOLDING; index >= 0; index--) {
    if (kind[index] === Kind.leave) look = SCAFFOLDING;
    if (kind[index] === Kind.deliver) {
      const [toX, toY] = [x[index]! + DX[facing[index]!]!, y[index]! + DY[facing[index]!]!];
      const { height, lasting } = columnAt(toX, toY, end[index]!)!;
      look = lasting === height ? lookAt(script.plan.instance, toX, toY, height - 1) : SCAFFOLDING;
    }
    if (cargo[index] !== NOTHING) cargo[index] = look;
  }
}
