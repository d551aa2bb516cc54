// Runs `mound run` several times in a row. Under barriers it sets each build time beside its lower bound: the sum, over
// the barriers, of the wait for the slowest action, from the agents' own times and with nothing for messages.
//
//   node benchmarks/scripts/missions/builds.mjs RUNS FILE [flags for mound run]
import { median } from '../report.mjs';
import { eventsOf, kit, mound, only, outcomeOf } from './kit.mjs';

function lowerBoundSeconds(events) {
  const [{ rules }] = only('opening', events);
  const reports = only('report', events);
  const barrierIndices = [...new Set(reports.map(({ action }) => kit.barrierIndexOf(action, rules)))].sort(
    (a, b) => a - b,
  );
  const releasedAt = new Map();
  let clock = 0;
  for (const barrierIndex of [...barrierIndices, Infinity]) {
    for (const { action, milliseconds } of reports) {
      const began = releasedAt.get(kit.barrierIndexOf(action, rules));
      const isDue = rules === 'CLASSIC' || action.end <= kit.barrierAt(barrierIndex).timestep;
      if (began !== undefined && isDue) clock = Math.max(clock, began + milliseconds);
    }
    releasedAt.set(barrierIndex, clock);
  }
  return clock / 1000;
}

const [runs, ...args] = process.argv.slice(2);
const server = await kit.startNatsServer();
const bus = await kit.Bus.connect({ url: server.url });
const rows = [];
for (let run = 1; run <= runs; run++) {
  const began = performance.now();
  const child = mound(['run', ...args, '--nats', server.url, '--mission', `run-${run}`]);
  const code = await child.exit;
  const seconds = (performance.now() - began) / 1000;
  if (code !== 0) console.error(child.output);
  const events = code === 0 ? await eventsOf(bus.mission(`run-${run}`)) : [];
  const { state, mismatches, buildSeconds } = outcomeOf(events);
  const faults = only('notice', events).filter(({ kind }) => kind === 'FAULT').length;
  const agents = only('planEnd', events)[0]?.actions.length;
  rows.push({
    run,
    state,
    agents,
    mismatches,
    faults,
    seconds,
    buildSeconds,
    ratio: code === 0 ? buildSeconds / lowerBoundSeconds(events) : null,
  });
  console.log(JSON.stringify(rows.at(-1), (_key, value) => (typeof value === 'number' ? +value.toFixed(3) : value)));
}
const built = rows.filter(({ state }) => state === 'BUILT');
const middle = (key) => median(built.map((row) => row[key]))?.toFixed(2);
console.log(
  `${built.length} of ${runs} built. Medians: ${middle('seconds')} s in all, ${middle('buildSeconds')} s to build, ${middle('ratio')} × the lower bound.`,
);
process.exitCode = built.length === rows.length ? 0 : 1;
await bus.close();
await server.stop();
