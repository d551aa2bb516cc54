// Vanilla's checks on a player in creative mode: reach, spawn protection and collisions.
import type { Position } from '@mound/minecraft/common';
import { collisionBoxes, type Box } from './blocks/shapes';
import type { Blocks, State } from './blocks/states';

/** The game keeps these as 32-bit numbers, so a player is a little wider than 0.6. */
const PLAYER = { width: Math.fround(0.6), height: Math.fround(1.8) };
const EYES = 1.62;
/** A creative player's 5 blocks, and the 1 that the server allows on top. */
const REACH = 6;
/** For one packet. */
const LONGEST_MOVE = 10;
const TOUCH = 1e-5;

/** A player or a mob. */
export interface Body {
  readonly feet: Position;
  readonly width: number;
  readonly height: number;
}

export const playerAt = (feet: Position): Body => ({ feet, ...PLAYER });

export function canReach(feet: Position, block: Position): boolean {
  const gap = (eye: number, low: number): number => Math.max(low - eye, eye - low - 1, 0);
  return Math.hypot(gap(feet.x, block.x), gap(feet.y + EYES, block.y), gap(feet.z, block.z)) < REACH;
}

/** Whether the point of a click, from a block's low corner, is near enough to that block. */
export function isOnBlock({ x, y, z }: Position): boolean {
  return [x, y, z].every((offset) => Math.abs(offset - 0.5) < 1.0000001);
}

export function isProtected(block: Position, spawn: Position, radius: number): boolean {
  return radius > 0 && Math.max(Math.abs(block.x - spawn.x), Math.abs(block.z - spawn.z)) <= radius;
}

/** Whether a body overlaps a box, which is given from a block's low corner, by more than `slack`. */
export function overlaps({ feet, width, height }: Body, block: Position, box: Box, slack = TOUCH): boolean {
  const low = [feet.x - block.x - width / 2, feet.y - block.y, feet.z - block.z - width / 2];
  const size = [width, height, width];
  return low.every((start, axis) => start + slack < box[axis + 3]! && start + size[axis]! - slack > box[axis]!);
}

/** Whether a body overlaps the collision shape that a state would have at a block. */
export function touches(body: Body, block: Position, state: State, slack?: number): boolean {
  return collisionBoxes(state).some((box) => overlaps(body, block, box, slack));
}

/** A player who is stuck in a block may move within it, but not into another. `strictly` allows no rounding error. */
export function canMove(blocks: Blocks, from: Position, to: Position, strictly = false): boolean {
  if (Math.hypot(to.x - from.x, to.y - from.y, to.z - from.z) > LONGEST_MOVE) return false;
  const [radius, slack] = [PLAYER.width / 2, strictly ? 0 : TOUCH];
  for (let x = Math.floor(to.x - radius); x < to.x + radius; x++) {
    for (let z = Math.floor(to.z - radius); z < to.z + radius; z++) {
      // A fence reaches up into the cell above it.
      for (let y = Math.floor(to.y) - 1; y < to.y + PLAYER.height; y++) {
        const block = { x, y, z };
        const state = blocks.get(block);
        if (touches(playerAt(to), block, state, slack) && !touches(playerAt(from), block, state, slack)) return false;
      }
    }
  }
  return true;
}
