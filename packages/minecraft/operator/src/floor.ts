// The floor of a site that was built on before.
import { blockOf } from '@mound/minecraft/common';
import { blocksOf, formatPosition } from './box';
import { countBlocks, failing } from './compare';
import { floorTiles, type Layout } from './layout';
import type { Operator } from './operator';

/** The same site with more rings around it, and every block in its place. */
export function widened(layout: Layout, rings: number): Layout {
  const { origin, width, depth } = layout;
  return {
    ...layout,
    origin: blockOf(origin, { x: -rings, y: -rings, z: 0 }),
    width: width + 2 * rings,
    depth: depth + 2 * rings,
  };
}

/** What the floor holds under the grid's south-east corner, which the parking never covers. */
export async function cornerTile(operator: Operator, layout: Layout): Promise<'border' | 'inside' | 'other'> {
  const tiles = floorTiles(widened(layout, 1));
  const corner = blockOf(layout.origin, { x: layout.width - 1, y: layout.depth - 1, z: -1 });
  const holds = async (block: string): Promise<boolean> =>
    (await failing(operator, [{ ...corner, block }])).length === 0;
  const inside = tiles.at(-1)!.material;
  if (await holds(inside)) return 'inside';
  return (await holds(tiles.findLast(({ material }) => material !== inside)!.material)) ? 'border' : 'other';
}

/** How many blocks other than floor tiles `layFloor` would replace. */
export async function countForeignFloor(operator: Operator, layout: Layout): Promise<number> {
  const tiles = floorTiles(layout);
  let count = 0;
  for (const { box, material } of tiles) {
    const filled = await countBlocks(operator, box);
    const all = blocksOf(box);
    let others = filled > 0 ? all : [];
    for (const block of new Set([material, ...tiles.map((tile) => tile.material)])) {
      others = await failing(
        operator,
        others.map((at) => ({ ...at, block })),
      );
    }
    count += Math.max(0, others.length - (all.length - filled));
  }
  return count;
}

/** Lays the floor over whatever is at its level. The site's chunks must be loaded. */
export async function layFloor(operator: Operator, layout: Layout): Promise<void> {
  for (const { box, material } of floorTiles(layout)) {
    const command = `fill ${formatPosition(box.low)} ${formatPosition(box.high)} ${material}`;
    await operator.expect(command, /^(Successfully|No blocks were)/);
  }
}
