import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { heightsOf, mound, lanes, planOf, RAMP } from '@mound/testing';
import { folder, saveTempFile, until } from '@mound/mission-testing';
import { voxelPlan } from '../../../packages/model/core/test/voxel-plans';
import { browserTest, colours, serve, visit } from './browser';

const EMPTY = RAMP.instance.heights.map((row) => row.map(() => 0));
const WITH_RAMP = EMPTY.with(1, [0, 1, 1, 0, 0]);

async function rendered(plan) {
  const out = `${saveTempFile('')}.html`;
  expect(await mound(['render', saveTempFile(plan), '--out', out])).toMatchObject({ code: 0 });
  return pathToFileURL(out).href;
}

browserTest('a plan shows its ghost, its scaffolding and its agents, and scrubs to the target', async () => {
  const page = await visit((await serve(saveTempFile(RAMP))).url);
  await page.draws(EMPTY);
  const ghostly = await colours(page);
  expect(ghostly).toMatchObject({ block: 0, scaffolding: 0, agent: 0 });
  await page.button('Show the target').click();
  expect((await colours(page)).light).toBeLessThan(ghostly.light);

  await page.getByRole('slider', { name: 'Time' }).fill('7');
  await page.draws(WITH_RAMP);
  const midway = await colours(page);
  expect(Math.min(midway.block, midway.scaffolding)).toBeGreaterThan(500);
  await page.getByRole('slider', { name: 'Time' }).fill('12');
  expect((await colours(page)).agent).toBeGreaterThan(100);

  const bar = await page.getByRole('slider', { name: 'Time' }).boundingBox();
  await page.mouse.move(bar.x + 5, bar.y + bar.height / 2);
  await page.mouse.down();
  await page.mouse.move(bar.x + bar.width + 20, bar.y + bar.height / 2, { steps: 3 });
  await page.mouse.up();
  await page.draws(RAMP.instance.heights);
  expect(await colours(page)).toMatchObject({ scaffolding: 0, agent: 0 });
  expect(await page.locator('.legend').textContent()).toBe('Built2Scaffolding0To come0');

  const { frames } = await page.inspect();
  await page.inspect();
  expect((await page.inspect()).frames).toBe(frames);
});

browserTest('the keyboard and the mouse play, step, orbit and choose agents', async () => {
  const page = await visit(`${await rendered(RAMP)}#t=2`);
  const after = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    return page.clock();
  };
  expect(await after('ArrowRight')).toBe('3');
  expect(await after('End', 'Shift+ArrowLeft', 'ArrowLeft', 'ArrowLeft')).toBe('2');
  await page.button('Step back').click();
  expect(await page.clock()).toBe('1');

  const [before] = (await page.inspect()).agents;
  await page.mouse.move(600, 150);
  await page.mouse.down();
  await page.mouse.move(640, 150);
  await page.mouse.up();
  const [orbited] = (await page.inspect()).agents;
  expect(Math.abs(orbited.x - before.x)).toBeGreaterThan(10);
  await after('f');
  expect((await page.inspect()).agents[0].x).toBeCloseTo(before.x);

  await after('ArrowRight');
  expect((await colours(page)).path).toBe(0);
  await page.getByLabel('The site in 3D').click({ position: (await page.inspect()).agents[1] });
  await page.says('Deliver scaffolding to (1, 1)');
  expect((await colours(page)).path).toBeGreaterThan(50);
  await page.getByLabel("Each agent's actions").click({ position: { x: 40 + (736 * 7.5) / 14, y: 29 } });
  await page.says('Move to (1, 1) with a block');
  expect([await page.clock(), await page.locator('.chosen b').textContent()]).toEqual(['7', 'Agent 0']);

  await after('Escape', '+', '+', 'Home', 'Space');
  expect(await page.getByLabel('Speed').inputValue()).toBe('4');
  await page.draws(RAMP.instance.heights);
  await until('the end', async () => (await page.clock()) === '14');
  expect([await page.button('Play').count(), await page.locator('.chosen').isVisible()]).toEqual([1, false]);

  const layout = async () => [
    await page.evaluate('!!document.fullscreenElement'),
    await page.locator('.bar').isVisible(),
  ];
  await page.button('Full screen').click();
  await until('full screen', async () => String(await layout()) === 'true,false');
  await page.keyboard.press('Escape');
  await until('the window', async () => String(await layout()) === 'false,true');
});

browserTest('an invalid plan plays up to its broken action, which is marked and explained', async () => {
  const { actions } = RAMP.agents[0];
  const jump = actions.map((action) => (action.start === 7 ? { ...action, x: 3, y: 2 } : action));
  const out = `${saveTempFile('')}.html`;
  const stdin = JSON.stringify({ ...RAMP, agents: RAMP.agents.with(0, { actions: jump }) });
  const { code, stdout, stderr } = await mound(['render', '-', '--out', out, '--json'], { stdin });
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    out,
    status: 'failed',
    error: expect.stringContaining('rule: adjacency'),
  });
  expect(stderr).toContain('only up to timestep 7');

  const page = await visit(pathToFileURL(out).href);
  await page.says('An agent gets only to the four columns next to it');
  await page.says(/^Agent 0, move at 7: \(3, 2\) is no neighbour/);
  expect((await colours(page)).alert).toBe(0);
  await page.keyboard.press('End');
  await page.draws(WITH_RAMP);
  expect(await page.clock()).toBe('7');
  expect((await colours(page)).alert).toBeGreaterThan(500);
});

// A door is hung under a lintel, and the agent pillars up to set a fence on top.
const DOORWAY = voxelPlan(
  { size: [5, 4], fixed: 'S320 S321 S322 S222', target: 'D220 F223' },
  'e014 m110 D220 #110 #111 F223 p111 p110 m010 l',
);

browserTest('a rendered voxel plan is cut away by level, and shows its finished target', async () => {
  const page = await visit(`${await rendered(DOORWAY)}#t=5&agent=0`);
  const tops = (pillar, door, wall) => heightsOf(`00000 0${pillar}000 00${door}${wall}0 00000`);
  await page.says('Deliver oak fence to (2, 2, 3)');
  await page.draws(tops(2, 3, 3));
  const whole = await colours(page);
  await page.getByLabel('Levels shown').fill('2');
  await page.draws(tops(2, 2, 2));
  await page.keyboard.press('[');
  await page.draws(tops(1, 1, 1));
  expect((await colours(page)).agent).toBeLessThan(whole.agent / 4);
  await page.keyboard.press('c');
  await page.button('Show it finished').click();
  await page.draws(tops(0, 4, 3));
  expect(await page.clock()).toBe('5');
  await page.keyboard.press('t');
  await page.draws(tops(2, 3, 3));
  expect(JSON.parse(await page.download('Plan file'))).toEqual(DOORWAY);
});

browserTest('a rendered page plays by itself on a phone, offline, and shows a name as text', async () => {
  const name = '</script><img src=x onerror=alert(1)>$&'.repeat(3);
  const plan = { ...RAMP, instance: { ...RAMP.instance, name } };
  const phone = { viewport: { width: 360, height: 640 }, isMobile: true, hasTouch: true };
  const page = await visit(await rendered(plan), { ...phone, offline: true, reducedMotion: 'no-preference' });
  expect(await page.getByRole('heading').textContent()).toBe(name);
  expect(await page.locator('img').count()).toBe(0);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
  await page.getByLabel('Speed').selectOption('8');
  await page.draws(RAMP.instance.heights);
  expect(JSON.parse(await page.download('Plan file'))).toEqual(plan);
});

/** Each agent fills its own lane from the far end, one block a trip. */
function field(agents, length) {
  const row = (height) => [0, ...new Array(agents).fill(height), 0];
  const queues = Array.from({ length: agents }, (_, agent) => {
    const x = agent + 1;
    const steps = Array.from({ length }, (_trip, trip) => {
      const way = Array.from({ length: length - trip }, (_step, y) => ({ type: 'move', x, y }));
      const back = way.toReversed().slice(1);
      return [
        { ...way[0], type: 'enter', carrying: true },
        ...way.slice(1),
        { type: 'deliver', x, y: length - trip },
        ...back,
        { type: 'leave' },
      ];
    });
    return steps.flat().map((step, start) => ({ ...step, start, end: start + 1 }));
  });
  return planOf({ ...lanes(1, 0).instance, heights: [row(0), ...new Array(length).fill(row(1)), row(0)] }, queues);
}

browserTest('4,000 blocks and 200 agents take as many draw calls as 4 blocks and 2 agents', async () => {
  const calls = [];
  for (const plan of [field(2, 2), field(200, 20)]) {
    // Just before the last delivery.
    const page = await visit(`${await rendered(plan)}#t=${plan.makespan - 2}`);
    const drawn = await page.inspect();
    expect(drawn.agents.filter(Boolean)).toHaveLength(plan.agents.length);
    calls.push(drawn.calls);
    await page.keyboard.press('End');
    await page.draws(plan.instance.heights);
  }
  expect(calls[1]).toBe(calls[0]);
});

test('mound render names the page after the plan, and refuses a structure, a malformed plan and its own input', async () => {
  const plan = saveTempFile(RAMP);
  const { stdout } = await mound(['render', plan, '--json'], { cwd: folder });
  expect(join(folder, JSON.parse(stdout).out)).toBe(plan.replace(/json$/, 'html'));
  const outcomes = await Promise.all(
    [[saveTempFile('1 2', 'txt')], [saveTempFile({ ...RAMP, agents: 3 })], [plan, '--out', plan]].map((args) =>
      mound(['render', ...args], { cwd: folder }),
    ),
  );
  expect(outcomes).toMatchObject([
    { code: 2, stderr: expect.stringContaining('is a structure, not a plan') },
    { code: 2, stderr: expect.stringContaining('list') },
    { code: 2, stderr: expect.stringContaining('is the input') },
  ]);
});
