// What a frame costs the viewer, for plans of any size.
//   node benchmarks/scripts/viewer/frames.mjs [--agents 200] [--samples 15] FILE_OR_FOLDER...
// A structure is planned first, with the fast planner's first schedule.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { launch } from '../../../apps/viewer/test/chromium.cjs';
import { median } from '../report.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { agents: { type: 'string', default: '200' }, samples: { type: 'string', default: '15' } },
});
const files = positionals.flatMap((path) =>
  statSync(path).isDirectory() ? readdirSync(path).map((name) => join(path, name)) : path,
);
const bin = join(import.meta.dirname, '..', '..', '..', 'bin', 'mound.js');
const mound = (...args) =>
  JSON.parse(
    execFileSync(process.execPath, [bin, ...args, '--json'], {
      stdio: ['ignore', 'pipe', 'ignore'],
      maxBuffer: Infinity,
    }),
  );

async function measure(browser, folder, file) {
  const { format, blocks } = mound('inspect', file);
  const plan = format.endsWith('plan') ? file : join(folder, 'plan.json');
  if (plan !== file)
    mound(
      'plan',
      file,
      '--agents',
      values.agents,
      '--engine',
      'fast',
      '--iterations',
      '1',
      '--threads',
      '1',
      '--out',
      plan,
    );
  const { out, bytes } = mound('render', plan, '--out', join(folder, 'page.html'));

  const page = await browser.newPage({ viewport: { width: 800, height: 600 } });
  page.setDefaultTimeout(0);
  await page.goto(`${pathToFileURL(out).href}#t=0`);
  const timeSlider = page.getByRole('slider', { name: 'Time' });
  const makespan = Number(await timeSlider.getAttribute('max'));
  const seek = (time) =>
    timeSlider.evaluate((slider, value) => {
      slider.value = value;
      slider.oninput();
      return new Promise((done) => globalThis.requestAnimationFrame(() => done(globalThis.inspectMound())));
    }, time);

  // Both end at the same moments, spread over the plan. Only the way there differs.
  const [jumps, steps] = [[], []];
  for (let sample = 1; sample <= values.samples; sample++) {
    const time = Math.ceil((makespan * sample) / (Number(values.samples) + 1));
    await seek(0);
    jumps.push(await seek(time));
    await seek(time - makespan / 100);
    steps.push(await seek(time));
  }
  await page.close();
  const [jump, step] = [jumps, steps].map((frames) => median(frames.map(({ seekMs }) => seekMs)));
  const most = (key) => Math.max(...jumps.map((frame) => frame[key]));
  const { length: agents } = jumps[0].agents;
  return [
    basename(file),
    blocks,
    agents,
    makespan,
    (bytes / 2 ** 20).toFixed(1),
    most('calls'),
    most('triangles'),
    step.toFixed(1),
    jump.toFixed(1),
  ];
}

const folder = mkdtempSync(join(tmpdir(), 'mound-frames-'));
const browser = await launch();
try {
  const row = (cells) => console.log(`| ${cells.join(' | ')} |`);
  const head = [
    'Structure',
    'Blocks',
    'Agents',
    'Makespan',
    'Page, MB',
    'Draw calls',
    'Triangles',
    'Short move, ms',
    'Jump from 0, ms',
  ];
  row(head);
  row(head.map(() => '---'));
  for (const file of files) row(await measure(browser, folder, file));
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
