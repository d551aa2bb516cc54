// Vanilla's checks on a player in creative mode: reach, spawn protection, block placement and movement.
import type { Position } from '@mound/minecraft/common';
import { AIR, isSolid } from './data';
import { isInWorld, type Terrain } from './terrain';

const BODY = { radius: 0.3, height: 1.8, eyes: 1.62 };
/** A creative player's 5 blocks, and the 1 that the server allows on top. */
const REACH = 6;
/** For one packet. */
const LONGEST_MOVE = 10;
const TOUCH = 1e-5;

/** By their numbers in the protocol. */
const FACES = [
  [0, -1, 0],
  [0, 1, 0],
  [0, 0, -1],
  [0, 0, 1],
  [-1, 0, 0],
  [1, 0, 0],
] as const;

export function beyondFace({ x, y, z }: Position, face: number): Position {
  const [dx, dy, dz] = FACES[face] ?? [0, 0, 0];
  return { x: x + dx, y: y + dy, z: z + dz };
}

export function canReach(feet: Position, block: Position): boolean {
  const gap = (eye: number, low: number): number => Math.max(low - eye, eye - low - 1, 0);
  return Math.hypot(gap(feet.x, block.x), gap(feet.y + BODY.eyes, block.y), gap(feet.z, block.z)) < REACH;
}

export function isProtected(block: Position, spawn: Position, radius: number): boolean {
  return radius > 0 && Math.max(Math.abs(block.x - spawn.x), Math.abs(block.z - spawn.z)) <= radius;
}

export function canPlace(terrain: Terrain, support: Position, block: Position, players: readonly Position[]): boolean {
  const isInside = (feet: Position): boolean =>
    blocksTouched(feet).some(({ x, y, z }) => x === block.x && y === block.y && z === block.z);
  return isSolid(terrain.get(support)) && isInWorld(block) && terrain.get(block) === AIR && !players.some(isInside);
}

/** A player who is already stuck in a block may move out of it. */
export function canMove(terrain: Terrain, from: Position, to: Position): boolean {
  const isStuck = (feet: Position): boolean => blocksTouched(feet).some((block) => isSolid(terrain.get(block)));
  return Math.hypot(to.x - from.x, to.y - from.y, to.z - from.z) <= LONGEST_MOVE && (!isStuck(to) || isStuck(from));
}

function blocksTouched(feet: Position): Position[] {
  const span = (low: number, high: number): number[] => {
    const first = Math.floor(low + TOUCH);
    return Array.from({ length: Math.floor(high - TOUCH) - first + 1 }, (_, step) => first + step);
  };
  return span(feet.x - BODY.radius, feet.x + BODY.radius).flatMap((x) =>
    span(feet.z - BODY.radius, feet.z + BODY.radius).flatMap((z) =>
      span(feet.y, feet.y + BODY.height).map((y) => ({ x, y, z })),
    ),
  );
}
