// What the scripts in this folder share: Mound's own packages, and real `mound` processes.
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { load, root } from '../load.mjs';

export const MOUND = join(root, 'bin/mound.js');

export const kit = load(
  'model/core',
  'planning/portfolio',
  'mission/bus',
  'minecraft/blocks',
  'minecraft/common',
  'mission/nats-server',
  'mission/protocol',
  'minecraft/operator',
  './tools/testing/src/plans',
  './e2e/test/noise',
  './e2e/test/house',
  './e2e/test/own-server',
  './tools/mission-testing/src/processes',
  './tools/mission-testing/src/voxel-plans',
);

export const scratch = mkdtempSync(join(tmpdir(), 'mound-benchmark-'));
const running = new Set();
process.on('SIGINT', () => process.exit(1)).on('SIGTERM', () => process.exit(1));
process.on('exit', () => {
  for (const child of running) child.kill('SIGKILL');
  rmSync(scratch, { recursive: true, force: true });
});

export function save(name, content) {
  writeFileSync(join(scratch, name), typeof content === 'string' ? content : JSON.stringify(content));
  return join(scratch, name);
}

export function start([program, ...args], env = {}) {
  const child = spawn(program, args.map(String), {
    env: { ...process.env, ...env },
    stdio: 'pipe',
  });
  running.add(child);
  child.output = '';
  child.exit = new Promise((resolve) =>
    child.on('close', (code, signal) => running.delete(child) && resolve(code ?? signal)),
  );
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (child.output += chunk));
  child.says = async (pattern) => {
    while (running.has(child) && !pattern.test(child.output)) await kit.sleep(20);
    return pattern.exec(child.output) ?? Promise.reject(new Error(`expected ${pattern}, but got:\n${child.output}`));
  };
  return child;
}

export const mound = (args, env) => start([process.execPath, MOUND, ...args], env);

/** A mission's stored events, up to its end. */
export async function eventsOf(mission) {
  const events = [];
  for await (const event of kit.follow(mission)) {
    events.push(event);
    if (event.message.type === 'progress' && kit.hasEnded(event.message.state)) break;
  }
  return events;
}

export const only = (type, events) =>
  events.filter(({ message }) => message.type === type).map(({ message }) => message);

/** How a mission ended, and how many actions were confirmed under more than one lease. */
export function outcomeOf(events) {
  const { state, reason, verdict, buildSeconds } = only('progress', events).at(-1) ?? {};
  const distinct = (keyOf) => new Set(only('report', events).map(keyOf)).size;
  const twice =
    distinct(({ agent, index, epoch }) => `${agent} ${index} ${epoch}`) -
    distinct(({ agent, index }) => `${agent} ${index}`);
  return { state, reason, mismatches: verdict?.mismatches, twice, buildSeconds };
}

/** Follows the mission of a `mound run`. `after(n)` waits for n more actions, or for the run's end. */
export async function track(run, secrets = {}, announcement = /Mission (\S+) on (\S+)\n/) {
  const [, id, url] = await run.says(announcement);
  const bus = await kit.Bus.connect({ url, ...secrets });
  const events = [];
  const over = new AbortController();
  const following = (async () => {
    for await (const event of kit.follow(bus.mission(id), { signal: over.signal })) events.push(event);
  })().catch(() => undefined);
  const outcome = run.exit.then(async (code) => {
    await kit.sleep(300);
    over.abort();
    await bus.close();
    await following;
    return { code, ...outcomeOf(events) };
  });
  const until = async (condition) => {
    while (!condition() && !over.signal.aborted) await kit.sleep(5);
  };
  const after = (actions, goal = only('report', events).length + actions) =>
    until(() => only('report', events).length >= goal);
  return { id, url, bus, events, outcome, until, after };
}

export const isExact = ({ code, state, mismatches, twice }) =>
  code === 0 && state === 'BUILT' && mismatches === 0 && twice === 0;
