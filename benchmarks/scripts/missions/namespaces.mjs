// One build with real bots on hosts of their own: network namespaces on a private bridge, with no way out. One host's
// link is delayed; another is cut off for longer than a lease, so that spares on a third take over, and then comes back.
// Needs Linux, root, iproute2, vde-switch and vde-wirefilter.
//
//   node benchmarks/scripts/missions/namespaces.mjs
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isExact, kit, MOUND, mound, only, save, scratch, start, track } from './kit.mjs';

const HUB = '10.213.0.1';
const HOSTS = ['cut', 'slow', 'spare'];
const DELAY = '60+20';

const prefix = process.argv[2] ?? `mound${process.pid}`;
const ip = (host, line) => execFileSync('ip', ['-n', `${prefix}-${host}`, ...line.split(' ')]);
const on = (host, ...command) => ['ip', 'netns', 'exec', `${prefix}-${host}`, ...command];

/** Makes the hosts, and runs this script again on the hub. */
function outside() {
  const made = [];
  try {
    for (const host of ['hub', ...HOSTS]) {
      execFileSync('ip', ['netns', 'add', `${prefix}-${host}`]);
      made.push(host);
      ip(host, 'link set lo up');
    }
    for (const bridge of ['lan', 'detour']) ip('hub', `link add name ${bridge} up type bridge`);
    ip('hub', `address add ${HUB}/24 dev lan`);
    HOSTS.forEach((host, index) => {
      ip('hub', `link add name ${host} up type veth peer name eth0 netns ${prefix}-${host}`);
      ip('hub', `link set dev ${host} master ${host === 'slow' ? 'detour' : 'lan'}`);
      ip(host, `address add 10.213.0.${index + 2}/24 dev eth0`);
      ip(host, 'link set eth0 up');
    });
    for (const [tap, bridge] of [
      ['near', 'detour'],
      ['far', 'lan'],
    ]) {
      ip('hub', `tuntap add dev ${tap} mode tap`);
      ip('hub', `link set dev ${tap} master ${bridge} up`);
    }
    const [program, ...args] = on('hub', process.execPath, import.meta.filename, prefix);
    execFileSync(program, args, { stdio: 'inherit' });
  } finally {
    for (const host of made) execFileSync('ip', ['netns', 'delete', `${prefix}-${host}`]);
  }
}

async function inside() {
  const socket = join(scratch, 'switch');
  start(['vde_switch', '--nostdin', '--hub', '--tap', 'near', '--sock', socket]);
  while (!existsSync(join(socket, 'ctl'))) await kit.sleep(50);
  start(['wirefilter', '-v', `${socket}:tap://far`, '-d', DELAY]);

  const token = randomUUID();
  const env = { MOUND_NATS_TOKEN: token };
  const plan = save('plan.json', kit.wander(false, 4, kit.seeded(3), 100));
  const run = mound(
    ['run', plan, '--count', 0, '--nats-listen', `${HUB}:0`, '--listen', `${HUB}:0`, '--no-viewer'],
    env,
  );
  const trial = await track(run, { token });
  const agentsOn = (host) =>
    start(on(host, process.execPath, MOUND, 'agent', '--count', 2, '--nats', trial.url, '--mission', trial.id), env);
  const hosts = { cut: agentsOn('cut'), slow: agentsOn('slow') };
  await trial.after(20);
  hosts.spare = agentsOn('spare');
  await hosts.spare.says(/as a spare/);

  ip('hub', 'link set dev cut nomaster');
  await trial.until(
    () =>
      only('progress', trial.events)
        .at(-1)
        .agentEpochs.filter((epoch) => epoch > 1).length >= 2,
  );
  await trial.after(20);
  ip('hub', 'link set dev cut master lan');

  const outcome = await trial.outcome;
  const slowAgents = [...hosts.slow.output.matchAll(/driving agent (\d+)/g)].map(([, agent]) => Number(agent));
  const entries = only('report', trial.events).filter(({ action }) => action.kind === 'ENTER');
  const quickest = (isSlow) =>
    Math.round(
      Math.min(
        ...entries.filter(({ agent }) => slowAgents.includes(agent) === isSlow).map((report) => report.milliseconds),
      ),
    );
  console.log({
    ...outcome,
    quickestEntryMs: { slow: quickest(true), others: quickest(false) },
    notices: only('notice', trial.events).map(({ text }) => text),
  });
  console.log(`The host that was cut off said:\n${hosts.cut.output}`);
  if (!isExact(outcome)) console.error(run.output);
  process.exit(isExact(outcome) ? 0 : 1);
}

await (process.argv[2] ? inside() : outside());
