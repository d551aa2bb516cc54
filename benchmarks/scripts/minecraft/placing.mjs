// Checks, without bots or a network, that each block of each file is placed right: the clicks that bots would make go
// straight through the embedded server's rules, in several random orders.
//
//   node benchmarks/scripts/minecraft/placing.mjs FILES…
import { basename } from 'node:path';
import { load } from '../load.mjs';

const { placeAll, readInput, seeded, structureOf } = load(
  'model/core',
  'model/formats',
  './packages/minecraft/bot/test/place-all',
  './tools/testing/src/plans',
);

const ORDERS = 3;

const rows = {};
for (const file of process.argv.slice(2)) {
  const structure = structureOf((await readInput(file, { rules: 'voxel' })).instance);
  const builds = Array.from({ length: ORDERS }, (_, order) => placeAll(structure, seeded(order + 1)));
  const wrong = builds.flatMap((build) => build.wrong);
  for (const text of new Set(wrong.map((block) => JSON.stringify(block)))) console.error(`${basename(file)}: ${text}`);
  const turned = Math.max(...builds.map((build) => build.turned));
  rows[basename(file)] = {
    blocks: structure.target.length,
    kinds: structure.palette.length,
    wrong: wrong.length,
    turned,
  };
  if (wrong.length > 0) process.exitCode = 1;
}
console.table(rows);
