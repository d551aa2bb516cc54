// Leaf nodes, JetStream domains, and servers that are not there.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { Bus, sleep } from '@mound/mission/bus';
import { lanes, mound, RAMP } from '@mound/testing';
import {
  account,
  expectBuilt,
  onCleanup,
  saveTempFile,
  start,
  startConfiguredServer,
  testBusOn,
} from '@mound/mission-testing';

async function hubAndLeaves(...leaves) {
  const hub = await startConfiguredServer('server_name: hub\nleafnodes { listen: "127.0.0.1:-1" }', 'domain: hub');
  const [, port] = await hub.says(/leafnode connections on .*:(\d+)/);
  const link = `leafnodes { remotes: [{ url: "nats://127.0.0.1:${port}" }] }`;
  const servers = await Promise.all(
    leaves.map(([config, jetstream], index) =>
      startConfiguredServer(`server_name: leaf${index}\n${link}\n${config}`, jetstream),
    ),
  );
  await Promise.all(servers.map(({ says }) => says(/Leafnode connection created/)));
  return [hub, ...servers];
}

test('roles on a hub and on leaf nodes build together, whichever domain keeps the mission', async () => {
  const [hub, edge, relay] = await hubAndLeaves(['', 'domain: edge'], ['default_js_domain { "$G": hub }', false]);
  const on = (server, ...args) => start([...args, '--nats', server.url]);
  const agent = (server, ...args) => on(server, 'agent', '--simulate', '--step-ms', 0, ...args);
  const plan = saveTempFile(lanes(3, 1));
  const roles = [
    on(relay, 'planner', plan, '--mission', 'central'),
    on(edge, 'coordinator', '--nats-domain', 'hub'),
    start(['monitor', '--mission', 'central', '--nats', edge.url], { MOUND_NATS_DOMAIN: 'hub' }),
    agent(relay),
    agent(edge),
    agent(edge, '--mission', 'central'),
  ];
  expect(await Promise.all(roles.map(async (role) => ((await role.exit) === 0 ? 0 : role.output)))).toEqual(
    roles.map(() => 0),
  );

  const record = await (await testBusOn(edge)).publish(lanes(1, 1), { id: 'local' });
  on(edge, 'coordinator');
  agent(hub);
  await expectBuilt(record);

  const run = ['run', saveTempFile(RAMP), '--simulate', '--step-ms', '0', '--no-viewer', '--mission', 'far'];
  expect(await mound([...run, '--nats', hub.url, '--nats-domain', 'edge'])).toMatchObject({ code: 0 });
  expect(await record.mission.jetStream.streams.names().next()).toEqual(['MOUND_far', 'MOUND_local']);
  await expect(Bus.connect({ url: edge.url, domain: 'nowhere' })).rejects.toThrow(
    'reaches no JetStream domain nowhere',
  );
  await expect(Bus.connect({ url: edge.url, domain: 'a.>' })).rejects.toThrow('cannot name a JetStream domain');
});

test('a server or an account without JetStream is named, with no wait', async () => {
  const [off, barred] = await Promise.all([
    startConfiguredServer('', false),
    startConfiguredServer(account('limits: {}')),
  ]);
  await expect(Bus.connect({ url: off.url })).rejects.toThrow('has no JetStream: start it with --jetstream');
  await expect(Bus.connect({ url: barred.url }, { waitSeconds: 1000 })).rejects.toThrow('turned off for this account');
});

test('a role waits at a port that hangs up, until NATS is there, its patience ends or it is stopped', async () => {
  const server = await startConfiguredServer();
  await server.stop();
  const proxy = createServer((socket) => socket.destroy()).listen(server.port, '127.0.0.1');
  onCleanup(() => proxy.close());
  await once(proxy, 'listening');
  const role = (patience) => start(['coordinator', '--nats', server.url, '--patience', patience]);
  const [patient, hasty, stopped] = [role(1000), role(0.5), role(1000)];
  await Promise.all([patient, stopped].map(({ says }) => says(/accepts a connection and hangs up; trying for 1000 s/)));
  stopped.kill('SIGTERM');
  expect(await Promise.all([hasty.exit, stopped.exit])).toEqual([1, 0]);
  expect(hasty.output).toMatch(/mound: cannot connect to NATS at .*: the port accepts a connection and hangs up\n/);
  await new Promise((resolve) => proxy.close(resolve));
  await server.start();
  await patient.says(/waiting for a mission/);

  // A frozen server keeps its connections, and answers nothing.
  server.signal('SIGSTOP');
  await sleep(600);
  patient.kill('SIGTERM');
  expect(await patient.exit).toBe(0);
});

test('agents stop, and say why, when their coordinator is gone for good', async () => {
  const { role, publish } = await testBusOn(await startConfiguredServer());
  const record = await publish(lanes(1, 5000));
  const coordinator = role('coordinator', '--lease', 1);
  const agent = role('agent', '--simulate', '--patience', 3);
  const monitor = role('monitor', '--patience', 3);
  await Promise.all([record.waitForActions(2), monitor.says(/building/)]);
  coordinator.kill();
  expect(await Promise.all([agent.exit, monitor.exit])).toEqual([1, 1]);
  expect(agent.output).toMatch(/mound: mission \S+ has stood still for 3 s: no coordinator answers/);
  expect(monitor.output).toMatch(/mound: mission \S+ has had no coordinator for 3 s/);
});
