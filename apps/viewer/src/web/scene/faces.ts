// Finds the exposed faces of a height map, so that hidden faces are never drawn.
import type { SiteState } from '@mound/viewing/playback';

type Vector = readonly [x: number, up: number, y: number];

/** A face's normal, and the directions of its right and upper edges. */
export const SIDES: readonly (readonly [normal: Vector, right: Vector, upper: Vector])[] = [
  [
    [0, 1, 0],
    [1, 0, 0],
    [0, 0, -1],
  ],
  [
    [1, 0, 0],
    [0, 0, -1],
    [0, 1, 0],
  ],
  [
    [0, 0, 1],
    [1, 0, 0],
    [0, 1, 0],
  ],
  [
    [-1, 0, 0],
    [0, 0, 1],
    [0, 1, 0],
  ],
  [
    [0, 0, -1],
    [-1, 0, 0],
    [0, 1, 0],
  ],
];

export const TOP = 0;

/** Visits each face that borders on air, but for those of blocks below `floor`. */
export function eachFace(
  { width, depth, heights }: SiteState,
  floor: Uint16Array | undefined,
  visit: (x: number, y: number, level: number, side: number) => void,
): void {
  for (let y = 1; y < depth - 1; y++) {
    for (let x = 1; x < width - 1; x++) {
      const column = y * width + x;
      const height = heights[column]!;
      const lowest = floor?.[column] ?? 0;
      if (height <= lowest) continue;
      visit(x, y, height - 1, TOP);
      for (let side = 1; side < SIDES.length; side++) {
        const normal = SIDES[side]![0];
        const neighbour = heights[column + normal[2] * width + normal[0]]!;
        for (let level = Math.max(lowest, neighbour); level < height; level++) visit(x, y, level, side);
      }
    }
  }
}

/** The ambient occlusion of a face's corner, from 0 to 3. Corners count from the lower left, row by row. */
export function occlusion(site: SiteState, x: number, y: number, level: number, side: number, corner: number): number {
  const [normal, right, upper] = SIDES[side]!;
  const across = corner & 1 ? 1 : -1;
  const along = corner & 2 ? 1 : -1;
  const front = (y + normal[2]) * site.width + x + normal[0];
  const sideways = across * (right[2] * site.width + right[0]);
  const onwards = along * upper[2] * site.width;
  const [here, there] = [level + normal[1], level + normal[1] + along * upper[1]];
  const beside = Number(here < site.heights[front + sideways]!);
  const beyond = Number(there < site.heights[front + onwards]!);
  return beside + beyond === 2 ? 3 : beside + beyond + Number(there < site.heights[front + sideways + onwards]!);
}
