import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { readInput } from '@mound/model/formats';
import { heightsOf } from '@mound/testing';
import { saveTempFile } from '@mound/mission-testing';
import { voxelPlan } from '../../../packages/model/core/test/voxel-plans';
import { sponge } from '../../../packages/model/formats/test/schematic-files';
import { browserTest, serve, visit } from './browser';

async function enter(page, label, value) {
  await page.getByLabel(label, { exact: true }).fill(String(value));
  await page.keyboard.press('Tab');
}

async function drop(page, name, bytes) {
  await page.evaluate(
    ([fileName, content]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(content)], fileName));
      document
        .querySelector('canvas')
        .dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, [...Buffer.from(bytes)]],
  );
}

browserTest('a structure is painted, planned, played and downloaded', async () => {
  const page = await visit((await serve()).url);
  await page.getByLabel('Start from').selectOption('Empty grid');
  expect(await page.button('Plan').isDisabled()).toBe(true);
  await enter(page, 'Width', 6);
  await enter(page, 'Depth', 4);
  const grid = page.getByRole('application');
  await grid.scrollIntoViewIfNeeded();
  const box = await grid.boundingBox();
  const cell = (x, y) => [box.x + ((x + 0.5) * box.width) / 6, box.y + ((y + 0.5) * box.height) / 4];
  // One stroke from the border, too quick to touch the cells between.
  await page.mouse.move(...cell(0, 1));
  await page.mouse.down();
  await page.mouse.move(...cell(3, 1));
  await page.mouse.up();
  await page.draws(heightsOf('000000 011100 000000 000000'));
  await page.keyboard.press('Control+z');
  await page.draws(heightsOf('000000 000000 000000 000000'));
  await page.button('Redo').click();
  await page.mouse.click(...cell(1, 1), { button: 'right' });
  for (const key of ['ArrowRight', '2']) await page.keyboard.press(key);
  const target = heightsOf('000000 002100 000000 000000');
  await page.draws(target);
  await enter(page, 'Agents', 2);
  await enter(page, 'Name', 'Two steps');
  await page.getByLabel('Durations').selectOption('custom');
  await enter(page, 'Deliver', 2);

  await page.reload();
  await page.button('Plan').click();
  await page.button('Play').waitFor();
  await page.reload();
  await page.button('Play').click();
  await page.getByLabel('Speed').selectOption('8');
  await page.draws(target);
  const { plan } = await readInput(await page.download('Plan file'));
  expect(plan.instance).toMatchObject({
    name: 'Two steps',
    heights: target,
    maxAgents: 2,
    durations: { deliver: 2, enter: 1 },
  });
  expect((await readInput(await page.download('Instance file'))).instance).toEqual(plan.instance);

  await page.getByLabel('Download').click();
  await page.keyboard.press('Escape');
  expect(await page.button('Plan file').isVisible()).toBe(false);
  const shared = `${saveTempFile('')}.html`;
  writeFileSync(shared, await page.download('Page to share'));
  const copy = await visit(`${pathToFileURL(shared).href}#t=99`, { offline: true });
  expect(await copy.title()).toBe('Two steps · Mound');
  await copy.draws(target);
});

browserTest('a long search shows its progress, and can be cancelled or stopped at its best plan', async () => {
  const page = await visit((await serve(saveTempFile('3 3 3 3\n'.repeat(4), 'txt'), '--margin', 2)).url, {
    viewport: { width: 800, height: 680 },
  });
  expect(await page.locator('aside').evaluate(({ scrollHeight, clientHeight }) => scrollHeight - clientHeight)).toBe(0);
  await enter(page, 'Time limit, seconds', 3600);
  await page.button('Plan').click();
  await page.says(/^\d+ ≥ \d+$/);
  await page.button('Cancel').click();
  await page.button('Plan').click();
  expect(await page.getByRole('tab').count()).toBe(0);
  await page.button('Stop and play the best').click();
  await page.says('Feasible');
  await page
    .getByText(/^≥ \d+$/)
    .first()
    .hover();
  expect(await page.getByRole('tooltip').textContent()).toMatch(/^This plan has \d+\. It is proved that no plan/);
  await page.button('To the end').click();
  await page.says('Built48');
});

browserTest(
  'a dropped file is read or explained, a structure that lacks room gets some, and a build is planned',
  async () => {
    const page = await visit((await serve()).url);
    await drop(page, '<b>tower.txt', '3');
    const roomy = heightsOf('00000 00000 00300 00000 00000');
    await page.says('Added a margin of 1');
    await page.draws(roomy);
    await drop(page, '<i>bad.txt', '1 2\n3 x');
    expect(await page.getByRole('alert').textContent()).toMatch(/^<i>bad.txt: .*line 2/);
    expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe('<b>tower');
    expect(await page.getByRole('status').count()).toBe(0);

    await page.getByLabel('Engine').selectOption('fast');
    await enter(page, 'Width', 3);
    await enter(page, 'Depth', 3);
    await page.button('Plan').click();
    await page.button('Plan without it').click();
    await page.says('This structure cannot be built');
    await page.button('Add room and plan again').click();
    await page.button('To the end').click();
    await page.draws(roomy);

    const arch = [[['stone', 'air', 'stone', 'water']], [['stone', 'oak_slab[type=top]', 'stone', 'air']]];
    await drop(page, 'arch.schem', sponge(arch, 2));
    await page.says('voxel rules');
    await page.button('To the end').click();
    await page.says('Built5');
    expect(await page.getByRole('listitem').allTextContents()).toEqual([
      expect.stringMatching(/^water is left out.*1$/),
    ]);
    await enter(page, 'Agents', 1);
    await enter(page, 'Capacity', 2);
    await enter(page, 'Time limit, seconds', 1);
    await page.button('Plan').click();
    await page.button('To the end').click();
    await enter(page, 'Name', 'Gate');
    const { plan } = await readInput(await page.download('Plan file'));
    expect(plan.instance).toMatchObject({ name: 'Gate', rules: 'voxel', maxAgents: 1, capacity: 2 });
    expect((await readInput(await page.download('Instance file'))).instance).toEqual(plan.instance);

    await page.getByLabel('Rules').selectOption('classic');
    await page.button('Fill under them').click();
    await page.says('classic rules');
    await page.button('To the end').waitFor();
    await page.getByRole('tab', { name: 'Editor' }).click();
    await page.getByLabel('Rules').selectOption('voxel');
    // On a height map, glass stands in for the water.
    await page.says(/^7 blocks.*voxel rules/);
    await page.reload();
    await page.says(/^7 blocks.*voxel rules/);

    await drop(page, 'mine.json', JSON.stringify(voxelPlan({ size: [5, 4], target: 'S220' }, 'e012 S220 m110 m211')));
    await page.says('An agent must stand on a cube');
    await page.button('Go to timestep 3').click();
    await page.draws(heightsOf('00000 00000 00100 00000'));
    await page.getByLabel('Download').click();
    expect(await page.button('Plan file').isDisabled()).toBe(true);
  },
);
