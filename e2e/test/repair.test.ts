// `mound run --repair`, with real bots on a server of the user's own.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folder, history, published, run, saveTempFile, start, startTestBus, until } from '@mound/mission-testing';
import { lanes, mound } from '@mound/testing';
import { house } from './house';
import { ownServer } from './own-server';

jest.setTimeout(300_000);

const QUICK = ['--agents', '1', '--iterations', '1', '--threads', '1', '--no-viewer', '--json'];
let server;
beforeAll(async () => (server = await ownServer()));
afterAll(() => server.stop());

test('a house is mended: what is missing is placed, and what is wrong is named and dug out', async () => {
  const instance = house(4, 4, 3);
  const site = await server.newSite(instance);
  await site.lay();
  for (const [cell, block] of [
    [[4, 2, 1], 'air'],
    [[2, 3, 3], 'oak_stairs[facing=west]'],
    [[4, 3, 0], 'light_blue_wool'],
    [[0, 4, 0], 'sand'],
    [[4, 4, 5], 'oak_fence'],
  ]) {
    await site.run(`setblock ${site.at(...cell)} ${block}`);
  }
  const args = ['run', saveTempFile(instance), ...site.flags, ...QUICK];
  const refused = await mound(args, server);
  expect([refused.code, refused.stderr]).toEqual([1, expect.stringContaining('--repair')]);

  const { code, stdout, stderr } = await mound([...args, '--repair'], server);
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { status: 'built', mismatches: 0, repairs: 1 }]);
  expect(JSON.parse(stdout).sync).toBe('dependencies');
  expect(stderr).toMatch('Bots will place 2, and remove 4');
  expect(stderr).toMatch(`1 scaffolding at ${site.at(4, 3, 0)}`);
  expect(stderr).toMatch(`1 sand at ${site.at(0, 4, 0)}`);
  expect(stderr).toMatch('widened by 1 ring');
  expect(await site.countWrong()).toBe(0);
});

test('a height map goes on after Ctrl-C, is planned anew after damage, and a further build goes beside it', async () => {
  const plan = lanes(1, 5000);
  const site = await server.newSite(plan.instance);
  const state = join(folder, 'damage');
  const args = [saveTempFile(plan), ...site.flags, '--state', state, '--repair', '--stay', '--no-viewer', '--json'];
  const first = await run(args, server.env);
  await first.waitForActions(3);
  first.kill('SIGINT');
  expect(await first.exit).toBe(1);
  expect(readFileSync(join(state, 'run.json'), 'utf8')).not.toContain(server.env.MOUND_RCON_PASSWORD);

  const second = await run(args, server.env);
  await second.says(/agent 0 is taken over/);
  await second.waitForActions(3);
  await site.run(`setblock ${site.at(1, 1, 2)} red_wool`);
  await second.says(/Staying up/);
  const { id } = first.mission;
  expect(JSON.parse(second.stdout)).toMatchObject({ status: 'built', mission: `${id}-repair-1`, resumed: true });
  expect(await second.ended()).toMatchObject({ state: 'FAILED', damaged: true });
  const { repairs, crew } = await second.bus.mission(`${id}-repair-1`).latest('opening');
  expect(repairs).toBe(id);

  const mission = await published(second.bus, plan, { crew });
  const further = history(mission);
  await further.waitForActions(3);
  expect(await site.countWrong()).toBe(0);
  await until('its progress', () => /building: /.test(second.output.split(`Mission ${mission.id}`)[1] ?? ''));
  second.kill('SIGINT');
  expect(await second.exit).toBe(1);
  expect(second.output).toMatch(/mound: interrupted, with .*\nTo go on: /);
});

test('a site that is damaged again and again is given up after five repairs', async () => {
  const plan = lanes(1, 0);
  const site = await server.newSite(plan.instance);
  // The world finds the damage before any bot is needed.
  const running = start(
    ['run', saveTempFile(plan), ...site.flags, '--repair', '--count', 0, '--sync', 'barriers', ...QUICK.slice(2)],
    server.env,
  );
  for (let reads = 1; reads <= 6; reads++) {
    await running.says(new RegExp(`(The site holds[^]*){${reads}}`));
    await site.run(`setblock ${site.at(1, 1, 0)} ${reads % 2 ? 'red_wool' : 'air'}`);
  }
  expect(await running.exit).toBe(1);
  expect(JSON.parse(running.stdout)).toMatchObject({
    status: 'failed',
    error: expect.stringMatching(/\(after 5 repairs\)$/),
    mission: expect.stringMatching(/-repair-5$/),
    repairs: 5,
    sync: 'barriers',
  });
});

test('a lone world builds a repair on the site of the mission that it names, and any other beside that', async () => {
  const { role, publish } = await startTestBus();
  role('world', '--stay');
  role('coordinator', '--stay');
  const originOf = async (options) => {
    const record = await publish(lanes(1, 0), options);
    await record.reaches('a site', () => record.progress()?.state === 'GATHERING');
    await record.mission.store({ type: 'command', id: 'next', verb: 'ABORT' });
    await record.ended();
    return record.of('site')[0].origin;
  };
  const first = await originOf({ id: 'first' });
  expect((await originOf({ id: 'other' })).x).toBeGreaterThan(first.x);
  expect(await originOf({ id: 'mend', repairs: 'first' })).toEqual(first);
});
