// Shapes are made of boxes, measured in sixteenths of a cell. A shape is written facing north and then turned.
import type { Paint, Pattern } from './paints';

/** The scene's axes: east, up and south. */
export type Vector = readonly [x: number, up: number, y: number];
export type Box = readonly [west: number, bottom: number, north: number, east: number, top: number, south: number];

/** A turn about a line along an axis, clockwise when seen from the axis' positive end. */
export interface Turn {
  readonly axis: 0 | 1 | 2;
  readonly degrees: number;
  readonly about: Vector;
}

export interface Part {
  readonly box: Box;
  /** These two replace the block's own. */
  readonly colour?: string;
  readonly pattern?: Pattern;
  /** The paint of its top and bottom, where that differs. */
  readonly ends?: Paint;
  readonly turns?: readonly Turn[];
}

/** What a shape is made from: a block's name, its colour, and its properties. A missing one has the game's default. */
export interface ShapeInput {
  readonly name: string;
  readonly colour: string;
  readonly state: Readonly<Record<string, string | undefined>>;
}

export type Shape = (block: ShapeInput) => Part[];

/** Clockwise, seen from above. */
export const COMPASS = ['north', 'east', 'south', 'west'] as const;
export const FULL: Box = [0, 0, 0, 16, 16, 16];
const CENTRE: Vector = [8, 8, 8];

/** A part with a colour of its own is plain, unless it names a pattern. */
export function box(bounds: Box, colour?: string, pattern?: Pattern): Part {
  return { box: bounds, colour, pattern: pattern ?? (colour === undefined ? undefined : 'plain') };
}

/** A square column in the middle of the cell. */
export function post(width: number, bottom: number, top: number, colour?: string, pattern?: Pattern): Part {
  return box([8 - width / 2, bottom, 8 - width / 2, 8 + width / 2, top, 8 + width / 2], colour, pattern);
}

export function turned(parts: readonly Part[], axis: Turn['axis'], degrees: number, about = CENTRE): Part[] {
  return parts.map((part) => ({ ...part, turns: [...(part.turns ?? []), { axis, degrees, about }] }));
}

/** Only for parts that are not turned yet. */
export function shifted(parts: readonly Part[], ...by: Vector): Part[] {
  return parts.map((part) => ({ ...part, box: part.box.map((edge, at) => edge + by[at % 3]!) as unknown as Box }));
}

/** Turns parts that face north to a point of the compass. */
export function facing(parts: readonly Part[], direction = 'north'): Part[] {
  return turned(parts, 1, 90 * Math.max(0, (COMPASS as readonly string[]).indexOf(direction)));
}

/** Turns upright parts so that their top points to any face of the cell. */
export function pointing(parts: readonly Part[], direction = 'up'): Part[] {
  if (direction === 'up' || direction === 'down') return turned(parts, 0, direction === 'up' ? 0 : 180);
  return facing(turned(parts, 0, 90), direction);
}

/** Lays upright parts along one of the game's axes, whose y is up. */
export function along(parts: readonly Part[], axis: string | undefined): Part[] {
  return pointing(parts, axis === 'x' ? 'east' : axis === 'z' ? 'north' : 'up');
}

/** For signs, banners and heads, whose `rotation` counts sixteenths of a turn from south. */
export function rotated(parts: readonly Part[], rotation: string | undefined): Part[] {
  return turned(parts, 1, 180 + 22.5 * (Number(rotation) || 0));
}

/** The parts four times, once to each point of the compass. */
export function allRound(parts: readonly Part[]): Part[] {
  return COMPASS.flatMap((direction) => facing(parts, direction));
}

/** A numeric property, kept within its range. */
export function amount(value: string | undefined, least: number, most: number): number {
  return Math.max(least, Math.min(most, Number(value) || least));
}
