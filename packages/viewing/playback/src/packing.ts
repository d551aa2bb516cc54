// A compact encoding of plans for the page: about one small number for each action, a twentieth of the JSON.
import { ACTION_TYPES, type Action, type Plan } from '@mound/model/core';

export interface PackedPlan extends Omit<Plan, 'agents'> {
  /** An action is its duration, type and direction in one number. An `enter` is followed by its start, x and y. */
  readonly agents: readonly (readonly number[])[];
}

/** East, south, west and north. */
export const DX = [1, 0, -1, 0] as const;
export const DY = [0, 1, 0, -1] as const;

const DIRECTIONS = 4;
const CODES = DIRECTIONS * ACTION_TYPES.length;

export function directionOf(dx: number, dy: number): number {
  return dx === 0 ? 2 - dy : 1 - dx;
}

/** The plan must be valid. */
export function packPlan(plan: Plan): PackedPlan {
  return { ...plan, agents: plan.agents.map(({ actions }) => packActions(actions)) };
}

export function unpackPlan(packed: PackedPlan): Plan {
  return { ...packed, agents: packed.agents.map((codes) => ({ actions: unpackActions(codes) })) };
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

export function unpackActions(codes: readonly number[]): Action[] {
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
