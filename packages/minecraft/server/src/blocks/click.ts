// A player's click on a block with an item, and the directions that vanilla takes from it.
import type { Face } from '@mound/model/core';
import { DIRECTIONS, opposite, SIDES, type Position } from '@mound/minecraft/common';
import type { Blocks, Changes } from './states';

/** In degrees. */
export interface Look {
  readonly yaw: number;
  /** The server turns a player's head only in its next tick. */
  readonly headYaw: number;
  readonly pitch: number;
}

export interface Click extends Look {
  readonly block: Position;
  readonly face: Face;
  /** The point that was hit, from the block's low corner. */
  readonly cursor: Position;
  readonly sneaking: boolean;
  /** The item in the hand, with its `minecraft:block_state` component. */
  readonly item: { readonly name: string; readonly properties: Changes } | undefined;
}

/** A click that is about to place a block. */
export interface Placing extends Click {
  readonly blocks: Blocks;
  /** Where the block goes: the clicked block if that gives way, and else beyond the clicked face. */
  readonly at: Position;
  readonly replacesClicked: boolean;
}

export const horizontalDirection = ({ yaw }: Look): Face => SIDES[Math.floor(yaw / 90 + 0.5) & 3]!;

/** All directions, by how nearly the head looks along them. */
export function lookDirections({ headYaw, pitch }: Look): Face[] {
  const [turn, tilt] = [(headYaw * Math.PI) / 180, (pitch * Math.PI) / 180];
  const [down, south, west] = [Math.sin(tilt), Math.cos(turn) * Math.cos(tilt), Math.sin(turn) * Math.cos(tilt)];
  const along = { down, up: -down, south, north: -south, west, east: -west };
  return DIRECTIONS.toSorted((a, b) => along[b] - along[a]);
}

/** The directions in which a block looks for something to attach to: the clicked block first, and then by the look. */
export function attachDirections(placing: Placing): Face[] {
  const first = placing.replacesClicked ? [] : [opposite(placing.face)];
  return [...new Set([...first, ...lookDirections(placing)])];
}

/** The point that was hit, from the low corner of the new block. */
export function hitPoint({ block, cursor, at }: Placing): Position {
  return { x: block.x + cursor.x - at.x, y: block.y + cursor.y - at.y, z: block.z + cursor.z - at.z };
}
