// Runs the `milp` engine of this clone and of another built copy of Mound in turn, with two threads, and compares their
// CPU time. The limit is in CPU seconds too, so other work on the machine matters little. It prints medians over the
// seeds, with their range. A run that proves nothing counts as the limit.
//
//   node benchmarks/scripts/exact/compare.mjs [--against FOLDER] [--limit 120] [--seeds 5] [--agents N] [--rules NAME] FILE...
import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { load, root } from '../load.mjs';
import { header, row } from '../report.mjs';

const text = (fallback) => ({ type: 'string', default: fallback });
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { against: text(), limit: text('120'), seeds: text('5'), agents: text(), rules: text() },
});
const { readInput } = load('model/formats');

const RUN = `
  const [library, instance, options] = JSON.parse(process.argv[1]);
  require(library).plan(instance, options).then(({ status, makespan, sumOfCosts, lowerBounds }) =>
    console.log(JSON.stringify({ status, makespan, sumOfCosts, lowerBounds, seconds: performance.now() / 500 })));`;
const env = { ...process.env, NODE_OPTIONS: `--require "${join(import.meta.dirname, 'cpu-clock.cjs')}"` };

const copies = [root, values.against].filter(Boolean);
const median = (numbers) => numbers.toSorted((a, b) => a - b)[(numbers.length - 1) >> 1];
const withRange = (numbers, digits = 0) =>
  `${median(numbers).toFixed(digits)} (${Math.min(...numbers).toFixed(digits)}–${Math.max(...numbers).toFixed(digits)})`;

function run(copy, instance, seed) {
  const options = { engine: 'milp', seed, threads: 2, timeLimit: values.limit / 2 };
  const job = JSON.stringify([resolve(copy, 'dist/library.js'), instance, options]);
  return JSON.parse(execFileSync(process.execPath, ['-e', RUN, job], { env }));
}

header('Structure', 'Copy', 'Proved', 'Makespan', 'Its bound', 'Cost', 'Its bound', 'CPU seconds');
const ratios = [];
for (const file of positionals) {
  const { instance } = await readInput(file, { agents: values.agents && Number(values.agents), rules: values.rules });
  const bySeed = Array.from({ length: values.seeds }, (_, seed) => copies.map((copy) => run(copy, instance, seed)));
  const times = copies.map((copy, at) => {
    const of = (figure) => bySeed.map((results) => figure(results[at]));
    const seconds = of((result) => result.seconds);
    row(
      file,
      copy === root ? 'this' : copy,
      `${of(({ status }) => status === 'optimal').filter(Boolean).length} of ${values.seeds}`,
      withRange(of(({ makespan }) => makespan)),
      withRange(of(({ lowerBounds }) => lowerBounds.makespan)),
      withRange(of(({ sumOfCosts }) => sumOfCosts)),
      withRange(of(({ lowerBounds }) => lowerBounds.cost)),
      withRange(seconds, 1),
    );
    return median(seconds);
  });
  ratios.push(times.at(-1) / times[0]);
}
const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
if (values.against)
  console.log(`\nThis copy is ${mean.toFixed(2)} × as fast: the geometric mean, of the medians' ratios.`);
