import { PROFILES } from '@mound/model/core';

const palette = [
  { block: 'cobblestone' },
  { block: 'oak_planks' },
  { block: 'oak_door[facing=south,hinge=left]', fixture: true, needs: 'down', spans: 'up' },
  { block: 'oak_stairs[facing=east,half=bottom]', fixture: true },
  { block: 'wall_torch[facing=north]', fixture: true, needs: 'south' },
];
const [WALL, ROOF, DOOR, STAIRS, TORCH] = palette.keys();

/** A closed house under voxel rules, with a door in its north wall and a torch inside. Its corner is at (2, 2). */
export function house(width, depth, height, maxAgents = 2) {
  const [east, south] = [width + 1, depth + 1];
  const target = [
    [3, 2, 0, DOOR],
    [3, south - 1, 1, TORCH],
  ];
  for (let x = 2; x <= east; x++) {
    for (let y = 2; y <= south; y++) {
      const isWall = x === 2 || x === east || y === 2 || y === south;
      for (let z = x === 3 && y === 2 ? 2 : 0; isWall && z < height; z++) target.push([x, y, z, WALL]);
      target.push([x, y, height, x === 2 ? STAIRS : ROOF]);
    }
  }
  const size = [width + 4, depth + 4];
  return { rules: 'voxel', maxAgents, capacity: 64, durations: PROFILES.minecraft, size, palette, target };
}
