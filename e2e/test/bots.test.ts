// Real bots on a real Minecraft server.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { joinBot } from '@mound/minecraft/bot';
import { DEFAULT_ORIGIN, NEWEST_VERSION } from '@mound/minecraft/common';
import { BuildSite, Operator, startServer } from '@mound/minecraft/operator';
import { openMission } from '@mound/mission/bus';
import { planMessages } from '@mound/mission/protocol';
import { CLASSIC_RAMP, lanes, scratchFolder, seeded, wander } from '@mound/testing';
import { HUT, PILLAR } from './hut';
import { injectNoise } from './noise';
import {
  allGone,
  expectBuilt,
  history,
  startTestBus,
  onCleanup,
  run,
  saveTempFile,
  start,
  until,
  descendants,
} from '@mound/mission-testing';

jest.setTimeout(300_000);
const state = scratchFolder();

/** Stands in for the user's own server: Mound reaches it only as a player and over RCON. */
async function ownServer(options) {
  const server = await startServer(options);
  const operator = await Operator.connect(server.rcon);
  onCleanup(() => operator.close() ?? server.stop());
  const { x, y, z } = DEFAULT_ORIGIN;
  const at = ({ host, port }) => `${host}:${port}`;
  return {
    operator,
    game: server.game,
    flags: [
      '--server',
      at(server.game),
      '--rcon',
      at(server.rcon),
      '--origin',
      `${x},${y},${z}`,
      '--player-prefix',
      'Bot',
    ],
    env: { MOUND_RCON_PASSWORD: server.rcon.password },
    place: (column, row, level) => `${x + column} ${y + level} ${z + row}`,
  };
}

/** A way to NATS that goes silent just as its client sends a given report. */
async function linkThatLoses(port, report) {
  let [reports, onCut] = [0];
  const proxy = createServer((client) => {
    const upstream = connect(port, '127.0.0.1').on('error', () => client.destroy());
    upstream.pipe(client).on('error', () => upstream.destroy());
    client.on('close', () => upstream.destroy());
    client.on('data', (chunk) => {
      if (chunk.includes('.event.action.')) reports++;
      if (reports < report) upstream.write(chunk);
      else onCut();
    });
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onCleanup(() => proxy.close());
  return { url: `nats://127.0.0.1:${proxy.address().port}`, cut: new Promise((resolve) => (onCut = resolve)) };
}

test('a height map is planned and built, with a ramp that is climbed and taken away', async () => {
  const map = saveTempFile('0 0 0 0 0\n0 0 0 0 0\n0 0 2 0 0\n0 0 0 0 0\n0 0 0 0 0\n', 'txt');
  const running = await run([map, '--agents', 2, '--json']);
  await running.waitForActions(1);
  const processTree = descendants(running);
  await expectBuilt(running);
  expect(await running.exit).toBe(0);
  expect(JSON.parse(running.stdout)).toMatchObject({
    status: 'built',
    agents: 2,
    mismatches: 0,
    buildSeconds: expect.any(Number),
  });
  expect(running.output).toMatch(/join 127\.0\.0\.1:\d+/);
  expect(running.of('planning').at(-1).best.makespan).toBe(JSON.parse(running.stdout).makespan);
  const done = running.of('report').map(({ action }) => `${action.kind} ${action.level}`);
  expect(done).toEqual(expect.arrayContaining(['MOVE 1', 'DELIVER 1', 'PICK_UP 0']));
  expect(processTree.filter(({ command }) => command.endsWith(' agent'))).toHaveLength(2);
  await allGone(processTree);
});

test('a classic plan is built, and a run that stays builds a further plan that names no materials', async () => {
  const running = await run([saveTempFile(CLASSIC_RAMP), '--stay', '--no-viewer']);
  await expectBuilt(running);
  expect(running.of('notice').filter(({ kind }) => kind === 'FAULT')).toEqual([]);

  const [{ crew, open }] = await until('a world', async () => {
    const worlds = await running.bus.worlds();
    return worlds.length > 0 && worlds;
  });
  expect(open).toBe(true);
  const plan = lanes(1, 1);
  const further = await openMission(running.bus, plan.instance, { crew });
  for (const outgoing of planMessages(plan)) {
    const bare = outgoing.type === 'instructions' && {
      actions: outgoing.actions.map((action) => ({ ...action, material: '' })),
    };
    await further.store({ ...outgoing, ...bare });
  }
  await expectBuilt(history(further));
  await running.says(/Built in[^]*Built in/);
  running.kill('SIGINT');
  expect(await running.exit).toBe(0);
});

test('mound run builds the exact structure through every kind of fault, amid copies and junk', async () => {
  const { operator, flags, env, place } = await ownServer();
  const plan = wander(false, 2, seeded(3), 130);
  const running = await run([saveTempFile(plan), ...flags, '--count', 3, '--lease', 4, '--no-viewer'], env);
  onCleanup(injectNoise(running.bus, running.mission.id));
  const holds = (text) =>
    running.reaches(text, () => running.notices().some((notice) => new RegExp(text).test(notice)));
  const survives = async (fault, ...signs) => {
    await running.waitForActions(3);
    await fault();
    for (const sign of signs) await holds(sign);
  };
  const signal = (pattern, name) => running.child(pattern).map(({ pid }) => process.kill(pid, name) && pid);

  await survives(() => operator.run('kick Bot0'), 'agent 0 is disconnected', 'agent 0 is back in its place');
  await survives(
    () => operator.run(`tp Bot1 ${place(-3, -3, 0)}`),
    'agent 1 is displaced',
    'agent 1 is back in its place',
  );
  await survives(() => signal(/ world$/, 'SIGKILL'), 'the world is taken over');
  await survives(() => signal(/ coordinator$/, 'SIGKILL'), 'the coordinator is taken over');
  await survives(async () => signal(/nats-server --config/, 'SIGKILL') && (await running.says(/nats-server died/)));

  await survives(() => signal(/ agent$/, 'SIGKILL'), 'agent 0 is taken over', 'agent 1 is taken over');
  await running.waitForActions(3);
  const pid = Number(
    /process (\d+)/.exec(running.notices().findLast((text) => text.startsWith('agent 0 is taken over')))[1],
  );
  const epoch = running.progress().agentEpochs[0];
  process.kill(pid, 'SIGSTOP');
  onCleanup(() => running.child(/ agent$/).forEach((agent) => process.kill(agent.pid, 'SIGCONT')));
  await running.reaches('the spare', () =>
    running.of('report').some((report) => report.agent === 0 && report.epoch > epoch),
  );
  process.kill(pid, 'SIGCONT');

  await expectBuilt(running);
  expect(await running.exit).toBe(0);
  expect(running.output).not.toContain(env.MOUND_RCON_PASSWORD);
});

test('an agent that dies between a step on a pillar and its report is succeeded there, in a closed room', async () => {
  const { server, role, publish } = await startTestBus();
  const { operator, flags, env, place } = await ownServer();
  const record = await publish(HUT);
  role('coordinator', '--lease', 2);
  start(['world', '--nats', server.url, ...flags, '--clear'], env);
  for (const [first, last, block] of [
    [0, PILLAR.up, 'light_blue_wool'],
    [PILLAR.up, PILLAR.down, 'air'],
  ]) {
    const link = await linkThatLoses(server.port, last - first + 1);
    const doomed = start(['agent', '--nats', link.url]);
    await link.cut;
    doomed.kill();
    expect(await operator.run(`execute if block ${place(2, 2, 0)} ${block}`)).toMatch(/passed/);
    expect(record.of('report').map(({ index }) => index)).not.toContain(last);
    await record.reaches('the report before it', () => record.of('report').some(({ index }) => index === last - 1));
  }
  role('agent');
  await expectBuilt(record);
  expect(await operator.run(`execute if block ${place(2, 2, 3)} stone_stairs[facing=east,half=top]`)).toMatch(/passed/);
});

test('a lone world that is killed takes its server along, and its successor goes on from the confirmed blocks', async () => {
  const { role, publish } = await startTestBus();
  const record = await publish(HUT);
  role('agent');
  const first = role('world');
  role('coordinator', '--lease', 2);
  await record.waitForActions(PILLAR.down);
  const processTree = descendants(first);
  first.kill();
  await allGone(processTree);
  const second = role('world');
  await expectBuilt(record);
  expect(await second.exit).toBe(0);
  expect(record.of('site')).toHaveLength(2);
});

test('a site that holds blocks needs --clear, and tampering stops the mission', async () => {
  const { operator, flags, env, place } = await ownServer();
  const args = [saveTempFile(lanes(1, 20_000)), ...flags, '--json', '--no-viewer'];
  await operator.run(`forceload add ${DEFAULT_ORIGIN.x} ${DEFAULT_ORIGIN.z}`);
  await until('a block in the way', async () => /Changed/.test(await operator.run(`setblock ${place(1, 1, 0)} stone`)));
  const refused = start(['run', ...args], env);
  expect(await refused.exit).toBe(1);
  expect(refused.output).toMatch('--clear');

  const running = await run([...args, '--clear'], env);
  await running.waitForActions(3);
  await operator.run(`setblock ${place(2, 2, 0)} stone`);
  expect(await running.exit).toBe(1);
  expect(JSON.parse(running.stdout)).toMatchObject({
    status: 'failed',
    error: expect.stringMatching(/tampered with: column \(2, 2\) has a block at level 0/),
  });
});

test('on the newest Paper, in snow and past a boat, a run builds on, and gives all back at Ctrl-C', async () => {
  const conditions = { paper: true, snow: true, resourcePack: 'optional', rconLatencyMs: 10, rconMtu: 1280 };
  const { operator, game, flags, env, place } = await ownServer({ version: NEWEST_VERSION.name, conditions });
  const plan = lanes(1, 20_000);
  const { x, y } = plan.agents[0].actions.find(({ type }) => type === 'deliver');
  await operator.run(`summon oak_boat ${place(x, y, 0)}`);
  const running = await run([saveTempFile(plan), ...flags, '--clear', '--no-viewer', '--state', state], env);
  await running.waitForActions(12);
  expect(await operator.run('gamerule max_snow_accumulation_height')).toMatch(/: 0$/);
  running.kill('SIGINT');
  await running.exit;
  expect(await operator.run('gamerule max_snow_accumulation_height')).toMatch(/: 1$/);
  expect(await operator.run('forceload query')).toMatch(/^No force loaded/);
  const visitor = await joinBot({ server: game, name: 'Bot0', origin: DEFAULT_ORIGIN });
  visitor.close();
  expect(visitor.isAdmitted).toBe(false);
});

test("a bot that was killed loses creative mode when a world ends, and a person in the bots' team keeps it", async () => {
  const [{ operator, game, flags, env }, { server }] = await Promise.all([ownServer(), startTestBus()]);
  const world = start(['world', '--nats', server.url, ...flags], env);
  const site = new BuildSite(operator, { origin: DEFAULT_ORIGIN, width: 3, depth: 3, height: 1, agents: 1 });
  const join = (name) => joinBot({ server: game, name, origin: DEFAULT_ORIGIN });
  for (const name of ['Bot7', 'Alex']) {
    const player = await join(name);
    await site.admit(name);
    player.close();
  }
  await until('both to be offline', async () => /^There are 0/.test(await operator.run('list')));
  await site.release();
  await world.says(/waiting for a mission/);
  world.kill('SIGINT');
  expect(await world.exit).toBe(0);
  const visitors = await Promise.all(['Bot7', 'Alex'].map(join));
  for (const visitor of visitors) visitor.close();
  expect(visitors.map(({ isAdmitted }) => isAdmitted)).toEqual([false, true]);
  expect(await operator.run('team list mound')).toMatch(/has 1 member.*: Alex$/);
});

test('damage that a bot meets is marked as damage', async () => {
  const { operator, flags, env, place } = await ownServer();
  const { server, role, publish } = await startTestBus();
  const plan = lanes(1, 20_000);
  const record = await publish(plan);
  const world = start(['world', '--nats', server.url, ...flags], env);
  role('coordinator', '--lease', 600);
  role('agent');
  await record.waitForActions(3);
  // So that no audit finds the damage first.
  world.kill('SIGSTOP');
  const { x, y } = plan.agents[0].actions.find(({ type }) => type === 'deliver');
  const ended = record.ended();
  await until(
    'the end',
    async () => (await operator.run(`setblock ${place(x, y, 0)} red_wool`)) && record.progress().reason,
  );
  expect(await ended).toMatchObject({ state: 'FAILED', reason: expect.stringMatching(/^agent 0/), damaged: true });
});
