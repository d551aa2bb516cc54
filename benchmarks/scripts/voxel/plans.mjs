// Plans each build under the voxel rules, with unit durations, and prints a table of what the plans take.
// usage: node benchmarks/scripts/voxel/plans.mjs FILES... [--agents 8] [--capacity 64] [--seconds 5] [--seed 0]
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { load } from '../load.mjs';
import { header, median, row } from '../report.mjs';

const { plan, readInput } = load('planning/portfolio', 'model/formats');
const defaults = { agents: '8', capacity: '64', seconds: '5', seed: '0' };
const { values, positionals: files } = parseArgs({
  allowPositionals: true,
  options: Object.fromEntries(
    Object.entries(defaults).map(([name, value]) => [name, { type: 'string', default: value }]),
  ),
});
const [agents, capacity, timeLimit, seed] = Object.keys(defaults).map((name) => Number(values[name]));

const results = [];
header('Build', 'Blocks', 'Makespan', 'Bound', '× blocks ÷ agents', 'Scaffolding a block', 'First plan, s');
for (const file of files) {
  const { instance } = await readInput(file, { rules: 'voxel', agents, capacity });
  let first;
  const found = await plan(instance, {
    timeLimit,
    seed,
    onProgress: ({ best, seconds }) => (first ??= best && seconds),
  });
  const blocks = instance.target.length;
  const isScaffolding = ({ type, block }) => type === 'deliver' && block === undefined;
  const scaffolding = found.agents.flatMap(({ actions }) => actions.filter(isScaffolding)).length / blocks;
  const ratio = (found.makespan * agents) / blocks;
  results.push({ ratio, scaffolding, first });
  const figures = [ratio, scaffolding, first].map((value) => value.toFixed(2));
  row(basename(file), blocks, found.makespan, found.lowerBounds.makespan, ...figures);
}
const medians = ['ratio', 'scaffolding', 'first'].map((key) => median(results.map((result) => result[key])).toFixed(2));
row('Median', '', '', '', ...medians);
console.log(`\nPeak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
