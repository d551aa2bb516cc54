// Every fact about a release's interface is still true. src/interface/facts.ts tells what a fact is.
import { readdirSync } from 'node:fs';
import { parse } from 'node:path';
import { linesOf } from '../src/interface/facts';
import { PROBES } from '../src/interface/probes';
import { pinnedReleases } from '../src/releases';
import { freshWorkspace } from './fresh-workspace';

describe.each(pinnedReleases())('the interface of release %s', (_name, release) => {
  const parts = readdirSync(release.path('interface')).map((file) => parse(file).name);

  test.each(parts)('%s: nothing is removed or changed', async (part) => {
    const released = linesOf(release.text(`interface/${part}.txt`));
    const today = new Set(await PROBES[part]!(freshWorkspace(), release));
    expect(released).not.toEqual([]);
    expect(released.filter((fact) => !today.has(fact))).toEqual([]);
  });
});
