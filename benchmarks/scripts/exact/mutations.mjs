// Checks that the tests notice a wrong proof. Each mutation drops a branch, or tightens a bound or a constraint. It is
// applied as the tests load the file, so no source changes. Exits with 1 if the tests still pass with any of them.
//
//   node benchmarks/scripts/exact/mutations.mjs [WORD]
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../load.mjs';
import { header, row } from '../report.mjs';

const TREE = 'exact/src/search/branch-and-bound.ts';
const NODE = 'exact/src/search/node-bounding.ts';
const BRANCH = 'this.branch(tight, symmetries, chosen)';
const FOLLOW = ['exact/test/tree', 'classic rules.*loses the optimal plan'];
const WHOLE = ['exact/test/tree', 'classic rules.*whole tree'];

/** A name, a file, some text and its replacement, a test file, and a pattern for its tests. */
const MUTATIONS = [
  ['no first child', TREE, BRANCH, `${BRANCH}.slice(1)`, ...FOLLOW],
  ['no second child', TREE, BRANCH, `${BRANCH}.slice(0, 1)`, ...FOLLOW],
  ['open nodes are lost', TREE, 'open.push(...others);', '', ...WHOLE],
  ['pruning by one more', NODE, '<= this.subproblem.cutoff', '< this.subproblem.cutoff', ...FOLLOW],
  ['fixing by one more', NODE, 'bound + pathTotals', '1 + bound + pathTotals', ...FOLLOW],
  [
    'probing rules out what is open',
    NODE,
    'values[literals[variable]!]! < 0',
    'values[literals[variable]!]! <= 0',
    ...FOLLOW,
  ],
  ['LP bound plus one', 'exact/src/bounds/lp-relaxation.ts', '= part.spent +', '= 1 + part.spent +', ...FOLLOW],
  [
    'cuts lose half their arcs',
    'exact/src/bounds/cut-pool.ts',
    'found.map(atLeastOne)',
    'found.map((cut) => atLeastOne(cut.slice(cut.length >> 1)))',
    'exact/test/cuts',
    'real plans',
  ],
  [
    'SAT cutoff minus one',
    'exact/src/search/reduced-cost-budget.ts',
    'costCap + 1',
    'costCap',
    'exact/test/strategies',
    'classic rules iterative',
  ],
  [
    'duals are not scaled',
    'exact/src/lp/lagrangian.ts',
    'bound: scale * bound',
    'bound',
    'exact/test/lp',
    'a bound that holds',
  ],
  [
    'old assumptions stay',
    'sat/src/assumptions.ts',
    'held[common] === literals[common]',
    'common < literals.length',
    'sat/test/solver',
    'truth table',
  ],
  [
    'learned clauses lose literals',
    'sat/src/conflict-analysis.ts',
    'depth > DEEPEST ||',
    'depth > DEEPEST) return true; if (',
    'sat/test/fuzz',
    '',
  ],
];

header('Mutation', 'Tests');
for (const [name, file, from, to, tests, pattern] of MUTATIONS.filter(([name]) =>
  name.includes(process.argv[2] ?? ''),
)) {
  const path = join(root, 'packages/planning', file);
  if (!readFileSync(path, 'utf8').includes(from)) throw new Error(`${file} no longer has "${from}"`);
  const transform = JSON.stringify({ '\\.ts$': join(import.meta.dirname, 'mutating-transform.cjs') });
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [
      join(root, 'node_modules/jest/bin/jest.js'),
      `planning/${tests}`,
      '--runInBand',
      '--json',
      '-t',
      pattern,
      `--transform=${transform}`,
    ],
    { cwd: root, encoding: 'utf8', env: { ...process.env, MUTATION: JSON.stringify({ path, from, to }) } },
  );
  const { numFailedTests, numPassedTests } = JSON.parse(stdout || '{}');
  if (!(numFailedTests + numPassedTests > 0)) throw new Error(`no test ran for "${name}": ${stderr}`);
  row(name, numFailedTests > 0 ? 'fail, as they should' : 'STILL PASS');
  if (numFailedTests === 0) process.exitCode = 1;
}
