// Stands in for the user's own server: Mound reaches it only as a player and over RCON.
import { blockOf, DEFAULT_ORIGIN, showAddress } from '@mound/minecraft/common';
import { BuildSite, layFloor, Operator, startServer } from '@mound/minecraft/operator';
import { structureOf } from '@mound/model/core';

/** How far beyond a site, and above it, nothing may be left standing. */
const AROUND = 4;
const SITES_APART = 64;

export async function ownServer() {
  const server = await startServer();
  const operator = await Operator.connect(server.rcon);
  let sites = 0;

  /** A place of its own for an instance, whose chunks stay loaded. */
  async function newSite(instance) {
    const origin = { ...DEFAULT_ORIGIN, x: SITES_APART * ++sites };
    const structure = structureOf(instance);
    const { width, depth, height, palette, target, initial } = structure;
    const area = new BuildSite(operator, {
      origin: blockOf(origin, { x: -AROUND, y: -AROUND, z: 0 }),
      width: width + 2 * AROUND,
      depth: depth + 2 * AROUND,
      height: height + AROUND,
      agents: 1,
    });
    const inArea = ([x, y, z, block]) => ({ cell: { x: x + AROUND, y: y + AROUND, z }, entry: palette[block] });
    // As the server's owner: the end of a run lets go of all that Mound has loaded.
    for (let x = (origin.x - AROUND) >> 4; 16 * x < origin.x + width + AROUND; x++) {
      for (let z = (origin.z - 2 * AROUND) >> 4; 16 * z < origin.z + depth + AROUND; z++) {
        await operator.run(`forceload add ${16 * x} ${16 * z}`);
      }
    }
    const addresses = ['--server', showAddress(server.game), '--rcon', showAddress(server.rcon)];
    const place = ['--origin', Object.values(origin).join(), '--player-prefix', 'Bot'];
    return {
      structure,
      flags: [...addresses, ...place, ...(initial.length > 0 ? ['--clear'] : [])],
      run: (command) => operator.run(command),
      at: (x, y, z) => Object.values(blockOf(origin, { x, y, z })).join(' '),
      lay: () =>
        layFloor(operator, { origin, width, depth, height, agents: 1 }).then(() => area.lay(target.map(inArea))),
      countWrong: async () => (await area.compare(target.map(inArea))).length,
      filledCells: async () => (await area.compare([])).map(({ x, y, z }) => ({ x: x - AROUND, y: y - AROUND, z })),
    };
  }
  return { newSite, env: { MOUND_RCON_PASSWORD: server.rcon.password }, stop: () => operator.close() ?? server.stop() };
}
