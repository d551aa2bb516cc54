// `mound render`: the page with a plan or a recording inside, which needs no server.
import { stat } from 'node:fs/promises';
import { InputError } from '@mound/model/core';
import { checkWritable, writeAtomically } from '@mound/model/formats';
import { role } from '@mound/mission/supervisor';
import type { RenderSettings } from '@mound/viewing/recording';
import { pageOf } from './page';
import { contentOfFile, remarksOn } from './content';

export const main = role<RenderSettings>(async ({ source, out }, { log, notifyParent }) => {
  await checkWritable(out);
  if (await isSameFile(source.path, out)) throw new InputError(`${out} is the input: choose another --out`);
  const content = await contentOfFile(source);
  if (content.kind === 'structure') {
    throw new InputError(`${source.path} is a structure, not a plan: run "mound plan" with --out first`);
  }
  for (const note of remarksOn(content)) log(note);
  const page = pageOf({ show: { ...content, notes: [] } });
  await writeAtomically(out, page);
  notifyParent({
    bytes: Buffer.byteLength(page),
    invalid: content.kind === 'plan' ? content.violation?.message : undefined,
  });
});

async function isSameFile(...paths: [string, string]): Promise<boolean> {
  const [a, b] = await Promise.all(paths.map((path) => stat(path, { bigint: true }).catch(() => undefined)));
  return a !== undefined && a.isFile() && a.dev === b?.dev && a.ino === b.ino;
}
