// Times the exact engines, and the textbook model as their baseline, on any structures.
//
//   node benchmarks/scripts/exact/speed.mjs [--engines textbook,milp,cp-sat] [--cap 120] [--time-limit 600] [--threads 2]
//     [--rules classic] [--durations unit] [--count-entry] [--agents 50] FILE|FOLDER... [--agents 6] FILE|FOLDER...
//
// --agents and --time-limit hold for the files after them. The baseline stops at the cap and then counts as the cap. It
// has one thread, so as many of its runs go side by side as an engine has threads. An engine that proves nothing counts
// as the cap too, or as its time limit if that is longer.
import { spawn } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { load } from '../load.mjs';
import { header, row } from '../report.mjs';

const kit = load('model/formats');
const text = (fallback) => ({ type: 'string', default: fallback });
const { values, tokens } = parseArgs({
  allowPositionals: true,
  tokens: true,
  options: {
    engines: text('textbook,milp'),
    cap: text('120'),
    'time-limit': { type: 'string', multiple: true },
    threads: text('2'),
    rules: text(),
    durations: text(),
    'count-entry': { type: 'boolean', default: false },
    agents: { type: 'string', multiple: true },
  },
});
const [engines, cap, threads] = [values.engines.split(','), Number(values.cap), Number(values.threads)];

const cases = [];
let [agents, limit] = [undefined, 600];
for (const { kind, name, value } of tokens) {
  if (name === 'agents') agents = Number(value);
  if (name === 'time-limit') limit = Number(value);
  if (kind !== 'positional') continue;
  for (const file of statSync(value).isDirectory() ? readdirSync(value).map((one) => join(value, one)) : [value]) {
    const { instance } = await kit.readInput(file, { agents, rules: values.rules, durations: values.durations });
    cases.push({ name: `${basename(dirname(file))}/${parse(file).name}`, instance, limit, results: {} });
  }
}

async function measure({ name, instance, limit, results }, engine) {
  const timeLimit = engine === 'textbook' ? cap : limit;
  const job = JSON.stringify({ instance, countEntry: values['count-entry'], engine, timeLimit, threads });
  const child = spawn(process.execPath, [join(import.meta.dirname, 'run.mjs'), job], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  // HiGHS looks at its clock only now and then.
  const timer = setTimeout(() => child.kill(), 1000 * (timeLimit + 3));
  let last;
  for await (const line of createInterface({ input: child.stdout })) last = JSON.parse(line);
  clearTimeout(timer);
  if (!last) throw new Error(`${engine} gave no result on ${name}`);
  results[engine] = {
    ...last,
    timeLimit,
    counted: last.status === 'optimal' ? Math.min(last.seconds, timeLimit) : Math.max(cap, timeLimit),
  };
  console.error(name, engine, JSON.stringify(last));
}

for (const engine of engines) {
  const queue = [...cases];
  const lane = async () => {
    while (queue.length > 0) await measure(queue.shift(), engine);
  };
  await Promise.all(Array.from({ length: engine === 'textbook' ? threads : 1 }, lane));
}

header('Structure', 'Engine', 'Makespan', 'Cost', 'Makespan proved (s)', 'Both proved (s)', 'Memory (MB)');
const bounded = (value, bound) => (value === bound ? (value ?? '–') : `${value ?? '–'} (≥ ${bound ?? 0})`);
for (const { name, results } of cases) {
  for (const [engine, result] of Object.entries(results)) {
    const { status, makespan, makespanBound, cost, costBound, makespanSeconds, timeLimit, counted, megabytes } = result;
    const time = status === 'optimal' ? counted.toFixed(1) : `> ${timeLimit}`;
    row(
      name,
      engine,
      bounded(makespan, makespanBound),
      bounded(cost, costBound),
      makespanSeconds?.toFixed(1) ?? '–',
      time,
      Math.round(megabytes),
    );
  }
}
for (const engine of engines.includes('textbook') ? engines.filter((one) => one !== 'textbook') : []) {
  const logs = cases.map(({ results }) => Math.log(results.textbook.counted / results[engine].counted));
  const mean = Math.exp(logs.reduce((a, b) => a + b) / logs.length);
  console.log(`\n${engine} is ${mean.toFixed(1)} times as fast as the baseline (geometric mean of ${logs.length}).`);
}
