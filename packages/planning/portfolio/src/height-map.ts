// Planning a height map with Mound's own engines.
import { countBlocks, gridSize, tallest, type Heights } from '@mound/model/core';
import type { Scoreboard } from '@mound/planning/engine';
import { quickBounds } from './bounds';
import { impossible, rampObstacle } from './errors';
import { disprove } from './impossibility';
import type { PlanOptions } from './options';
import { runPortfolio } from './portfolio';
import { columnWithoutRamp } from './ramps';

/** Up to this many cells inside the border, an exact engine may well find a plan where no ramp forest fits. */
const SMALL_GRID_CELLS = 250;
/** What the engines get on a larger grid where none fits, unless the user asks for more. */
const LAST_TRY_SECONDS = 3;

export function boundHeightMap(board: Scoreboard): void {
  const { instance } = board.problem;
  const { heights } = instance;
  board.obstacle = columnWithoutRamp(heights);
  const proof = board.obstacle && disprove(heights);
  if (proof) throw impossible(instance, proof);
  const bounds = quickBounds(board.problem);
  board.proveMakespan(bounds.makespan);
  board.proveCost(bounds.cost);
  if (countBlocks(heights) === 0) board.offer([], 'none');
}

export function planHeightMap(board: Scoreboard, options: PlanOptions): Promise<void> {
  return board.obstacle && !board.score ? planWithoutRoom(board, options) : runPortfolio(board, options);
}

async function planWithoutRoom(board: Scoreboard, options: PlanOptions): Promise<void> {
  const { engine = 'auto', timeLimit, signal, onWarning } = options;
  const { instance } = board.problem;
  const asksForSearch = timeLimit !== undefined || (engine !== 'auto' && engine !== 'fast');
  const searchesOn = engine !== 'fast' && (asksForSearch || isSmall(instance.heights));
  if (searchesOn) onWarning?.(`There may be no plan, but the search goes on: ${rampObstacle(board)}`);

  const givenUp = new AbortController();
  const timer = searchesOn ? undefined : setTimeout(() => board.score || givenUp.abort(), 1000 * LAST_TRY_SECONDS);
  try {
    await runPortfolio(board, { ...options, signal: AbortSignal.any([givenUp.signal, ...(signal ? [signal] : [])]) });
  } finally {
    clearTimeout(timer);
  }
}

function isSmall(heights: Heights): boolean {
  const { width, depth } = gridSize(heights);
  return (width - 2) * (depth - 2) * tallest(heights) <= SMALL_GRID_CELLS;
}
