// Validates the rules for height maps that concern one agent: its position and its load.
import { gridSize, isBorder, type Heights } from '../heights';
import type { Action } from '../plan';
import { checkContinuity, checkLeaves } from './continuity';
import { InvalidPlanError, type Located } from './violation';

export const OFF_GRID = -1;

/** An action, with the position and load that its agent's earlier actions imply. Columns are numbered row by row. */
export interface ReplayedAction extends Located<Action> {
  /** The column on which the agent starts. */
  readonly from: number;
  /** The column entered, moved to or worked on; otherwise `from`. */
  readonly to: number;
  readonly carrying: boolean;
  /** The height of `from` at the start. The replay fills it in. */
  level: number;
}

/** Hands each of an agent's steps to `visit`, and throws at the first that breaks a rule. */
export function checkAgentActions(
  heights: Heights,
  agent: number,
  actions: readonly Action[],
  visit: (step: ReplayedAction) => void,
): void {
  const { width, depth } = gridSize(heights);
  let column = OFF_GRID;
  let carrying = false;

  for (const [index, action] of actions.entries()) {
    checkContinuity(actions, agent, index);
    const step = { agent, index, action, from: column, to: column, carrying, level: 0 };
    const atX = column % width;
    const atY = Math.floor(column / width);

    switch (action.type) {
      case 'wait':
        break;
      case 'leave':
        if (!isBorder(heights, atX, atY))
          throw new InvalidPlanError('border', `(${atX}, ${atY}) is no border cell`, step);
        column = OFF_GRID;
        break;
      default: {
        const { x, y } = action;
        if (!(Number.isInteger(x) && Number.isInteger(y) && x >= 0 && y >= 0 && x < width && y < depth)) {
          throw new InvalidPlanError('format', `(${x}, ${y}) is no column of the ${width} × ${depth} grid`, step);
        }
        step.to = y * width + x;
        if (action.type === 'enter') {
          if (!isBorder(heights, x, y)) throw new InvalidPlanError('border', `(${x}, ${y}) is no border cell`, step);
          carrying = action.carrying === true;
        } else if (Math.abs(x - atX) + Math.abs(y - atY) !== 1) {
          throw new InvalidPlanError('adjacency', `(${x}, ${y}) is no neighbour of (${atX}, ${atY})`, step);
        }
        if (action.type === 'enter' || action.type === 'move') {
          column = step.to;
          break;
        }
        if (carrying !== (action.type === 'deliver')) {
          throw new InvalidPlanError('load', carrying ? 'it holds a block already' : 'it holds no block', step);
        }
        if (isBorder(heights, x, y)) throw new InvalidPlanError('border', `(${x}, ${y}) is on the border`, step);
        carrying = !carrying;
      }
    }
    visit(step);
  }
  checkLeaves(actions, agent);
}
