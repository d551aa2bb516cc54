// Opens a way to a loose block that kept blocks enclose, as when one wrong block lies deep within a finished wall.
import { NO_NODE, type StanceSearch } from './stance-search';
import type { Workspace } from './workspace';

/** Makes the kept blocks on a cheap way to `wanted` loose, so that they are taken away and put back. Returns them. */
export function openTunnel({ site }: Workspace, search: StanceSearch, wanted: number, nodeLimit: number): number[] {
  if (!site.hasKeptBlocks) return [];
  const { grid } = site;
  const offsets = (stance: number): number[] => [
    grid.x(wanted) - grid.x(stance),
    grid.y(wanted) - grid.y(stance),
    grid.z(wanted) - grid.z(stance) - 1,
  ];
  const distance = (stance: number): number => offsets(stance).reduce((sum, offset) => sum + Math.abs(offset), 0);
  search.startOffGrid(
    {
      scaffolding: 'temporary',
      digs: 'loose-and-kept',
      mostScaffolding: Infinity,
      room: Infinity,
      scaffoldingCost: 1,
      returnWeight: 0,
      waitWeight: 0,
      heuristic: (stance) => 3 * distance(stance),
    },
    0,
  );
  let node = search.next();
  const isGoal = (stance: number): boolean => distance(stance) <= 2 && stance - 1 !== wanted;
  for (let left = nodeLimit; node !== NO_NODE && !isGoal(search.stances[node]!); left--)
    node = left > 0 ? search.next() : NO_NODE;
  if (node === NO_NODE) return [];

  const { stances } = search.pathTo(node);
  const cells = stances.flatMap((stance, index) => {
    const below = [stances[index - 1], stances[index + 1]].some((next) => next && grid.z(next) > grid.z(stance));
    return below ? [stance, stance + 1, stance + 2] : [stance, stance + 1];
  });
  // The arm goes sideways first, and then up or down.
  const last = stances.at(-1)!;
  const [x, y, z] = offsets(last).map(Math.sign) as [number, number, number];
  cells.push(last + 1 + grid.offset(x ? { x, y: 0, z: 0 } : y ? { x: 0, y, z: 0 } : { x: 0, y: 0, z }));
  return cells.flatMap((cell) => site.loosen(cell));
}

/** The last resort: makes all kept blocks within `radius` of `wanted` loose. Returns them. */
export function openSurroundings({ site }: Workspace, wanted: number, radius: number): number[] {
  const { grid } = site;
  const { width, depth, height } = grid.extent;
  const range = (centre: number, size: number): number[] => {
    const low = Math.max(0, centre - radius);
    return Array.from({ length: Math.min(size, centre + radius + 1) - low }, (_, index) => low + index);
  };
  return range(grid.x(wanted), width).flatMap((x) =>
    range(grid.y(wanted), depth).flatMap((y) =>
      range(grid.z(wanted), height).flatMap((z) => site.loosen(grid.index(x, y, z))),
    ),
  );
}
