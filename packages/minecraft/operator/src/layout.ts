// The site's geometry in Minecraft's coordinates. The floor lies one block below the origin, and extends north to hold
// a parking place for each bot that is off the grid.
import { InputError, type Cell } from '@mound/model/core';
import { blockOf, WORLD, type Position } from '@mound/minecraft/common';
import { splitForCommands, type Box } from './box';

export interface Layout {
  /** Where the lowest block of column (0, 0) would be. */
  readonly origin: Position;
  /** Of the grid, border included. */
  readonly width: number;
  readonly depth: number;
  /** How many levels may hold a block. */
  readonly height: number;
  readonly agents: number;
}

/** A bot that jumps onto the highest block reaches into the third block above it. */
const HEADROOM = 3;
const FLOOR = { inside: 'smooth_stone', border: 'yellow_concrete', parking: 'gray_concrete' };

/** One row is left free beside the border. */
export function parkingPlace({ width }: Layout, agent: number): Cell {
  return { x: agent % width, y: -2 - Math.floor(agent / width), z: 0 };
}

const northEdge = (layout: Layout): number => parkingPlace(layout, Math.max(0, layout.agents - 1)).y;

/** The grid, up to the top of its air. */
export function gridBox({ origin, width, depth, height }: Layout): Box {
  return { low: origin, high: blockOf(origin, { x: width - 1, y: depth - 1, z: height + HEADROOM - 1 }) };
}

/** All that is above the floor. */
export function airBox(layout: Layout): Box {
  return { ...gridBox(layout), low: blockOf(layout.origin, { x: 0, y: northEdge(layout), z: 0 }) };
}

export function wholeBox(layout: Layout): Box {
  const { low, high } = airBox(layout);
  return { low: { ...low, y: low.y - 1 }, high };
}

/** Each is laid by one command, and none overlaps another. */
export function floorTiles(layout: Layout): { box: Box; material: string }[] {
  const [east, south] = [layout.width - 1, layout.depth - 1];
  const tile = (material: string, x1: number, y1: number, x2: number, y2: number): { box: Box; material: string }[] =>
    splitForCommands({
      low: blockOf(layout.origin, { x: x1, y: y1, z: -1 }),
      high: blockOf(layout.origin, { x: x2, y: y2, z: -1 }),
    }).map((box) => ({ box, material }));
  return [
    ...tile(FLOOR.parking, 0, northEdge(layout), east, -1),
    ...tile(FLOOR.border, 0, 0, east, 0),
    ...tile(FLOOR.border, 0, Math.max(1, south), east, south),
    ...tile(FLOOR.border, 0, 1, 0, south - 1),
    ...tile(FLOOR.border, Math.max(1, east), 1, east, south - 1),
    ...tile(FLOOR.inside, 1, 1, east - 1, south - 1),
  ];
}

/** One block of each chunk, as `forceload` takes it. */
export function chunksOf(layout: Layout): string[] {
  const { low, high } = wholeBox(layout);
  const chunks: string[] = [];
  for (let x = low.x >> 4; x <= high.x >> 4; x++) {
    for (let z = low.z >> 4; z <= high.z >> 4; z++) chunks.push(`${16 * x} ${16 * z}`);
  }
  return chunks;
}

export function checkLayout(layout: Layout): void {
  const { x, y, z } = layout.origin;
  const refuse = (reason: string): never => {
    throw new InputError(`the site cannot be at ${x},${y},${z}: ${reason}`);
  };
  if (![x, y, z].every(Number.isInteger)) refuse('an origin is three whole numbers');
  const { low, high } = wholeBox(layout);
  if (low.y < WORLD.bottom) refuse(`its floor would be at y = ${low.y}, and the world begins at ${WORLD.bottom}`);
  if (high.y > WORLD.top) refuse(`it would reach y = ${high.y}, and the world ends at ${WORLD.top}`);
  if (Math.max(-low.x, -low.z, high.x, high.z) >= WORLD.radius) refuse('that is beyond the world border');
}
