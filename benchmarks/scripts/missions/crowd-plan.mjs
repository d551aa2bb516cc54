// Random plans under the voxel rules that bots can build. Those rules allow any block as a support, so a random crowd
// may hang a lantern from a lantern, which the game refuses.
import { kit } from './kit.mjs';

const AIR = { name: 'air', properties: {} };
const FLOOR = { name: 'stone', properties: {} };

export async function crowdPlan(random) {
  const game = await kit.gameData();
  for (;;) {
    const plan = kit.wanderInCells(2, random, 16);
    if (isEveryBlockHeld(plan, game)) return plan;
  }
}

function isEveryBlockHeld(plan, game) {
  const { palette, initial } = kit.structureOf(plan.instance);
  const stateOf = (block) => kit.parseBlockState(kit.entryOf(palette, block).block);
  const site = new Map();
  const at = (cell) => (cell.z < 0 ? FLOOR : (site.get(kit.showCell(cell)) ?? AIR));
  const fill = (cell, block, state) => {
    for (const each of kit.cellsOf(palette, cell, block)) site.set(kit.showCell(each), state);
  };
  for (const [x, y, z, block] of initial) fill({ x, y, z }, block, stateOf(block));
  const steps = kit.stepsOf(plan).flat();
  for (const { type, cell, block } of steps.sort((a, b) => a.start - b.start)) {
    if (type === 'pick_up') fill(cell, block, AIR);
    if (type !== 'deliver') continue;
    if (kit.unsupportedFace(stateOf(block), (face) => at(kit.neighbour(cell, face)), game)) return false;
    fill(cell, block, stateOf(block));
  }
  return true;
}
