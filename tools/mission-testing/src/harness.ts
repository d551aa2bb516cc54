// Real `mound` processes on a real NATS server, all of which are gone after each test.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Bus, follow, sleep, openMission, publishPlan } from '@mound/mission/bus';
import { startNatsServer } from '@mound/mission/nats-server';
import { hasEnded } from '@mound/mission/protocol';
import { MOUND_BIN, scratchFolder } from '@mound/testing';
import { descendants, processes } from './processes';

export const folder = scratchFolder();

const cleanUps = [];
export const onCleanup = (cleanUp) => cleanUps.push(cleanUp);
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

export async function until(what, condition, seconds = 100) {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await sleep(10)) {
    const value = await condition();
    if (value) return value;
  }
  throw new Error(`gave up waiting for ${typeof what === 'function' ? what() : what}`);
}

export function saveTempFile(content, extension = 'json') {
  const path = join(folder, `${randomUUID()}.${extension}`);
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  return path;
}

export function startProgram(program, args, env = {}) {
  const child = spawn(program, args.map(String), {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let isOver = false;
  child.on('close', () => (isOver = true));
  const running = {
    pid: child.pid,
    stdout: '',
    output: '',
    exit: new Promise((resolve) => child.on('close', (code, signal) => resolve(code ?? signal))),
    kill: (signal = 'SIGKILL') => child.kill(signal),
    says: (pattern) =>
      until(
        () => `${pattern} in:\n${running.output}`,
        () => {
          const match = running.output.match(pattern);
          if (!match && isOver) throw new Error(`it ended without ${pattern} in:\n${running.output}`);
          return match;
        },
      ),
  };
  child.stdout.on('data', (chunk) => (running.stdout += chunk));
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (running.output += chunk));
  onCleanup(() => running.kill() && running.exit);
  return running;
}

export const start = (args, env) => startProgram(process.execPath, [MOUND_BIN, ...args], env);

export const allGone = (processTree) =>
  until(
    'every process to end',
    () => !processes().some(({ pid }) => processTree.some((member) => member.pid === pid)),
    30,
  );

export async function connected(options) {
  const bus = await Bus.connect(options);
  onCleanup(() => bus.close());
  return bus;
}

/** A NATS server, a connection to it, and a way to start roles on it. */
export const startTestBus = async () => testBusOn(await startTestServer());

export async function startTestServer(options) {
  const server = await startNatsServer(options);
  onCleanup(() => server.stop());
  return server;
}

/** One server for all tests of a file. `onReady` gets it and a connection to it, before the first test. */
export function shareTestBus(onReady) {
  let server, bus;
  beforeAll(async () => {
    server = await startNatsServer();
    bus = await Bus.connect({ url: server.url });
    onReady({ server, bus });
  });
  afterAll(async () => {
    await bus.close();
    await server.stop();
  });
}

/** Opens a mission, and publishes its plan. */
export async function published(bus, plan, options) {
  const mission = await openMission(bus, plan.instance, options);
  await publishPlan(mission, plan);
  return mission;
}

/** The same for a server that is up. `options` may name a JetStream domain. */
export async function testBusOn(server, options = {}) {
  const bus = await connected({ url: server.url, ...options });
  const publish = async (plan, options) => history(await published(bus, plan, options));
  return { server, bus, publish, role: (name, ...args) => start([name, '--nats', server.url, ...args]) };
}

/** A mission's stored events, as they come. */
export function history(mission) {
  const messages = [];
  const stop = new AbortController();
  const following = (async () => {
    for await (const { message } of follow(mission, { signal: stop.signal })) messages.push(message);
  })().catch(() => undefined);
  onCleanup(() => stop.abort() ?? Promise.race([following, sleep(100)]));
  const of = (type) => messages.filter((message) => message.type === type);
  const progress = () => messages.findLast(({ type }) => type === 'progress');
  const describe = () => JSON.stringify([progress(), ...of('notice').map(({ text }) => text)]);
  const reaches = (what, condition) =>
    until(
      () => `${what}: ${describe()}`,
      () => {
        if (condition()) return true;
        if (hasEnded(progress()?.state)) throw new Error(`the mission ended before ${what}: ${describe()}`);
      },
    );
  return {
    mission,
    of,
    progress,
    reaches,
    notices: () => of('notice').map(({ text }) => text),
    waitForActions(actions) {
      const goal = of('report').length + actions;
      return reaches(`${actions} more actions`, () => of('report').length >= goal);
    },
    ended: () => until(describe, () => hasEnded(progress()?.state) && progress()),
  };
}

/** Starts `mound run`, and follows its mission. */
export async function run(args, env) {
  const running = start(['run', ...args], env);
  const [, id, url] = await running.says(/Mission (\S+) on (\S+)\n/);
  const bus = await connected({ url, token: env?.MOUND_NATS_TOKEN });
  const child = (pattern) => descendants(running).filter(({ command }) => pattern.test(command));
  return Object.assign(running, history(bus.mission(id)), { url, bus, child });
}

/** The exact structure, and no action confirmed under two leases. */
export async function expectBuilt(record) {
  expect(await record.ended()).toMatchObject({ state: 'BUILT', reason: '', verdict: { mismatches: 0 } });
  const distinct = (keyOf) => new Set(record.of('report').map(keyOf)).size;
  expect(distinct(({ agent, index, epoch }) => `${agent} ${index} ${epoch}`)).toBe(
    distinct(({ agent, index }) => `${agent} ${index}`),
  );
}
