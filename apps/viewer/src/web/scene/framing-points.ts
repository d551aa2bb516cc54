import type { SiteState } from '@mound/viewing/playback';
import { Vector3, type Box3 } from 'three';

const TILES = 12;
/** Room for an agent on top. */
const CLEARANCE = 1.3;

/**
 * The points that the camera must keep in view: the slab's corners, and the highest column of each tile of the grid.
 */
export function framingPointsOf({ width, depth, heights }: SiteState, { min, max }: Box3): Vector3[] {
  const peaks = new Map<number, Vector3>();
  heights.forEach((height, column) => {
    const [x, y] = [column % width, Math.floor(column / width)];
    const tile = Math.floor((y * TILES) / depth) * TILES + Math.floor((x * TILES) / width);
    if (height + CLEARANCE > (peaks.get(tile)?.y ?? 0)) peaks.set(tile, new Vector3(x, height + CLEARANCE, y));
  });
  return [...[min.x, max.x].flatMap((x) => [min.z, max.z].map((z) => new Vector3(x, min.y, z))), ...peaks.values()];
}
