// Vanilla's checks on a player in creative mode: reach, spawn protection and collisions.
import type { Position } from '@mound/minecraft/common';
import { collisionBoxes } from './blocks/shapes';
import type { Blocks, State } from './blocks/states';

const BODY = { radius: 0.3, height: 1.8, eyes: 1.62 };
/** A creative player's 5 blocks, and the 1 that the server allows on top. */
const REACH = 6;
/** For one packet. */
const LONGEST_MOVE = 10;
const TOUCH = 1e-5;

export function canReach(feet: Position, block: Position): boolean {
  const gap = (eye: number, low: number): number => Math.max(low - eye, eye - low - 1, 0);
  return Math.hypot(gap(feet.x, block.x), gap(feet.y + BODY.eyes, block.y), gap(feet.z, block.z)) < REACH;
}

/** Whether the point of a click, from a block's low corner, is near enough to that block. */
export function isOnBlock({ x, y, z }: Position): boolean {
  return [x, y, z].every((offset) => Math.abs(offset - 0.5) < 1.0000001);
}

export function isProtected(block: Position, spawn: Position, radius: number): boolean {
  return radius > 0 && Math.max(Math.abs(block.x - spawn.x), Math.abs(block.z - spawn.z)) <= radius;
}

/** Whether a player's body overlaps the collision shape that a state would have at a block. */
export function touches(feet: Position, block: Position, state: State): boolean {
  const low = [feet.x - block.x - BODY.radius, feet.y - block.y, feet.z - block.z - BODY.radius];
  const size = [2 * BODY.radius, BODY.height, 2 * BODY.radius];
  return collisionBoxes(state).some((box) =>
    low.every((start, axis) => start + TOUCH < box[axis + 3]! && start + size[axis]! - TOUCH > box[axis]!),
  );
}

/** A player who is stuck in a block may move within it, but not into another. */
export function canMove(blocks: Blocks, from: Position, to: Position): boolean {
  if (Math.hypot(to.x - from.x, to.y - from.y, to.z - from.z) > LONGEST_MOVE) return false;
  for (let x = Math.floor(to.x - BODY.radius); x < to.x + BODY.radius; x++) {
    for (let z = Math.floor(to.z - BODY.radius); z < to.z + BODY.radius; z++) {
      // A fence reaches up into the cell above it.
      for (let y = Math.floor(to.y) - 1; y < to.y + BODY.height; y++) {
        const block = { x, y, z };
        const state = blocks.get(block);
        if (touches(to, block, state) && !touches(from, block, state)) return false;
      }
    }
  }
  return true;
}
