// The time of one barrier, beside a bare NATS broadcast that as many subscribers answer. Both have a connection for each
// agent, in as many processes, on one server. Actions take no time, and every agent acts at every barrier.
//
//   node benchmarks/scripts/missions/barrier.mjs [AGENTS...]
import { connect } from '@nats-io/transport-node';
import { root } from '../load.mjs';
import { eventsOf, kit, mound, only, start } from './kit.mjs';

const ROUNDS = 200;
const PROCESSES = 16;
const SUBSCRIBERS = `
  const { connect } = require('@nats-io/transport-node');
  const [servers, count] = process.argv.slice(1);
  Promise.all(Array.from({ length: count }, async () => {
    const nats = await connect({ servers });
    nats.subscribe('bare.go', { callback: () => nats.publish('bare.done') });
    await nats.flush();
  })).then(() => console.log('ready'));`;

async function bare(url, agents) {
  const processes = Array.from({ length: Math.min(agents, PROCESSES) }, (_, index) =>
    start([process.execPath, '--eval', SUBSCRIBERS, url, Math.ceil((agents - index) / PROCESSES)]),
  );
  await Promise.all(processes.map((child) => child.says(/ready/)));
  const nats = await connect({ servers: url });
  let [answers, complete] = [0];
  nats.subscribe('bare.done', { callback: () => ++answers % agents === 0 && complete() });
  const began = performance.now();
  for (let round = 0; round < ROUNDS; round++) {
    await new Promise((resolve) => {
      complete = resolve;
      nats.publish('bare.go');
    });
  }
  const milliseconds = (performance.now() - began) / ROUNDS;
  await nats.close();
  await Promise.all(processes.map((child) => child.kill() && child.exit));
  return milliseconds;
}

async function barrier(bus, url, agents) {
  const plan = kit.lanes(agents, ROUNDS / 2 - 1);
  const mission = await kit.openMission(bus, plan.instance);
  await kit.publishPlan(mission, plan);
  const common = ['--nats', url, '--mission', mission.id];
  const roles = [
    mound(['coordinator', ...common]),
    mound(['agent', ...common, '--simulate', '--step-ms', 0, '--count', agents]),
  ];
  await Promise.all(roles.map(({ exit }) => exit));
  const { state, reason, buildSeconds } = only('progress', await eventsOf(mission)).at(-1);
  if (state !== 'BUILT') throw new Error(reason);
  return (buildSeconds * 1000) / plan.makespan;
}

process.chdir(root);
const server = await kit.startNatsServer();
const bus = await kit.Bus.connect({ url: server.url });
const rows = [];
for (const agents of process.argv.length > 2 ? process.argv.slice(2).map(Number) : [50, 500, 1000]) {
  const [bareMs, barrierMs] = [await bare(server.url, agents), await barrier(bus, server.url, agents)];
  rows.push({
    agents,
    'bare (ms)': +bareMs.toFixed(1),
    'barrier (ms)': +barrierMs.toFixed(1),
    ratio: +(barrierMs / bareMs).toFixed(2),
  });
}
console.table(rows);
await bus.close();
await server.stop();
