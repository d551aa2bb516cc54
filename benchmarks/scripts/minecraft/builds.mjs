// Builds each file with real bots on the embedded server, one at a time, and prints a table. The seconds run from the
// command to the verdict.
//
//   node benchmarks/scripts/minecraft/builds.mjs [--sync MODE]… FILES… [-- flags for mound run]
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { load } from '../load.mjs';
import { eventsOf, kit, mound, only, outcomeOf } from '../missions/kit.mjs';

const { targetBlockCount } = load('model/core');

const end = process.argv.includes('--') ? process.argv.indexOf('--') : process.argv.length;
const { values, positionals: files } = parseArgs({
  args: process.argv.slice(2, end),
  options: { sync: { type: 'string', multiple: true, default: ['barriers', 'dependencies'] } },
  allowPositionals: true,
});
if (files.length === 0) {
  console.error('Name at least one file to build.');
  process.exit(2);
}

const server = await kit.startNatsServer();
const bus = await kit.Bus.connect({ url: server.url });
const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);
const COLUMNS = ['Build', 'Blocks', 'Agents', 'Timesteps', 'Sync', 'Seconds', 'Faults', 'Mismatches'];
printRow(COLUMNS);
printRow(COLUMNS.map(() => '---'));

let runs = 0;
for (const file of files) {
  for (const sync of values.sync) {
    const mission = bus.mission(`run-${++runs}`);
    const flags = ['--sync', sync, '--nats', server.url, '--mission', mission.id, ...process.argv.slice(end + 1)];
    const began = performance.now();
    const child = mound(['run', file, '--no-viewer', ...flags]);
    const code = await child.exit;
    const seconds = Math.round((performance.now() - began) / 1000);
    if (code !== 0) {
      console.error(child.output);
      printRow([basename(file), '', '', '', sync, seconds, '', 'failed']);
      process.exitCode = 1;
      continue;
    }
    const [events, { plan }] = [await eventsOf(mission), await kit.fetchPlan(mission)];
    const faults = only('notice', events).filter(({ kind }) => kind === 'FAULT').length;
    const size = [targetBlockCount(plan.instance), plan.agents.length, plan.makespan];
    printRow([basename(file), ...size, sync, seconds, faults, outcomeOf(events).mismatches]);
  }
}
await bus.close();
await server.stop();
