import type { Structure } from '@mound/model/core';
import { Vector3, type Box3 } from 'three';

const TILES = 12;

/**
 * The points that the camera must keep in view: the slab's corners, and the highest block of each tile of the grid with
 * `clearance` above it for an agent.
 */
export function framingPointsOf(structure: Structure, clearance: number, { min, max }: Box3): Vector3[] {
  const { width, depth, target, initial } = structure;
  const peaks = new Map<number, Vector3>();
  for (const blocks of [target, initial]) {
    for (const [x, y, z] of blocks) {
      const tile = Math.floor((y * TILES) / depth) * TILES + Math.floor((x * TILES) / width);
      if (z + 1 + clearance > (peaks.get(tile)?.y ?? 0)) peaks.set(tile, new Vector3(x, z + 1 + clearance, y));
    }
  }
  const corners = [min.x, max.x].flatMap((x) => [min.z, max.z].map((z) => new Vector3(x, 0, z)));
  return [...corners.flatMap((corner) => [min.y, clearance].map((up) => corner.clone().setY(up))), ...peaks.values()];
}
