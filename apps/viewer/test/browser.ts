// Pages in a real browser. A test fails if its page throws, breaks its content policy or asks another origin.
import { readFileSync } from 'node:fs';
import { onCleanup, start, until } from '@mound/mission-testing';
import { launch, missing } from './chromium.cjs';

const skips = missing !== undefined && process.env.CI !== 'true';
if (skips) process.stderr.write(`The viewer's browser tests are SKIPPED: ${missing}.\n`);

export const browserTest = skips ? test.skip : (name, body) => test(name, body, 240_000);

let browser;
afterAll(async () => (await browser?.catch(() => undefined))?.close());

export async function serve(...args) {
  const viewer = start(['viewer', ...(args.includes('--port') ? [] : ['--port', 0]), ...args]);
  const [url] = await viewer.says(/http:\S+(?=\n)/);
  return Object.assign(viewer, { url });
}

export async function visit(url, options = {}) {
  // A small window and no autoplay, since every pixel is drawn by the processor.
  const page = await (
    await (browser ??= launch())
  ).newPage({ viewport: { width: 800, height: 600 }, reducedMotion: 'reduce', ...options });
  page.setDefaultTimeout(100_000);
  const faults = [];
  const own = url.split('#')[0];
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('console', (message) => /THREE\.|Content Security/.test(message.text()) && faults.push(message.text()));
  page.on(
    'request',
    (request) =>
      request
        .url()
        .replace(/^blob:/, '')
        .startsWith(own) || faults.push(request.url()),
  );
  onCleanup(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  await page.locator('.viewport').waitFor();

  const inspect = () =>
    page.evaluate(
      'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => done(inspectMound()))))',
    );
  const button = (name) => page.getByRole('button', { name, exact: true });
  let drawn;
  return Object.assign(page, {
    inspect,
    button,
    says: (text) => page.getByText(text).first().waitFor(),
    /** Waits until these heights are drawn. */
    draws: (heights) =>
      until(
        () => `${JSON.stringify(heights)}, and not ${drawn}`,
        async () => (drawn = JSON.stringify((await inspect()).heights)) === JSON.stringify(heights),
      ),
    async clock() {
      await inspect();
      return page.getByRole('timer').locator('b').textContent();
    },
    async download(item) {
      await page.getByLabel('Download').click();
      const [download] = await Promise.all([page.waitForEvent('download'), button(item).click()]);
      return readFileSync(await download.path());
    },
  });
}

/** Counts the pixels of each significant colour in a screenshot of the 3D view, taken without its overlays. */
export async function colours(page) {
  await page.inspect();
  const fade = (opacity) =>
    page
      .locator('.viewport > div')
      .evaluateAll((words, value) => words.forEach(({ style }) => (style.opacity = value)), opacity);
  await fade('0');
  const png = await page.screenshot({ clip: await page.getByLabel('The site in 3D').boundingBox() });
  await fade('');
  return page.evaluate(async (text) => {
    const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
    const image = await createImageBitmap(new Blob([bytes]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    const counts = { block: 0, scaffolding: 0, agent: 0, path: 0, alert: 0, light: 0 };
    for (let at = 0; at < data.length; at += 4) {
      const [red, green, blue] = [data[at], data[at + 1], data[at + 2]];
      counts.light += red + green + blue;
      if (red > 230 && green > 210 && blue < 110) counts.path++;
      else if (red > 110 && red > 1.3 * green && blue > 1.15 * green) counts.alert++;
      else if (red > 150 && red > 1.7 * green) counts.agent++;
      else if (red > 150 && red > 1.4 * blue) counts.block++;
      else if (blue > 170 && blue > 1.8 * red) counts.scaffolding++;
    }
    return counts;
  }, png.toString('base64'));
}
