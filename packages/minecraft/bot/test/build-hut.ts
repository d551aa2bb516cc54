// A short build that takes every kind of packet and command, for trying a version of the game.
import { once } from 'node:events';
import { gameVersion } from '@mound/minecraft/common';
import { Operator, startServer } from '@mound/minecraft/operator';
import { createClient } from 'minecraft-protocol';
import { voxelPlanOf } from '../../../../tools/mission-testing/src/voxel-plans';
import { executePlan } from './execute-plan';

const palette = [
  { block: 'crafting_table' },
  { block: 'oak_log[axis=x]' },
  { block: 'chain[axis=z]', fixture: true },
  { block: 'oak_door[facing=east,hinge=right]', fixture: true, needs: 'down', spans: 'up' },
];
const deliver = (x, y, z, block, against = 'down') => ({ type: 'deliver', x, y, z, block, against });
const move = (y, z) => ({ type: 'move', x: 2, y, z });
const actions = [
  { type: 'enter', x: 2, y: 0, carrying: 6 },
  move(1, 0),
  deliver(1, 1, 0, 0),
  // Only a bot that sneaks can place against a crafting table.
  deliver(1, 1, 1, 1),
  deliver(3, 1, 0, 3),
  deliver(2, 2, 0, undefined),
  move(2, 1),
  deliver(2, 2, 1, undefined),
  deliver(1, 1, 2, 2),
  { type: 'pick_up', x: 2, y: 2, z: 1 },
  move(1, 0),
  { type: 'pick_up', x: 2, y: 2, z: 0 },
  move(0, 0),
  { type: 'leave' },
];
const target = actions.flatMap(({ x, y, z, block }) => (block >= 0 ? [[x, y, z, block]] : []));
const HUT = voxelPlanOf({ size: [5, 4], palette, target }, [actions]);
const SEEN = ['tags', 'map_chunk', 'spawn_entity', 'rel_entity_move', 'entity_equipment', 'block_change'];

/** Returns the wrong blocks, and what a spectator could not read or did not get. */
export async function buildHut(version) {
  const server = await startServer({ version });
  const operator = await Operator.connect(server.rcon);
  const spectator = createClient({ ...server.game, username: 'spectator', version: gameVersion(version).data });
  const [unseen, errors] = [new Set(SEEN), []];
  spectator.on('packet', (_, { name }) => unseen.delete(name)).on('error', ({ message }) => errors.push(message));
  try {
    await Promise.race([once(spectator, 'update_health'), once(spectator, 'end')]);
    return [...(await executePlan(HUT, server.game, operator)), ...errors, ...unseen];
  } finally {
    spectator.socket.destroy();
    operator.close();
    await server.stop();
  }
}
