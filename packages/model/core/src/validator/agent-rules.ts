// Validates the rules that concern one agent: its position, its load, and that its actions leave no gaps in time.
import { gridSize, isBorder, type Heights } from '../heights';
import { ACTION_TYPES, type Action } from '../plan';
import { InvalidPlanError, type Located } from './violation';

export const OFF_GRID = -1;

/** An action, with the position and load that its agent's earlier actions imply. Columns are numbered row by row. */
export interface ReplayedAction extends Located {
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
  let free = 0;

  for (const [index, action] of actions.entries()) {
    checkShape(action, agent, index);
    const step = { agent, index, action, from: column, to: column, carrying, level: 0 };
    if (action.start < free) throw new InvalidPlanError('continuity', `its previous action runs until ${free}`, step);
    if ((action.type === 'enter') !== (column === OFF_GRID)) {
      throw new InvalidPlanError('continuity', `it is ${column === OFF_GRID ? 'not' : 'already'} on the grid`, step);
    }
    if (column !== OFF_GRID && action.start > free) {
      throw new InvalidPlanError('continuity', `it has no action from ${free}, though it is on the grid`, step);
    }
    free = action.end;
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
  if (column !== OFF_GRID) throw new InvalidPlanError('continuity', `agent ${agent} never leaves the grid`);
}

function checkShape(action: Action, agent: number, index: number): void {
  if (!ACTION_TYPES.includes(action?.type)) {
    throw new InvalidPlanError('format', `action ${index} of agent ${agent} is none of ${ACTION_TYPES.join(', ')}`);
  }
  const { start, end } = action;
  if (!Number.isSafeInteger(start) || !Number.isSafeInteger(end) || start < 0 || end <= start) {
    throw new InvalidPlanError('format', `[${start}, ${end}) is no span of whole timesteps`, { agent, index, action });
  }
}
