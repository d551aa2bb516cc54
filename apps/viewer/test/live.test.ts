import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openMission, publishPlan } from '@mound/mission/bus';
import { heightsOf, lanes, RAMP } from '@mound/testing';
import { folder, history, startTestBus, run, saveTempFile, until } from '@mound/mission-testing';
import { voxelPlan } from '../../../packages/model/core/test/voxel-plans';
import { sponge } from '../../../packages/model/formats/test/schematic-files';
import { browserTest, serve, visit } from './browser';

const hasState = (page, name) => page.locator('.state b').getByText(name, { exact: true }).waitFor();

browserTest('it follows real bots under mound run, and has them build a dropped schematic', async () => {
  const running = await run([saveTempFile(RAMP), '--stay']);
  const [url] = await running.says(/http:\/\/127\.0\.0\.1:\d+\//);
  const page = await visit(url);
  await hasState(page, 'Built');
  await page.says('Read back from the server: 0 wrong blocks');
  await page.draws(RAMP.instance.heights);

  const buffer = sponge([[['stone', 'air']], [['stone', 'oak_stairs[facing=west,half=top]']]], 2);
  await page.locator('input[type=file]').setInputFiles({ name: 'eave.schem', mimeType: '', buffer });
  await page.button('Build').click();
  await page.getByLabel('Mission', { exact: true }).waitFor();
  await hasState(page, 'Built');
  await page.says('Read back from the server: 0 wrong blocks');
  await page.says('voxel rules');
  expect(await page.title()).toBe('eave · Mound');
  await page.draws(heightsOf('000000 000000 002200 000000 000000'));
  running.kill('SIGINT');
  await running.exit;
});

browserTest(
  'it follows a mission through planning, a fault and lost connections, and replays its recording',
  async () => {
    const { server, bus, role } = await startTestBus();
    const plan = lanes(2, 30);
    const viewer = await serve('--nats', server.url);
    const page = await visit(viewer.url);
    await page.says('No mission yet');

    const mission = await openMission(bus, { ...plan.instance, name: '<i>Lanes</i>' }, { id: 'lanes' });
    await mission.store({
      type: 'planning',
      seconds: 1,
      best: { makespan: 70, cost: 130 },
      lowerBounds: { makespan: 3, cost: 4 },
    });
    await page.says('70 ≥ 3');
    expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe('<i>Lanes</i>');
    await publishPlan(mission, plan);
    const record = history(mission);
    role('coordinator', '--lease', 3);
    const agent = () => role('agent', '--simulate', '--step-ms', 60);
    const [victim] = [agent(), agent()];
    await record.waitForActions(6);
    victim.kill();
    await page.says(/^Agent \d has fallen silent/);
    await page.says(/^Waiting for agent \d$/);
    const barrier = page.locator('.figure', { hasText: 'Barrier' }).locator('dd');
    const showsBarrier = () =>
      until('the barrier', async () => (await barrier.textContent()) === `${record.progress().barrier.timestep} / 63`);
    await showsBarrier();

    viewer.kill();
    await page.says('The viewer has stopped');
    await serve('--nats', server.url, '--port', new URL(viewer.url).port);
    await page.getByText('The viewer has stopped').waitFor({ state: 'detached' });
    await showsBarrier();
    await page.button('Pause the build').click();
    await hasState(page, 'Paused');

    process.kill(server.pid, 'SIGKILL');
    agent();
    await page.says(/^Agent \d is taken over/);
    await page.button('Resume the build').click();
    await hasState(page, 'Built');
    await page.draws(plan.instance.heights);

    const recording = join(folder, 'lanes.jsonl');
    expect(await role('monitor', '--mission', 'lanes', '--record', recording).exit).toBe(0);
    await page.locator('input[type=file]').setInputFiles(recording);
    await page.getByRole('tab', { name: 'Recording', selected: true }).waitFor();
    const events = readFileSync(recording, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const [began, paused] = ['BUILDING', 'PAUSED'].map((state) => events.find((event) => event.state === state));
    await page.inspect();
    await page.getByRole('slider', { name: 'Time' }).fill(String((paused.time + 1 - began.time) / 1000));
    await hasState(page, 'Paused');
    expect(await barrier.textContent()).toBe(`${paused.barrier.timestep} / 63`);
    expect(await page.getByRole('log').textContent()).toMatch(/fallen silent/);
    await page.keyboard.press('End');
    await hasState(page, 'Built');
    await page.draws(plan.instance.heights);
  },
);

browserTest('it shows that a build was damaged, and follows on to its repair, on a phone', async () => {
  const { server, bus } = await startTestBus();
  const progress = (state, fields?) => ({ type: 'progress', state, released: [0], confirmed: [0], ...fields });
  const site = { size: [5, 4], target: 'S220' };
  const first = voxelPlan(site, 'e011 S220 l');
  const damaged = await openMission(bus, first.instance, { id: 'first' });
  await publishPlan(damaged, first);
  await damaged.append(progress('FAILED', { reason: 'the site was tampered with', damaged: true }), 0);
  const page = await visit((await serve('--nats', server.url)).url, { viewport: { width: 360, height: 640 } });
  await hasState(page, 'Damaged');

  const { instance, ...plan } = voxelPlan({ ...site, initial: 'P120' }, 'e011 p120 S220 l');
  const second = { ...plan, instance: { ...instance, palette: instance.palette.with(1, { block: 'barrier' }) } };
  const repair = await openMission(bus, second.instance, { id: 'second', repairs: 'first' });
  await repair.store({ type: 'planning', seconds: 1, lowerBounds: { makespan: 1, cost: 1 } });
  await hasState(page, 'Planning the repair');
  await page.says('The site was tampered with');
  await page.draws(heightsOf('00000 00000 01000 00000'));
  await publishPlan(repair, second);
  await repair.append(progress('BUILDING'), 0);
  await hasState(page, 'Repairing');
  await page.says('To remove1');
  const { y, height } = await page.button('Pause the build').boundingBox();
  expect(y + height).toBeLessThanOrEqual(640);
});
