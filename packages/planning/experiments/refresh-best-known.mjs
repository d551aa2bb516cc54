// Runs `mound bench` on a suite, and enters each result that beats or proves a best known value. Nothing gets worse.
// Build before, and again after, since the table is part of the bundle.
//
//   node packages/planning/experiments/refresh-best-known.mjs SUITE [FLAGS OF mound bench]
//   SOURCE='A citation' node packages/planning/experiments/refresh-best-known.mjs SUITE FOLDER_OF_PLANS
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..', '..', '..');
const path = join(import.meta.dirname, 'src', 'suites', 'best-known.json');
const PROVED = ['feasible', 'makespan-optimal', 'optimal'];

function fail(message) {
  console.error(message);
  process.exit(1);
}

const [suite, ...flags] = process.argv.slice(2);
if (!suite) fail('usage: node packages/planning/experiments/refresh-best-known.mjs SUITE [FLAGS OF mound bench]');
if (flags.includes('--count-entry')) fail("the table's sums of costs leave entering out");

const bench = [join(root, 'bin', 'mound.js'), 'bench', '--suite', suite, '--json', ...flags];
const { stdout } = spawnSync(process.execPath, bench, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const rows = JSON.parse(stdout || '{}').rows ?? fail('mound bench gave no results');
const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const table = JSON.parse(readFileSync(path, 'utf8'));

let changes = 0;
for (const { file: instance, checksum, planner, makespan, cost: sumOfCosts, status } of rows) {
  if (status === 'failed') continue;
  const known = table.values.find((entry) => entry.checksum === checksum);
  const gain = known ? known.makespan - makespan || known.sumOfCosts - sumOfCosts : 1;
  const keepsMakespan = known?.makespan === makespan;
  const provedBefore = PROVED.indexOf(known?.status);
  if (gain > 0 && provedBefore > (keepsMakespan ? 1 : 0)) fail(`${instance}: this plan beats a proved value`);
  // A proof of the makespan holds whichever of two equally long plans it came with.
  const proved = Math.max(gain >= 0 || keepsMakespan ? PROVED.indexOf(status) : 0, keepsMakespan ? provedBefore : 0);
  if (gain <= 0 && proved <= provedBefore) continue;
  const own = ['Mound', version, ...flags].join(' ');
  const source = planner === 'mound' ? own : (process.env.SOURCE ?? fail('set SOURCE to credit this planner'));
  const entry =
    gain > 0
      ? { instance, checksum, makespan, sumOfCosts, status: PROVED[proved], source }
      : { ...known, status: PROVED[proved], source: `${known.source}; proof: ${source}` };
  if (known) Object.assign(known, entry);
  else table.values.push(entry);
  console.log(`${instance}: ${entry.makespan} / ${entry.sumOfCosts}, ${entry.status}`);
  changes++;
}
if (changes > 0) writeFileSync(path, `${JSON.stringify({ ...table, revision: table.revision + 1 }, null, 2)}\n`);
else console.log('Nothing was improved.');
