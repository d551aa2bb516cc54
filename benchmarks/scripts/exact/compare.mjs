// Runs the `milp` engine of this clone and of another built copy of Mound in turn, with two threads, and compares their
// CPU time. The limit is in CPU seconds too, so other work on the machine matters little.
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

header('Structure', 'Seed', 'Copy', 'Status', 'Plan', 'Lower bounds', 'CPU seconds');
for (const file of positionals) {
  const { instance } = await readInput(file, { agents: values.agents && Number(values.agents), rules: values.rules });
  for (let seed = 0; seed < Number(values.seeds); seed++) {
    for (const copy of [root, values.against].filter(Boolean)) {
      const options = { engine: 'milp', seed, threads: 2, timeLimit: values.limit / 2 };
      const job = JSON.stringify([resolve(copy, 'dist/library.js'), instance, options]);
      const result = JSON.parse(execFileSync(process.execPath, ['-e', RUN, job], { env }));
      const { status, makespan, sumOfCosts, lowerBounds, seconds } = result;
      const [plan, bounds] = [`${makespan} / ${sumOfCosts}`, `${lowerBounds.makespan} / ${lowerBounds.cost}`];
      row(file, seed, copy === root ? 'this' : copy, status, plan, bounds, seconds.toFixed(1));
    }
  }
}
