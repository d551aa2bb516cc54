// The instances, plans and recordings of a release open whole.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { parse } from 'yaml';
import { readFiles } from '../src/read-files';
import { pinnedReleases } from '../src/releases';
import { openInViewer, startViewer } from '../src/viewer';
import { TODAY } from '../src/workspace';
import { freshWorkspace } from './fresh-workspace';

describe.each(pinnedReleases())('the files of release %s', (_name, release) => {
  test('instances and plans in every format read as they did then', async () => {
    const then = release.json<Record<string, object>>('files-as-read.json');
    const files = Object.keys(then);
    const paths = files.map((file) => release.path(file));
    const results = await readFiles(freshWorkspace(), paths);
    expect(Object.fromEntries(files.map((file, at) => [file, results[at]]))).toMatchObject(then);
  });

  test.each([
    ['files/instance.json', 'instance'],
    ['files/instance.yaml', 'instance'],
    ['examples/gate.json', 'instance'],
    ['examples/castle.yaml', 'instance'],
    ['files/plan.json', 'plan'],
    ['files/plan-classic.json', 'plan'],
  ])("%s fits today's %s schema", (file, kind) => {
    const schema = JSON.parse(readFileSync(join(TODAY, 'schemas', `${kind}.schema.json`), 'utf8')) as object;
    const validate = new Ajv({ strict: false }).compile(schema);
    validate(parse(release.text(file)));
    expect(validate.errors).toBeNull();
  });

  test.each(['absolute', 'relative'])('a plan gives the same %s instructions', async (directions) => {
    const args = ['convert', release.path('files/plan.json'), '--to', 'instructions', '--directions', directions];
    expect(await freshWorkspace().mound(args).succeeds()).toBe(release.text(`files/instructions-${directions}.txt`));
  });

  test('the viewer reads every event of a recording as it did then', async () => {
    const viewer = await startViewer(freshWorkspace());
    const recordings = readdirSync(release.path('recordings')).filter((file) => file.endsWith('.jsonl'));
    expect(recordings).not.toEqual([]);
    for (const file of recordings) {
      const then = release.json<object>(`recordings/${file.replace('.jsonl', '.as-read.json')}`);
      expect(await openInViewer(viewer, release.path('recordings', file))).toMatchObject(then);
    }
  });
});
