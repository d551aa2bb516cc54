// Has many real bots build one block each through `mound run`, over an RCON link with 100 ms of latency and an MTU of 1280.
//
//   node benchmarks/scripts/minecraft/slow-link.mjs [BOTS] [VERSION]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { load } from '../load.mjs';
import { mound } from '../missions/kit.mjs';

const { Operator, showAddress, startServer, voxelPlanOf } = load(
  'minecraft/common',
  'minecraft/operator',
  './tools/mission-testing/src/voxel-plans',
);

const bots = Number(process.argv[2] ?? 30);
const columns = Array.from({ length: bots }, (_, agent) => agent + 1);
const plan = voxelPlanOf(
  { size: [bots + 2, 3], palette: [{ block: 'stone' }], target: columns.map((x) => [x, 1, 0, 0]) },
  columns.map((x) => [
    { type: 'enter', x, y: 0, carrying: 1 },
    { type: 'deliver', x, y: 1, z: 0, block: 0, against: 'down' },
    { type: 'leave' },
  ]),
);
const folder = mkdtempSync(join(tmpdir(), 'mound-'));
writeFileSync(join(folder, 'plan.json'), JSON.stringify(plan));

const server = await startServer({ version: process.argv[3], conditions: { rconLatencyMs: 100, rconMtu: 1280 } });
process.env.MOUND_RCON_PASSWORD = server.rcon.password;
const place = ['--server', showAddress(server.game), '--rcon', showAddress(server.rcon), '--origin', '0,-59,0'];
const began = performance.now();
const child = mound(['run', join(folder, 'plan.json'), '--no-viewer', '--json', ...place]);
process.exitCode = await child.exit;
console.log(child.output);
console.log(`${Math.round((performance.now() - began) / 1000)} s from the command to its end`);
const operator = await Operator.connect(server.rcon);
console.log(await operator.run('forceload query'));
operator.close();
await server.stop();
rmSync(folder, { recursive: true });
