// A plan, indexed so that any moment of it can be looked up without replaying what came before.
import { ACTION_TYPES, gridSize, type Action, type Instance } from '@mound/model/core';
import { directionOf, DX, DY, unpackActions, type PackedPlan } from './packing';
import { countWhile, type Timing } from './timing';

/** Indices into core's `ACTION_TYPES`. */
export const ActionKind = { enter: 0, move: 1, deliver: 2, pickUp: 3, wait: 4, leave: 5 } as const;

/** A block's appearance is an index into the instance's palette, or one of these two values. */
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
  /** The appearance of the block that it carries, puts down or takes up. */
  readonly cargo: Int32Array;
}

/** A delivery or pick-up, with the state of its column afterwards. */
export interface ColumnChange {
  readonly agent: number;
  readonly index: number;
  readonly end: number;
  readonly delivers: boolean;
  height: number;
  /** How many blocks, from the ground up, are never taken away. The others are scaffolding. */
  permanent: number;
}

export interface PlanIndex {
  readonly plan: PackedPlan;
  readonly tracks: readonly Track[];
  /** For each column that ever changes, numbered `y * width + x`. */
  readonly changes: ReadonlyMap<number, readonly ColumnChange[]>;
}

/** The appearance of a block of the finished structure. */
export function appearanceAt({ materials }: Instance, x: number, y: number, level: number): number {
  return materials?.columns[y]![x]![level] ?? 0;
}

/** The plan must be valid. */
export function indexPlan(plan: PackedPlan): PlanIndex {
  const { width, depth } = gridSize(plan.instance.heights);
  const changes = new Map<number, ColumnChange[]>();
  const tracks = plan.agents.map((codes, agent) => {
    const actions = unpackActions(codes);
    actions.forEach((action, index) => {
      if (action.type !== 'deliver' && action.type !== 'pick_up') return;
      const column = action.y * width + action.x;
      if (!changes.has(column)) changes.set(column, []);
      const delivers = action.type === 'deliver';
      changes.get(column)!.push({ agent, index, end: action.end, delivers, height: 0, permanent: 0 });
    });
    return trackOf(actions, width, depth);
  });
  for (const history of changes.values()) fillHeights(history);
  const planIndex = { plan, tracks, changes };
  for (const track of tracks) fillLevelsAndCargo(track, planIndex, width);
  return planIndex;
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

function fillHeights(history: ColumnChange[]): void {
  history.sort((a, b) => a.end - b.end);
  let height = 0;
  for (const change of history) change.height = height += change.delivers ? 1 : -1;
  for (const change of history.toReversed()) change.permanent = height = Math.min(height, change.height);
}

/** Fills in what depends on other agents' actions. A carried block has the appearance that it will have once placed. */
function fillLevelsAndCargo(
  { begun, kind, end, x, y, level, facing, cargo }: Track,
  planIndex: PlanIndex,
  width: number,
): void {
  const columnAt = (atX: number, atY: number, time: number): ColumnChange | undefined => {
    const history = planIndex.changes.get(atY * width + atX);
    return history?.[countWhile(history.length, (each) => history[each]!.end <= time) - 1];
  };
  for (let index = 1; index < begun; index++) {
    level[index] =
      kind[index] === ActionKind.move ? (columnAt(x[index]!, y[index]!, end[index]!)?.height ?? 0) : level[index - 1]!;
  }
  for (let index = begun - 1, appearance = SCAFFOLDING; index >= 0; index--) {
    if (kind[index] === ActionKind.leave) appearance = SCAFFOLDING;
    if (kind[index] === ActionKind.deliver) {
      const [toX, toY] = [x[index]! + DX[facing[index]!]!, y[index]! + DY[facing[index]!]!];
      const { height, permanent } = columnAt(toX, toY, end[index]!)!;
      appearance = permanent === height ? appearanceAt(planIndex.plan.instance, toX, toY, height - 1) : SCAFFOLDING;
    }
    if (cargo[index] !== NOTHING) cargo[index] = appearance;
  }
}
