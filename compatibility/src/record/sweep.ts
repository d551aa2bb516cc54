// Records a sweep with two of its four runs done. A sweep saves each run as it ends, so the folder of a narrower sweep
// is that of the whole one when it is interrupted.
import { cpSync, writeFileSync } from 'node:fs';
import { save, type Step } from './save';

export const recordSweep: Step = async (workspace, release) => {
  const command = 'sweep pair.txt --agents 1..2 --out results --durations unit';
  writeFileSync(workspace.path('pair.txt'), '1 1\n');
  await workspace.mound(command.split(' ')).succeeds();
  for (const name of ['pair.txt', 'results']) {
    cpSync(workspace.path(name), release.path('sweep', name), { recursive: true });
  }
  save(release, 'sweep/whole.json', { args: `${command} --durations unit,moveEmpty=1/2`.split(' '), runs: 4 });
};
