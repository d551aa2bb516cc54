// A strut is a chain of scaffolding that an agent places at arm's length, so that a floating block has a neighbour.
import { AIR, CUBE, NO_CELL } from '../site/site';
import type { Workspace } from './workspace';

export interface ScaffoldingBlock {
  readonly cell: number;
  readonly against: number;
}

/**
 * The blocks of a strut to `floating`, in the order in which to place them from `stance`, such that `floating` stays in
 * sight. It is empty if the agent's floor is a neighbour. That floor is taken to be there, even if it is not yet.
 */
export function findStrut(space: Workspace, stance: number, floating: number): ScaffoldingBlock[] | undefined {
  const { site, arm } = space;
  const floor = site.content[stance - 1]!;
  site.content[stance - 1] = CUBE;
  try {
    arm.look(stance);
    if (!arm.sightTo(floating)) return undefined;
    if (site.grid.sides.includes(floating - stance + 1)) return [];
    const chains = site.grid.faces.map((face) => shortestChain(space, stance, floating, floating + face));
    return chains
      .filter((chain) => chain !== undefined)
      .sort((a, b) => a.length - b.length)
      .find((chain) => keepsSight(space, stance, [...chain.map(({ cell }) => cell), floating]));
  } finally {
    site.content[stance - 1] = floor;
  }
}

/** Breadth-first search through air that is in sight, from `start` to any block but the floating one. */
function shortestChain(
  { site, arm }: Workspace,
  stance: number,
  floating: number,
  start: number,
): ScaffoldingBlock[] | undefined {
  const isFree = (cell: number): boolean =>
    site.content[cell] === AIR &&
    cell !== stance &&
    !site.passages[cell] &&
    site.allowsScaffolding(cell) &&
    !!arm.sightTo(cell);
  const parents = new Map<number, number>(isFree(start) ? [[start, NO_CELL]] : []);
  for (const cell of parents.keys()) {
    for (const face of site.grid.faces) {
      const next = cell + face;
      if (site.content[next] !== AIR && site.firstOf(next) !== floating) {
        const chain = [{ cell, against: next }];
        for (let at = cell; parents.get(at) !== NO_CELL; at = parents.get(at)!)
          chain.push({ cell: parents.get(at)!, against: at });
        return chain;
      }
      if (!parents.has(next) && isFree(next)) parents.set(next, cell);
    }
  }
  return undefined;
}

/** Whether each cell is in sight once those before it are filled. The last is full already. */
function keepsSight({ site, arm }: Workspace, stance: number, cells: readonly number[]): boolean {
  const air = cells.slice(0, -1);
  const visible = cells.every((cell, index) => {
    if (index > 0) site.content[cells[index - 1]!] = CUBE;
    arm.look(stance);
    return arm.sightTo(cell);
  });
  for (const cell of air) site.content[cell] = AIR;
  return visible;
}
