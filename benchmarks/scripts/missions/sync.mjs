// Build time under barriers and under dependencies, for simulated agents whose actions take the same times in both.
//
//   node benchmarks/scripts/missions/sync.mjs FILE|FOLDER... [-- flags for mound plan]
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { mound, scratch } from './kit.mjs';

const DELAYS = ['--step-ms', 100, '--spread', 0.5, '--seed', 1];

const split = process.argv.includes('--') ? process.argv.indexOf('--') : Infinity;
const files = process.argv
  .slice(2, split)
  .flatMap((path) => (statSync(path).isDirectory() ? readdirSync(path).map((name) => join(path, name)) : [path]));

async function json(args) {
  const child = mound([...args, '--json']);
  return JSON.parse(
    (await child.exit) === 0 ? /^\{.*/m.exec(child.output)[0] : await Promise.reject(new Error(child.output)),
  );
}

const rows = [];
for (const file of files) {
  const isPlan = readFileSync(file, 'utf8').includes('"actions"');
  const plan = isPlan ? file : join(scratch, 'plan.json');
  if (!isPlan) await json(['plan', file, '--out', plan, ...process.argv.slice(split + 1)]);
  const run = (sync) => json(['run', plan, '--simulate', '--no-viewer', '--sync', sync, ...DELAYS]);
  const [{ agents, buildSeconds: barriers }, { buildSeconds: dependencies }] = [
    await run('barriers'),
    await run('dependencies'),
  ];
  rows.push({
    file: basename(file),
    agents,
    barriers,
    dependencies,
    'saved (%)': Math.round(100 * (1 - dependencies / barriers)),
  });
}
console.table(rows);
