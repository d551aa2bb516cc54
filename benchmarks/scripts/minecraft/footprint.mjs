// What one bot's process costs, beside one that runs mineflayer as it comes, on the same embedded server.
//
//   node benchmarks/scripts/minecraft/footprint.mjs
import { execFileSync } from 'node:child_process';
import { compile, load, root } from '../load.mjs';

const {
  BOT_NODE_FLAGS,
  DEFAULT_ORIGIN: origin,
  GAME_VERSION: version,
  startServer,
} = load('minecraft/common', 'minecraft/operator');

const RUNS = 3;
const server = await startServer();
const text = JSON.stringify;
const stock = text({ ...server.game, username: 'stock', version });
const own = text({ server: server.game, name: 'Mound0', origin });
const KINDS = {
  mineflayer: [[], `events.once(require('mineflayer').createBot(${stock}), 'spawn')`],
  mound: [BOT_NODE_FLAGS, `require(${text(compile('minecraft/bot'))}).joinBot(${own})`],
};

async function report(join) {
  const cpu = () => (process.cpuUsage().user + process.cpuUsage().system) / 1000;
  const rest = (seconds) => new Promise((resolve) => setTimeout(resolve, 1000 * seconds));
  await join();
  const start = cpu();
  await rest(4);
  const settled = cpu();
  await rest(2);
  const figures = {
    'CPU ms to join': start,
    'CPU ms a second at rest': (cpu() - settled) / 2,
    MB: process.memoryUsage().rss / 1e6,
  };
  process.stdout.write(JSON.stringify(figures), () => process.exit());
}

const table = {};
for (const [kind, [flags, join]] of Object.entries(KINDS)) {
  const run = () =>
    JSON.parse(execFileSync(process.execPath, [...flags, '-e', `(${report})(() => ${join})`], { cwd: root }));
  const runs = Array.from({ length: RUNS }, run);
  const median = (key) => Math.round(runs.map((figures) => figures[key]).sort((a, b) => a - b)[RUNS >> 1]);
  table[kind] = Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(key)]));
}
await server.stop();
console.table(table);
