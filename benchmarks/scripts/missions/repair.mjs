// Builds a house of 1,000 blocks with real bots, removes ten blocks at random, and sets the cost of --repair beside the
// build's.
//
//   node benchmarks/scripts/missions/repair.mjs [AGENTS [REPAIRS]]
import { kit, mound, save } from './kit.mjs';

const [agents = 4, repairs = 3] = process.argv.slice(2).map(Number);
const MISSING = 10;

const instance = kit.house(16, 16, 12, agents);
// The house has 975 blocks, and a chimney makes up the rest.
for (let z = 0; instance.target.length < 1000; z++) instance.target.push([5 + (z % 5), 5, 13 + Math.floor(z / 5), 0]);
const file = save('house.json', instance);
const server = await kit.ownServer();
const site = await server.newSite(instance);

async function measure(name, ...flags) {
  const began = performance.now();
  const run = mound(['run', file, ...site.flags, ...flags, '--no-viewer', '--json'], server.env);
  if ((await run.exit) !== 0 || (await site.countWrong()) > 0) throw new Error(run.output);
  const { agents: bots, actions, buildSeconds } = JSON.parse(/^\{.*\}$/m.exec(run.output)[0]);
  const predicted = /will take about (.*?)\./.exec(run.output)[1];
  const row = {
    name,
    bots,
    actions,
    predicted,
    buildSeconds,
    inAll: Math.round((performance.now() - began) / 100) / 10,
  };
  console.error(JSON.stringify(row));
  return row;
}

const rows = [await measure('build')];
for (let seed = 1; seed <= repairs; seed++) {
  const random = kit.seeded(seed);
  const standing = [...instance.target];
  for (let count = 0; count < MISSING; count++) {
    const [[x, y, z]] = standing.splice(random(standing.length), 1);
    await site.run(`setblock ${site.at(x, y, z)} air`);
  }
  rows.push(await measure(`repair ${seed}`, '--repair'));
}
console.table(rows);
await server.stop();
process.exit(0);
