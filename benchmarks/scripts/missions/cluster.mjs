// One build with real bots on a three-node NATS cluster, whose node that leads the mission's stream is killed for good.
//
//   node benchmarks/scripts/missions/cluster.mjs [PLAN]
import { once } from 'node:events';
import { createServer } from 'node:net';
import { isExact, kit, mound, only, save, track } from './kit.mjs';

const listeners = [0, 1, 2].map(() => createServer().listen(0, '127.0.0.1'));
await Promise.all(listeners.map((listener) => once(listener, 'listening')));
const addresses = listeners.map((listener) => `127.0.0.1:${listener.address().port}`);
await Promise.all(listeners.map((listener) => once(listener.close(), 'close')));

const routes = addresses.map((address) => `nats://${address}`);
const nodes = await Promise.all(
  addresses.map((listen, index) =>
    kit.startNatsServer({
      config: `server_name: n${index}\ncluster ${JSON.stringify({ name: 'trial', listen, routes })}`,
    }),
  ),
);

const plan = process.argv[2] ?? save('plan.json', kit.wander(false, 4, kit.seeded(3), 80));
const run = mound(['run', plan, '--nats', nodes.map(({ url }) => url).join(), '--no-viewer']);
const trial = await track(run);
await trial.after(20);
const { cluster, config } = await trial.bus.jetStream.streams.info(`MOUND_${trial.id}`);
console.log(`The stream has ${config.num_replicas} replicas. Killing its leader, ${cluster.leader}.`);
await nodes[cluster.leader.slice(1)].stop();

const outcome = await trial.outcome;
const times = trial.events.filter(({ message }) => message.type === 'report').map(({ time }) => time);
const longestStall = Math.max(...times.slice(1).map((time, index) => time - times[index])) / 1000;
console.log({ ...outcome, longestStall, notices: only('notice', trial.events).map(({ text }) => text) });
if (!isExact(outcome)) console.error(run.output);
await Promise.all(nodes.map((node) => node.stop()));
process.exit(isExact(outcome) ? 0 : 1);
