// Axis-aligned boxes of blocks, and how to split them to fit the game's limit on one command.
import type { Position } from '@mound/minecraft/common';

/** The blocks between two corners, both included. */
export interface Box {
  readonly low: Position;
  readonly high: Position;
}

/** The most blocks that `fill` and `execute if blocks` take. */
const MOST_BLOCKS = 32768;
const AXES = ['x', 'y', 'z'] as const;

export const formatPosition = ({ x, y, z }: Position): string => `${x} ${y} ${z}`;

export const volume = ({ low, high }: Box): number =>
  AXES.reduce((product, axis) => product * Math.max(0, high[axis] - low[axis] + 1), 1);

export const contains = ({ low, high }: Box, block: Position): boolean =>
  AXES.every((axis) => block[axis] >= low[axis] && block[axis] <= high[axis]);

/** Cuts across the longest axis. */
export function halves({ low, high }: Box): [Box, Box] {
  const axis = AXES.reduce((best, next) => (high[next] - low[next] > high[best] - low[best] ? next : best));
  const middle = Math.floor((low[axis] + high[axis]) / 2);
  return [
    { low, high: { ...high, [axis]: middle } },
    { low: { ...low, [axis]: middle + 1 }, high },
  ];
}

/** Splits a box into boxes that are small enough for one command each. */
export function splitForCommands(box: Box): Box[] {
  if (volume(box) > MOST_BLOCKS) return halves(box).flatMap(splitForCommands);
  return volume(box) > 0 ? [box] : [];
}

export function blocksOf({ low, high }: Box): Position[] {
  const blocks: Position[] = [];
  for (let y = low.y; y <= high.y; y++) {
    for (let z = low.z; z <= high.z; z++) for (let x = low.x; x <= high.x; x++) blocks.push({ x, y, z });
  }
  return blocks;
}
