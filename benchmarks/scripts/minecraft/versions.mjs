// Builds a small hut with one real bot on the embedded server, once for each protocol of the supported versions, or for
// the versions given.
//
//   node benchmarks/scripts/minecraft/versions.mjs [VERSION…]
import { load } from '../load.mjs';

const { buildHut, GAME_VERSIONS, gameVersion } = load('minecraft/common', './packages/minecraft/bot/test/build-hut');

const given = process.argv.slice(2).map(gameVersion);
const versions = given.length > 0 ? given : GAME_VERSIONS.filter(({ name, data }) => name === data);
for (const { name } of versions) {
  const outcome = await buildHut(name).catch((error) => [error.message]);
  console.log(`${name}: ${outcome.length === 0 ? 'exact' : JSON.stringify(outcome)}`);
  if (outcome.length > 0) process.exitCode = 1;
}
