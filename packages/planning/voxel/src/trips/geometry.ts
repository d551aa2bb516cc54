// Small facts about stances and scaffolding on which a search and the trip that follows its path must agree.
import type { Grid } from '../site/grid';
import { AIR, LOOSE, NO_CELL, type Site } from '../site/site';

/** The block to place scaffolding against, or `NO_CELL`. It gets pinned, so the agent's own `floor` is best. */
export function scaffoldingSupport(site: Site, cell: number, floor: number): number {
  let support = NO_CELL;
  for (const face of site.grid.faces) {
    const other = cell + face;
    if (other === floor) return floor;
    if (site.content[other] !== AIR && (support === NO_CELL || site.role[support] === LOOSE)) support = other;
  }
  return support;
}

/** An estimate of the timesteps until an agent has left. With no scaffolding to take down, it need not keep to its trail. */
export function returnTime(grid: Grid, stance: number, scaffolding: number, alongTrail: number): number {
  return scaffolding > 0 ? alongTrail : Math.min(alongTrail, grid.borderDistance(stance) + 2 * grid.z(stance) + 1);
}

/**
 * Whether a step up on shared stairs gets a riser: a block under its tread, beside the step before. Leaning the tread on
 * a loose block instead would keep that block from going.
 */
export function takesRiser(site: Site, tread: number): boolean {
  const riser = tread - 1;
  if (site.content[riser] !== AIR || site.passages[riser] || !site.allowsScaffolding(riser)) return false;
  const support = scaffoldingSupport(site, tread, NO_CELL);
  return support === NO_CELL || site.role[support] === LOOSE;
}
