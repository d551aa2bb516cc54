// Records instances and plans in each format, and what the release reads from them.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import highs from 'highs';
import { readFiles } from '../read-files';
import { save, type Step } from './save';

/** Not symmetric, and with every optional setting, so that a reader that loses or swaps anything is noticed. */
const STRUCTURE = {
  name: 'Steps',
  agents: 2,
  durations: 'enter=0.5,leave=1,moveBlock=1.5,moveEmpty=0.5,pickUp=1,deliver=2,climb=0.5,perLevel=1',
  materials: ['cobblestone', 'oak_planks'],
  heights: [
    [1, 2, 0],
    [0, 2, 1],
  ],
};

const FAST = '--engine fast --iterations 20 --threads 1';

const WRITERS = {
  'instance.txt': 'convert source.json',
  'instance.csv': 'convert source.json',
  'instance.tsv': 'convert source.json',
  'instance.yaml': 'convert source.json',
  'instance.json': 'convert source.json',
  'instance.schem': 'convert source.json',
  'instance.dzn': 'convert source.json --rules classic --durations unit --horizon 20',
  'instance.reramp.yaml': 'convert source.json --durations termes',
  'plan.json': `plan source.json --count-entry ${FAST}`,
  'plan-classic.json': `plan source.json --rules classic --durations unit ${FAST}`,
  'plan.reramp.yaml': 'convert FILES/plan-classic.json',
};

export const recordFiles: Step = async (workspace, release) => {
  writeFileSync(workspace.path('source.json'), JSON.stringify(STRUCTURE));
  save(release, 'files/block.txt', '1\n');
  for (const [file, line] of Object.entries(WRITERS)) {
    const args = line.split(' ').map((arg) => arg.replace('FILES', release.path('files')));
    await workspace.mound([...args, '--out', release.path('files', file)]).succeeds();
  }
  for (const directions of ['absolute', 'relative']) {
    const args = ['convert', release.path('files/plan.json'), '--to', 'instructions', '--directions', directions];
    save(release, `files/instructions-${directions}.txt`, await workspace.mound(args).succeeds());
  }

  const examples = readdirSync(release.path('examples'), { withFileTypes: true }).filter((entry) => entry.isFile());
  const files = [
    ...Object.keys(WRITERS).map((file) => `files/${file}`),
    ...examples.map(({ name }) => `examples/${name}`),
  ];
  const results = await readFiles(
    workspace,
    files.map((file) => release.path(file)),
  );
  save(release, 'files-as-read.json', Object.fromEntries(files.map((file, at) => [file, results[at]])));
};

/** Solves a model that the release exports, and saves the solution in Gurobi's format for `import-solution`. */
export const recordSolution: Step = async (workspace, release) => {
  const args = ['export-model', release.path('files/block.txt'), '--horizon', '3', '--out', 'model.lp'];
  await workspace.mound(args).succeeds();
  const solution = (await highs()).solve(readFileSync(workspace.path('model.lp'), 'utf8'));
  if (solution.Status !== 'Optimal') throw new Error(`the exported model was not solved: ${solution.Status}`);
  const lines = Object.entries(solution.Columns).map(([name, { Primal }]) => `${name} ${Math.round(Primal)}\n`);
  save(release, 'files/block.sol', lines.join(''));
};
