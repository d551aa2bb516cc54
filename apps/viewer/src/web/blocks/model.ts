// Turns a block state into the faces that are drawn, with what is needed to drop those that a neighbour hides.
import type { BlockState } from '@mound/model/core';
import { BUILDING_SHAPES } from './building-shapes';
import { FURNISHING_SHAPES } from './furnishing-shapes';
import { byWords, paintOf, type Paint } from './paints';
import { box, FULL, type Box, type Part, type Turn, type Vector } from './parts';
import { PLANT_SHAPES } from './plant-shapes';

/** Each side's normal, and the directions of its right and upper edges. Sides `n` and `n ^ 1` are opposite. */
// prettier-ignore
export const SIDES: readonly (readonly [normal: Vector, right: Vector, upper: Vector])[] = [
  [[1, 0, 0], [0, 0, -1], [0, 1, 0]],
  [[-1, 0, 0], [0, 0, 1], [0, 1, 0]],
  [[0, 0, 1], [1, 0, 0], [0, 1, 0]],
  [[0, 0, -1], [-1, 0, 0], [0, 1, 0]],
  [[0, 1, 0], [1, 0, 0], [0, 0, -1]],
  [[0, -1, 0], [1, 0, 0], [0, 0, 1]],
];

/** Which of the 16 × 16 squares of a cell's side something covers: a row in each number. */
export type Cover = Uint16Array;

export interface ModelFace extends Paint {
  /** Places the unit square, in a cell whose centre is the origin. */
  readonly matrix: readonly number[];
  /** Where it lies within its side of the cell, for patterns: left, bottom, width and height. */
  readonly rectangle: readonly number[];
  /** An index into `SIDES`, unless it is slanted. */
  readonly side: number | undefined;
  /** Given if it lies in a side of the cell, where a neighbour can hide it. */
  readonly cover: Cover | undefined;
}

export interface Model {
  readonly state: BlockState;
  readonly faces: readonly ModelFace[];
  /** For each of `SIDES`, what its faces cover. */
  readonly covers: readonly Cover[];
  /** Whether it is see-through. */
  readonly isClear: boolean;
  /** Whether it fills its cell and lets no light through. */
  readonly isSolid: boolean;
}

export const WHOLE_SIDE: Cover = new Uint16Array(16).fill(0xffff);

const shapeOf = byWords({ ...BUILDING_SHAPES, ...FURNISHING_SHAPES, ...PLANT_SHAPES });

export function hides(cover: Cover, face: Cover): boolean {
  for (let row = 0; row < 16; row++) if ((face[row]! & ~cover[row]!) !== 0) return false;
  return true;
}

/** A block without a shape of its own is a cube. */
export function modelOf(state: BlockState, paint = paintOf(state.name)): Model {
  const { name, properties } = state;
  const parts = shapeOf(name)?.({ name, colour: paint.colour, state: properties }) ?? [box(FULL)];
  const boxes = parts.map(boundsOf);
  const isClear = paint.pattern === 'glass';
  const faces = parts.flatMap((part, index) =>
    SIDES.flatMap((_, side) => {
      const face = faceOf(part, side, paint);
      return boxes.some((other, at) => at !== index && other && isBuried(face, other)) ? [] : face;
    }),
  );
  const covers = SIDES.map((_, side) => {
    const own = faces.filter((face) => face.side === side && face.cover);
    return WHOLE_SIDE.map((_bits, row) => own.reduce((bits, { cover }) => bits | cover![row]!, 0));
  });
  return { state, faces, covers, isClear, isSolid: !isClear && covers.every((cover) => hides(cover, WHOLE_SIDE)) };
}

const map = (vector: Vector, change: (value: number, axis: number) => number): Vector =>
  vector.map(change) as unknown as Vector;
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const extentAlong = (size: Vector, direction: Vector): number => Math.abs(dot(size, direction));

/** A direction is turned about the origin. Results are rounded, so that quarter turns are exact. */
function turn(vector: Vector, turns: readonly Turn[] = [], isPoint = false): Vector {
  const result = [...vector];
  for (const { axis, degrees, about } of turns) {
    const [first, second] = [(axis + 1) % 3, (axis + 2) % 3];
    const [a, b] = isPoint ? [about[first]!, about[second]!] : [0, 0];
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const [u, v] = [result[first]! - a, result[second]! - b];
    [result[first], result[second]] = [a + u * cos + v * sin, b - u * sin + v * cos];
  }
  return map(vector, (_, axis) => Math.round(result[axis]! * 1e6) / 1e6 + 0);
}

/** Where a part is after its turns, unless they leave it slanted. */
function boundsOf({ box: [x, up, y, ...far], turns = [] }: Part): Box | undefined {
  if (turns.some(({ degrees }) => degrees % 90 !== 0)) return undefined;
  const [a, b] = [turn([x, up, y], turns, true), turn(far, turns, true)];
  return [...map(a, (each, axis) => Math.min(each, b[axis]!)), ...map(a, (each, axis) => Math.max(each, b[axis]!))];
}

function faceOf(part: Part, ownSide: number, paint: Paint): ModelFace {
  const bounds = boundsOf(part);
  const [x, up, y, ...far] = bounds ?? part.box;
  const turns = bounds ? [] : part.turns;
  const [normal, right, upper] = SIDES[ownSide]!;
  const size = map(far, (each, axis) => each - [x, up, y][axis]!);
  const middle = map(far, (each, axis) => each + ((normal[axis]! - 1) * size[axis]!) / 2);
  const [width, height] = [extentAlong(size, right) / 16, extentAlong(size, upper) / 16];
  const centre = map(turn(middle, turns, true), (each) => each / 16 - 0.5);
  const column = (direction: Vector, length: number): number[] => [
    ...map(turn(direction, turns), (each) => each * length),
    0,
  ];
  const offset = (direction: Vector): number =>
    dot(
      map(middle, (each) => each / 16 - 0.5),
      direction,
    );

  const grain = turn([0, 1, 0], bounds ? part.turns : []);
  const own = { colour: part.colour ?? paint.colour, pattern: part.pattern ?? paint.pattern };
  const { colour, pattern } = dot(grain, normal) === 0 ? own : (part.ends ?? own);
  return {
    colour,
    pattern: pattern === 'bark' && dot(grain, right) !== 0 ? 'barkAcross' : pattern,
    matrix: [...column(right, width), ...column(upper, height), ...column(normal, 1), ...centre, 1],
    rectangle: [0.5 + offset(right) - width / 2, 0.5 + offset(upper) - height / 2, width, height],
    side: bounds && ownSide,
    cover: bounds && Math.abs(offset(normal) - 0.5) < 1e-6 ? coverOf(bounds, normal) : undefined,
  };
}

/** Opposite sides share their rows and columns. What reaches out of the cell has no cover. */
function coverOf(bounds: Box, normal: Vector): Cover | undefined {
  const [[left, right], [bottom, top]] = [0, 1, 2]
    .filter((axis) => normal[axis] === 0)
    .map((axis) => [Math.round(bounds[axis]!), Math.round(bounds[axis + 3]!)]) as [[number, number], [number, number]];
  if (Math.min(left, bottom) < 0 || Math.max(right, top) > 16 || left === right || bottom === top) return undefined;
  return WHOLE_SIDE.map((_, row) => (row >= bottom && row < top ? (1 << right) - (1 << left) : 0));
}

/** Whether another part of the same block lies against all of a face. */
function isBuried({ side, matrix }: ModelFace, other: Box): boolean {
  if (side === undefined) return false;
  return [0, 1, 2].every((axis) => {
    const at = 16 * (matrix[12 + axis]! + 0.5) + 0.01 * matrix[8 + axis]!;
    const half = 8 * Math.abs(matrix[axis]! + matrix[4 + axis]!);
    return at - half > other[axis]! - 1e-3 && at + half < other[axis + 3]! + 1e-3;
  });
}
